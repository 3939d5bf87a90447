// The entry points that inspect scores.
#include <Rcpp.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <limits>
#include <string>
#include <utility>
#include <vector>

#include "base/buffer.h"
#include "base/buffer_fill.h"
#include "base/paths.h"
#include "base/team.h"
#include "glue.h"
#include "option_names.h"
#include "sort/distinct_rows.h"
#include "sort/keys.h"
#include "sort/pairing.h"
#include "sort/sort.h"
#include "sort/ties.h"
#include "statistics/matrix.h"
#include "statistics/missing.h"

namespace wt = weightedtau;

namespace {

Rcpp::IntegerVector count_from_one(const std::vector<wt::Index>& rows) {
  auto numbers = wt::new_vector<Rcpp::IntegerVector>(rows.size());
  std::transform(rows.begin(), rows.end(), numbers.begin(), [](wt::Index row) { return row + 1; });
  return numbers;
}

}  // namespace

// R itself cannot see a missing integer64 unless bit64 is loaded.
// [[Rcpp::export(rng = false)]]
Rcpp::LogicalVector cpp_is_missing(SEXP vector) {
  const wt::Scores scores = wt::view_scores(vector, true);
  Rcpp::LogicalVector missing(static_cast<R_xlen_t>(scores.size));
  scores.flag_missing(
      0, scores.size, wt::fastest_cpu_path(),
      [flags = missing.begin()](std::size_t item, int flag) { flags[item] = flag; });
  return missing;
}

// The number of missing scores, without a vector of flags.
// [[Rcpp::export(rng = false)]]
double cpp_count_missing(SEXP vector) {
  const wt::Scores scores = wt::view_scores(vector, true);
  std::size_t count = 0;
  scores.flag_missing(0, scores.size, wt::fastest_cpu_path(),
                      [&count](std::size_t, int flag) { count += flag; });
  return static_cast<double>(count);
}

// The rows, from 1, that `use` keeps if it looks at all the columns at once.
// [[Rcpp::export(rng = false)]]
Rcpp::IntegerVector cpp_kept_rows(const Rcpp::List& scores, SEXP use, const Rcpp::List& context) {
  const wt::Sides sides{wt::view_columns(scores, "x"), wt::view_columns(scores, "y")};
  std::vector<wt::Index> kept;
  wt::with_team(context, [&](const wt::Team& team) {
    kept = wt::find_kept_items(sides.all(), wt::read_name(use, wt::kUses), team);
  });
  return count_from_one(kept);
}

// The values of an integer64 vector, rounded to doubles or exactly as text. bit64 may be absent.
// [[Rcpp::export(rng = false)]]
SEXP cpp_from_integer64(const Rcpp::NumericVector& stored, bool as_text) {
  Rcpp::NumericVector numbers(as_text ? 0 : stored.size(), NA_REAL);
  Rcpp::CharacterVector text(as_text ? stored.size() : 0, NA_STRING);
  for (R_xlen_t i = 0; i < stored.size(); ++i) {
    std::int64_t value = 0;
    std::memcpy(&value, stored.begin() + i, sizeof value);
    if (value == std::numeric_limits<std::int64_t>::min()) continue;
    if (as_text) {
      text[i] = std::to_string(value);
    } else {
      numbers[i] = static_cast<double>(value);
    }
  }
  return as_text ? SEXP(text) : SEXP(numbers);
}

// The `pattern` of each row of some keys, from 0, and the `first` row of each pattern, from 1. Text
// is told apart by its address, so one string in two encodings is of two patterns, as 0 and -0 are.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_distinct_rows(const Rcpp::List& keys, const Rcpp::List& context) {
  std::vector<wt::Scores> columns;
  for (SEXP key : keys) columns.push_back(wt::view_scores(key, false));
  auto patterns = wt::new_vector<Rcpp::IntegerVector>(columns.at(0).size);
  std::vector<wt::Index> firsts;
  wt::with_team(context, [&](const wt::Team& team) {
    auto* const by_row = reinterpret_cast<wt::Index*>(patterns.begin());
    firsts = std::move(wt::find_distinct_rows(columns, columns[0].size, team, by_row)->firsts);
  });
  return Rcpp::List::create(Rcpp::Named("pattern") = patterns,
                            Rcpp::Named("first") = count_from_one(firsts));
}

// Sorts the rows by the first key and then by the next, missing keys last. Rows that tie share a
// `level`, from 0, and `first` has the first row of each level, from 1.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_levels(const Rcpp::List& keys, const Rcpp::List& context) {
  std::vector<wt::Scores> columns;
  for (SEXP key : keys) columns.push_back(wt::view_scores(key, false));
  const std::size_t n = columns.at(0).size;
  auto levels = wt::new_vector<Rcpp::IntegerVector>(n);
  std::vector<wt::Index> firsts;
  wt::with_team(context, [&, level = levels.begin()](const wt::Team& team) {
    wt::Column joint = wt::label_scores(columns[0], team);
    for (std::size_t j = 1; j < columns.size(); ++j) {
      const wt::Column next = wt::label_scores(columns[j], team);
      const auto both = wt::buffer_of<wt::Key>(n, team, [&](std::size_t row) {
        return wt::Key{joint.labels[row]} << 32 | next.labels[row];
      });
      joint = wt::label_scores(wt::Scores::of_keys(both.data(), n), team);
    }
    const wt::Buffer<wt::Index> rows = wt::items_in_order(joint, team);
    firsts.reserve(joint.count_levels());
    team.for_each_in_order(n, [&](std::size_t i) {
      if (wt::first_position(joint.labels[rows[i]]) == i) firsts.push_back(rows[i]);
      level[rows[i]] = static_cast<int>(firsts.size() - 1);
    });
  });
  return Rcpp::List::create(Rcpp::Named("level") = levels,
                            Rcpp::Named("first") = count_from_one(firsts));
}

// Overwrites `numbers` with table[numbers + 1]. A copy would add a tenth to a call with groups.
// [[Rcpp::export(rng = false)]]
Rcpp::IntegerVector cpp_renumber(Rcpp::IntegerVector numbers, const Rcpp::IntegerVector& table,
                                 const Rcpp::List& context) {
  const auto look_up = [data = numbers.begin(), values = table.begin()](std::size_t i) {
    data[i] = values[data[i]];
  };
  wt::with_team(context,
                [&, n = numbers.size()](const wt::Team& team) { team.for_each(n, look_up); });
  return numbers;
}

// For each score, the number of better ones. Missing scores are the worst.
// [[Rcpp::export(rng = false)]]
Rcpp::IntegerVector cpp_count_better(SEXP vector, bool decreasing, const Rcpp::List& context) {
  const wt::Scores scores = wt::view_scores(vector, decreasing);
  auto counts = wt::new_vector<Rcpp::IntegerVector>(scores.size);
  wt::with_team(context, [&](const wt::Team& team) {
    const wt::Column column = wt::label_scores(scores, team);
    std::transform(column.labels.data(), column.labels.data() + scores.size, counts.begin(),
                   wt::first_position);
  });
  return counts;
}
