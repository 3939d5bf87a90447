#include "non_scores.h"

#include <Rcpp.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <iterator>
#include <limits>
#include <numeric>
#include <string>
#include <string_view>
#include <vector>

#include "glue.h"
#include "names.h"
#include "signs.h"
#include "sort/keys.h"
#include "totals.h"

namespace weightedtau {
namespace {

using Places = std::vector<std::size_t>;

constexpr double kInfinity = std::numeric_limits<double>::infinity();

template <class Test>
Places those(const Places& places, const Test& test) {
  Places found;
  std::copy_if(places.begin(), places.end(), std::back_inserter(found), test);
  return found;
}

Places without(const Places& places, const Places& sorted) {
  return those(places,
               [&](std::size_t j) { return !std::binary_search(sorted.begin(), sorted.end(), j); });
}

// Of the values that are not missing.
struct Summary {
  double low = kInfinity;
  double high = -kInfinity;
  double sum = 0;
  double count = 0;

  void add(double value) {
    if (std::isnan(value)) return;
    low = std::min(low, value);
    high = std::max(high, value);
    sum += value;
    ++count;
  }

  double mean() const { return sum / count; }
};

Summary summarise(const Values& values, double sign = 1) {
  Summary summary;
  for (const double value : values) summary.add(sign * value);
  return summary;
}

// Whole or half numbers from 1 to n, of which some are at least half the `usual` largest rank.
bool may_be_ranks(const Values& values, double usual, double n) {
  const auto is_off = [n](double x) { return x < 1 || x > n || 2 * x > std::floor(2 * x); };
  return std::none_of(values.begin(), values.end(), is_off) && summarise(values).high >= usual / 2;
}

// A table may be sorted by one of its ranks, which among other ranks only a name tells from an id.
Places find_ids(const Excerpt& table, const Places& all, SEXP names, double n) {
  // Columns of years or tasks are often saved without names too, so only the first can be an id.
  const auto is_named = [names](std::size_t j) {
    const std::string_view name = Rf_isString(names) ? CHAR(STRING_ELT(names, j)) : "";
    return !name.empty() && ((j == 0 && is_stand_in_name(name)) || is_id_name(name));
  };
  const Places counting = those(all, [&](std::size_t j) {
    return table[j].size() >= kFewestRanks && counts_rows(view_values(table[j]), 0.8);
  });
  double largest = 0;
  for (const std::size_t j : counting) largest = std::max(largest, summarise(table[j]).high);
  const Places others = without(all, counting);
  const auto are_ranks = [&](std::size_t j) { return may_be_ranks(table[j], largest, n); };
  const bool is_among_ranks = 2 * those(others, are_ranks).size() > others.size();

  return those(all, [&](std::size_t j) {
    const Values& values = table[j];
    if (counting.size() < others.size() &&
        std::binary_search(counting.begin(), counting.end(), j) &&
        (!is_among_ranks || is_named(j))) {
      return true;
    }
    return std::all_of(values.begin(), values.end(), [](double x) { return x == std::floor(x); }) &&
           is_named(j) && count_distinct(values) == values.size();
  });
}

// Those whose mean lies beyond most of the columns by three times their whole range.
Places find_far(const Excerpt& table, const Places& columns) {
  Places far;
  std::vector<Summary> summaries(table.size());
  for (const double sign : {1, -1}) {
    for (const std::size_t j : columns) summaries[j] = summarise(table[j], sign);
    const auto mean = [&](std::size_t j) { return summaries[j].mean(); };
    Places order = those(columns, [&](std::size_t j) { return std::isfinite(mean(j)); });
    std::stable_sort(order.begin(), order.end(),
                     [&](std::size_t a, std::size_t b) { return mean(a) < mean(b); });
    Summary below;
    for (std::size_t i = 0; i < order.size(); ++i) {
      const double span = below.high - below.low;
      if (i > 2 && 2 * i > order.size() && span > 0 && mean(order[i]) - below.high > 3 * span) {
        far.insert(far.end(), order.begin() + i, order.end());
        break;
      }
      below.add(summaries[order[i]].low);
      below.add(summaries[order[i]].high);
    }
  }
  std::sort(far.begin(), far.end());
  return far;
}

// Counts such as indegrees may follow the scores too, but they are spread unevenly or tie more.
bool looks_like_rank_of(const Values& column, const Values& means) {
  Values values;
  Values scores;
  for (std::size_t i = 0; i < column.size(); ++i) {
    if (!std::isfinite(column[i] + means[i])) continue;
    values.push_back(column[i]);
    scores.push_back(means[i]);
  }
  if (values.size() < kFewestRanks || 4 * count_distinct(values) < 3 * count_distinct(scores))
    return false;
  const double mean = summarise(values).mean();
  double product = 0;
  double value_squares = 0;
  double rank_squares = 0;
  for (std::size_t i = 0; i < values.size(); ++i) {
    double rank = 0;  // twice its distance from the middle
    for (const double other : scores) rank += other < scores[i] ? 1 : other > scores[i] ? -1 : 0;
    product += (values[i] - mean) * rank;
    value_squares += (values[i] - mean) * (values[i] - mean);
    rank_squares += rank * rank;
  }
  return std::abs(product) > 0.95 * std::sqrt(value_squares * rank_squares);
}

// Those that hold ranks in the order of the mean of the others.
Places find_overall_ranks(const Excerpt& table, const Places& columns, double n) {
  const std::size_t rows = table[0].size();
  const Places ranks =
      those(columns, [&](std::size_t j) { return may_be_ranks(table[j], 1.5 * rows, n); });
  const Places others = without(columns, ranks);
  if (ranks.empty() || others.size() <= ranks.size()) return {};
  const Places averaged = without(others, find_far(table, others));
  Values means;
  for (std::size_t i = 0; i < rows; ++i) {
    Summary row;
    for (const std::size_t j : averaged) row.add(table[j][i]);
    means.push_back(row.mean());
  }
  return those(ranks, [&](std::size_t j) { return looks_like_rank_of(table[j], means); });
}

Places find_totals(const Excerpt& table, const Places& columns) {
  Excerpt own;
  for (const std::size_t j : columns) own.push_back(table[j]);
  Places totals = find_total_columns(own);
  for (std::size_t& place : totals) place = columns[place];
  return totals;
}

}  // namespace

NonScores find_non_scores(const std::vector<Scores>& columns, SEXP names) {
  if (columns.size() < 2 || columns[0].size < 4) return {};
  const std::size_t n = columns[0].size;
  const std::size_t rows = std::min(n, std::clamp<std::size_t>(20000 / columns.size(), 20, 100));
  Excerpt table(columns.size(), Values(rows));
  for (std::size_t j = 0; j < columns.size(); ++j) {
    for (std::size_t i = 0; i < rows; ++i) table[j][i] = value_at(columns[j], i);
  }
  Places rest(columns.size());
  std::iota(rest.begin(), rest.end(), 0);

  NonScores found;
  found.ids = find_ids(table, rest, names, n);
  rest = without(rest, found.ids);
  found.ranks = find_overall_ranks(table, rest, n);
  rest = without(rest, found.ranks);
  found.far = find_far(table, rest);
  found.totals = find_totals(table, rest);
  if (found.totals.empty() && !found.far.empty())
    found.totals = find_totals(table, without(rest, found.far));
  return found;
}

}  // namespace weightedtau

// For each column of `x`, the kind of what it holds, or "" for scores.
// [[Rcpp::export(rng = false)]]
std::vector<std::string> cpp_non_scores(const Rcpp::List& scores, SEXP names) {
  const std::vector<weightedtau::Scores> columns = weightedtau::view_columns(scores, "x");
  const weightedtau::NonScores found = weightedtau::find_non_scores(columns, names);
  std::vector<std::string> kinds(columns.size());
  for (const std::size_t j : found.far) kinds[j] = "far";
  for (const std::size_t j : found.totals) kinds[j] = "totals";
  for (const std::size_t j : found.ranks) kinds[j] = "ranks";
  for (const std::size_t j : found.ids) kinds[j] = "ids";
  return kinds;
}
