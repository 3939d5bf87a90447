// Takes the index of a short call's input, and gives it the shape that R's correlate() does.
#pragma once

#include <Rcpp.h>

#include <algorithm>
#include <cmath>
#include <cstddef>

#include "base/paths.h"
#include "base/team.h"
#include "short_input.h"
#include "short_values.h"
#include "sort/keys.h"
#include "statistics/correlation.h"
#include "statistics/groups.h"
#include "statistics/matrix.h"
#include "statistics/missing.h"
#include "statistics/tie_rule.h"
#include "weigh/plan.h"

namespace weightedtau {

struct ShortResult {
  double* values;             // column-major, with any groups first
  bool is_plain = false;      // all are defined, and the rule for ties decides none
  double largest_chance = 0;  // from the ties of any column, where there are no groups
};

inline ShortResult correlate_short(const ShortInput& input, const Plan& plan, bool checks_ties,
                                   Missing missing, CpuPath cpu) {
  const std::size_t groups = std::max<std::size_t>(input.groups.count, 1);
  const std::size_t size = groups * input.entries();
  ShortResult result{new_doubles(size)};
  const Team team(1, cpu);
  TieFindings findings;
  TieFindings* const wanted = checks_ties ? &findings : nullptr;
  const Scores* const first = input.columns.data();
  if (input.has_second_side && input.count == 2 && groups == 1) {
    *result.values = correlate_scores(first[0], first[1], plan, missing, team, wanted).value;
  } else {
    Sides sides{{first, first + (input.has_second_side ? 1 : input.count)}, {}};
    if (input.has_second_side) sides.y.emplace(first + 1, first + input.count);
    Causes causes{StatusSets(sides.x.size()), StatusSets(sides.second().size()),
                  StatusSets(groups)};
    const MatrixOutput out{result.values, causes, 0, wanted};
    if (groups == 1) {
      correlate_columns(sides, plan, missing, team, out);
    } else {
      SampledFindings sampled(groups);
      correlate_groups(sides, collect_groups(input.groups.of_row.data(), input.rows, groups, team),
                       plan, missing, team, result.values, causes,
                       checks_ties ? &sampled : nullptr);
      if (find_decided(sampled, out)) return result;
    }
  }
  const auto is_decided = [](const auto& entry) { return entry.drop > kDecisiveDrop; };
  result.is_plain =
      std::none_of(result.values, result.values + size, [](double x) { return std::isnan(x); }) &&
      std::none_of(findings.entries.begin(), findings.entries.end(), is_decided);
  result.largest_chance = findings.largest_chance;
  return result;
}

inline SEXP as_vector(const ShortInput& input, const double* values) {
  if (input.groups.count == 0) return Rf_ScalarReal(*values);
  Rcpp::NumericVector vector(values, values + input.groups.count);
  vector.attr("names") = Rcpp::CharacterVector(input.groups.names());
  return vector;
}

inline SEXP as_matrix(const ShortInput& input, const double* values) {
  const int count = static_cast<int>(input.count);
  SEXP matrix = PROTECT(Rf_allocMatrix(REALSXP, count, count));
  std::copy_n(values, input.entries(), REAL(matrix));
  SEXP names = PROTECT(input.column_names());
  if (!Rf_isNull(names)) {
    SEXP dimnames = PROTECT(Rf_allocVector(VECSXP, 2));
    for (const int side : {0, 1}) SET_VECTOR_ELT(dimnames, side, names);
    Rf_setAttrib(matrix, R_DimNamesSymbol, dimnames);
    UNPROTECT(1);
  }
  UNPROTECT(2);
  return matrix;
}

// In each group, the left side with each term, or else every pair. NULL if the key has the name of
// another column.
inline SEXP as_data_frame(const ShortInput& input, const double* values) {
  const R_xlen_t count = input.count;
  const R_xlen_t pairs = input.has_second_side ? count - 1 : count * (count - 1) / 2;
  const auto groups = std::max<R_xlen_t>(input.groups.count, 1);
  const Rcpp::CharacterVector names(input.column_names());
  Rcpp::CharacterVector x(groups * pairs);
  Rcpp::CharacterVector y(x.size());
  Rcpp::NumericVector estimate(x.size());
  Rcpp::IntegerVector n(x.size());
  for (R_xlen_t group = 0, row = 0; group < groups; ++group) {
    std::fill_n(n.begin() + row, pairs, input.rows_in(group));
    for (R_xlen_t i = 0; i < (input.has_second_side ? 1 : count); ++i) {
      for (R_xlen_t j = i + 1; j < count; ++j, ++row) {
        x[row] = names[i];
        y[row] = names[j];
        estimate[row] = values[group + groups * (input.has_second_side ? j - 1 : i + j * count)];
      }
    }
  }
  Rcpp::List table = Rcpp::List::create(Rcpp::Named("x") = x, Rcpp::Named("y") = y,
                                        Rcpp::Named("estimate") = estimate, Rcpp::Named("n") = n,
                                        Rcpp::Named("shared") = Rcpp::clone(n));
  if (input.groups.count > 0) {
    if (table.containsElementNamed(CHAR(input.group_name()))) return R_NilValue;
    table.push_front(Rcpp::RObject(input.groups.levels(pairs)), "key");
    SET_STRING_ELT(Rf_getAttrib(table, R_NamesSymbol), 0, input.group_name());
  }
  table.attr("class") = "data.frame";
  table.attr("row.names") = Rcpp::IntegerVector::create(NA_INTEGER, -static_cast<int>(x.size()));
  return table;
}

}  // namespace weightedtau
