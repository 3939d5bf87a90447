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
  ShortResult result{new_array<double>(size)};
  const Team team(1, cpu);
  TieFindings findings;
  TieFindings* const wanted = checks_ties ? &findings : nullptr;
  const Scores* const first = input.columns.data();
  if (input.has_second_side() && input.count == 2 && groups == 1) {
    *result.values = correlate_scores(first[0], first[1], plan, missing, team, wanted).value;
  } else {
    Sides sides{{first, first + input.in_x}, {}};
    if (input.has_second_side()) sides.y.emplace(first + input.in_x, first + input.count);
    Causes causes{StatusSets(sides.x.size()), StatusSets(sides.second().size()),
                  StatusSets(groups)};
    const MatrixOutput out{result.values, causes, 0, wanted};
    if (groups == 1) {
      correlate_columns(sides, plan, missing, team, out);
    } else {
      SampledFindings sampled(groups);
      correlate_groups(sides, collect_groups(input.groups.of_row, input.rows, groups, team), plan,
                       missing, team, result.values, causes, checks_ties ? &sampled : nullptr);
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

// Of the columns of a formula, or of one table. NULL for a matrix without names.
inline SEXP column_names(const ShortInput& input) {
  if (input.shape == ShortInput::Shape::tables) return input.names[0];
  if (input.raters.count > 0) return input.raters.names();
  SEXP names = PROTECT(Rf_allocVector(STRSXP, static_cast<R_xlen_t>(input.count)));
  for (R_xlen_t j = 0; j < XLENGTH(names); ++j) {
    SEXP term = input.terms[j];
    if (TYPEOF(term) == LANGSXP) {
      SEXP quoted = PROTECT(Rf_lang2(Rf_install("quote"), term));
      term = STRING_ELT(Rf_eval(PROTECT(Rf_lang2(Rf_install("deparse1"), quoted)), R_BaseEnv), 0);
      UNPROTECT(2);
    }
    SET_STRING_ELT(names, j, term);
  }
  UNPROTECT(1);
  return names;
}

inline SEXP as_vector(const ShortInput& input, const double* values) {
  if (input.groups.count == 0) return Rf_ScalarReal(*values);
  Rcpp::NumericVector vector(values, values + input.groups.count);
  vector.attr("names") = Rcpp::CharacterVector(input.groups.names());
  return vector;
}

inline SEXP as_matrix(const ShortInput& input, const double* values) {
  SEXP matrix = PROTECT(
      Rf_allocMatrix(REALSXP, static_cast<int>(input.in_x), static_cast<int>(input.in_y())));
  std::copy_n(values, input.entries(), REAL(matrix));
  SEXP of_x = PROTECT(column_names(input));
  SEXP of_y = input.has_second_side() ? input.names[1] : of_x;
  if (!Rf_isNull(of_x) || !Rf_isNull(of_y)) {
    SEXP dimnames = PROTECT(Rf_allocVector(VECSXP, 2));
    SET_VECTOR_ELT(dimnames, 0, of_x);
    SET_VECTOR_ELT(dimnames, 1, of_y);
    Rf_setAttrib(matrix, R_DimNamesSymbol, dimnames);
    UNPROTECT(1);
  }
  UNPROTECT(2);
  return matrix;
}

// In each group, the left side with each term, or else every pair. `by` is the code of the key.
// Lists have their own numbers of `items` and of `shared` ones, laid out as the values are. NULL if
// two columns or two terms would have one name.
inline SEXP as_data_frame(const ShortInput& input, const double* values, SEXP by, const int* items,
                          const int* shared) {
  const std::size_t count = input.count;
  const std::size_t pairs = input.has_second_side() ? count - 1 : count * (count - 1) / 2;
  const std::size_t groups = std::max<std::size_t>(input.groups.count, 1);
  const Rcpp::CharacterVector names(column_names(input));
  if (Rf_any_duplicated(names, FALSE) != 0) return R_NilValue;
  Rcpp::CharacterVector x(groups * pairs);
  Rcpp::CharacterVector y(x.size());
  Rcpp::NumericVector estimate(x.size());
  Rcpp::IntegerVector n(x.size());
  Rcpp::IntegerVector both(x.size());
  for (std::size_t group = 0, row = 0; group < groups; ++group) {
    const auto rows = static_cast<int>(input.rows_in(group));
    for (std::size_t i = 0; i < input.in_x; ++i) {
      for (std::size_t j = i + 1; j < count; ++j, ++row) {
        const std::size_t at = group + groups * (input.has_second_side() ? j - 1 : i + j * count);
        x[row] = names[i];
        y[row] = names[j];
        estimate[row] = values[at];
        n[row] = items != nullptr ? items[at] : rows;
        both[row] = shared != nullptr ? shared[at] : rows;
      }
    }
  }
  Rcpp::List table = Rcpp::List::create(Rcpp::Named("x") = x, Rcpp::Named("y") = y,
                                        Rcpp::Named("estimate") = estimate, Rcpp::Named("n") = n,
                                        Rcpp::Named("shared") = both);
  if (input.groups.count > 0) {
    if (table.containsElementNamed(CHAR(PRINTNAME(by)))) return R_NilValue;
    table.push_front(Rcpp::RObject(input.groups.levels(pairs)), "key");
    SET_STRING_ELT(Rf_getAttrib(table, R_NamesSymbol), 0, PRINTNAME(by));
  }
  table.attr("class") = "data.frame";
  table.attr("row.names") = Rcpp::IntegerVector::create(NA_INTEGER, -static_cast<int>(x.size()));
  return table;
}

inline SEXP as_result(const ShortInput& input, const double* values, SEXP by = R_NilValue,
                      const int* items = nullptr, const int* shared = nullptr) {
  if (input.shape == ShortInput::Shape::vectors) return as_vector(input, values);
  if (input.shape == ShortInput::Shape::tables) return as_matrix(input, values);
  return as_data_frame(input, values, by, items, shared);
}

}  // namespace weightedtau
