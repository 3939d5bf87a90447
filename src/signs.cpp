#include "signs.h"

#include <Rcpp.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <vector>

#include "glue.h"
#include "names.h"
#include "sort/keys.h"

namespace wt = weightedtau;

namespace weightedtau {

std::size_t count_distinct(Values values) {
  const auto end =
      std::remove_if(values.begin(), values.end(), [](double value) { return std::isnan(value); });
  std::sort(values.begin(), end);
  return std::unique(values.begin(), end) - values.begin();
}

bool is_numeric_column(SEXP column, R_xlen_t n) {
  const auto is_a = [&](const char* name) { return Rf_inherits(column, name) != 0; };
  return (TYPEOF(column) == REALSXP || TYPEOF(column) == INTSXP) && XLENGTH(column) == n &&
         !(is_a("factor") || is_a("Date") || is_a("POSIXct") || is_a("difftime"));
}

bool are_ranks(const Scores& scores, bool skips_zeros) {
  std::vector<Index> counts;  // of each half rank
  for (std::size_t i = 0; i < scores.size; ++i) {
    const double value = value_at(scores, i);
    if (std::isnan(value) || (skips_zeros && value == 0)) continue;
    if (value < 1 || value > static_cast<double>(scores.size) || 2 * value != std::floor(2 * value))
      return false;
    counts.resize(2 * scores.size + 1);
    ++counts[static_cast<std::size_t>(2 * value)];
  }
  bool are_smallest = true;
  bool are_means = true;
  std::size_t above = 0;
  for (std::size_t twice = 2; twice < counts.size() && (are_smallest || are_means); ++twice) {
    if (counts[twice] == 0) continue;
    are_smallest &= twice == 2 * above + 2;
    are_means &= twice == 2 * above + counts[twice] + 1;
    above += counts[twice];
  }
  return are_smallest || are_means;
}

bool holds_ranks_by_row(const std::vector<Scores>& columns) {
  const std::size_t n = columns[0].size;
  const std::size_t rows = std::min<std::size_t>(n, 50);
  std::size_t varying = 0;
  Values row(columns.size());
  for (std::size_t i = 0; i < rows; ++i) {
    for (std::size_t j = 0; j < row.size(); ++j) row[j] = value_at(columns[j], i * n / rows);
    if (!are_ranks(view_values(row))) return false;
    varying += count_distinct(row) >= 3 ? 1 : 0;
  }
  return 2 * varying > rows;
}

bool are_ballots(const std::vector<Scores>& columns) {
  return columns.size() >= 3 && columns[0].size >= 3 && holds_ranks_by_row(columns) &&
         !std::all_of(columns.begin(), columns.end(),
                      [](const Scores& column) { return are_ranks(column); });
}

bool counts_rows(const Scores& scores, double share) {
  std::size_t steps = 0;
  std::size_t steps_of_one = 0;
  double previous = std::numeric_limits<double>::quiet_NaN();
  for (std::size_t i = 0; i < std::min(scores.size, kSampleSize); ++i) {
    const double value = value_at(scores, i);
    if (value > std::floor(value)) return false;
    steps += std::isnan(value - previous) ? 0 : 1;
    steps_of_one += value - previous == 1 ? 1 : 0;
    previous = value;
  }
  return steps > 0 && static_cast<double>(steps_of_one) / static_cast<double>(steps) >= share;
}

int count_row_numbers(SEXP frame) {
  SEXP names = Rf_getAttrib(frame, R_NamesSymbol);
  int count = 0;
  for (; count + 2 < Rf_xlength(names); ++count) {
    SEXP column = VECTOR_ELT(frame, count);
    if (!is_stand_in_name(CHAR(STRING_ELT(names, count))) ||
        !is_numeric_column(column, Rf_xlength(column)) ||
        !counts_rows(view_scores(column, true), 0.75)) {
      break;
    }
  }
  return count;
}

}  // namespace weightedtau

// [[Rcpp::export(rng = false)]]
bool cpp_are_ranks(SEXP values) { return wt::are_ranks(wt::view_scores(values, true)); }

// [[Rcpp::export(rng = false)]]
bool cpp_are_ballots(const Rcpp::List& scores) {
  return wt::are_ballots(wt::view_columns(scores, "x"));
}

// [[Rcpp::export(rng = false)]]
int cpp_count_row_numbers(SEXP frame) { return wt::count_row_numbers(frame); }

// [[Rcpp::export(rng = false)]]
bool cpp_is_id_name(const char* name) { return wt::is_stand_in_name(name) || wt::is_id_name(name); }

// The places of the headers that hint at a direction, from 1.
// [[Rcpp::export(rng = false)]]
std::vector<int> cpp_direction_hints(SEXP headers) {
  std::vector<int> places;
  for (int i = 0; TYPEOF(headers) == STRSXP && i < XLENGTH(headers); ++i) {
    if (wt::hints_at_direction(CHAR(STRING_ELT(headers, i)))) places.push_back(i + 1);
  }
  return places;
}
