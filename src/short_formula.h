// Reads the formula of a short call, as R's read_formula() does.
#pragma once

#include <Rcpp.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <initializer_list>
#include <string_view>

#include "glue.h"
#include "short_input.h"
#include "short_key.h"
#include "short_values.h"
#include "signs.h"
#include "sort/keys.h"

namespace weightedtau {

// The column that `code` names, or NULL.
inline SEXP find_column(SEXP frame, SEXP code) {
  if (TYPEOF(code) != SYMSXP || code == R_MissingArg || code == Rf_install(".")) return R_NilValue;
  SEXP names = Rf_getAttrib(frame, R_NamesSymbol);
  for (R_xlen_t j = 0; j < XLENGTH(names); ++j) {
    if (STRING_ELT(names, j) == PRINTNAME(code)) return VECTOR_ELT(frame, j);
  }
  return R_NilValue;
}

// The code of the options that may name a column, which a dot then leaves out.
using Taken = std::initializer_list<SEXP>;

class ShortFormula {
 public:
  ShortFormula(SEXP formula, SEXP frame, Taken taken, ShortInput& input)
      : formula_(formula), frame_(frame), taken_(taken), input_(input) {}

  bool read() {
    if (!Rf_inherits(formula_, "formula") || !is_plain_frame(frame_) ||
        Rf_any_duplicated(Rf_getAttrib(frame_, R_NamesSymbol), FALSE) != 0) {
      return false;
    }
    input_.shape = ShortInput::Shape::formula;
    input_.frame = frame_;
    SEXP left = Rf_length(formula_) == 3 ? CADR(formula_) : R_MissingArg;
    SEXP right = left == R_MissingArg ? CADR(formula_) : CADDR(formula_);
    if (is_binary(right, "|")) return add_raters(left, CADR(right), CADDR(right));
    if (left != R_MissingArg && !add_term(left)) return false;
    const bool are_read = right == Rf_install(".") ? add_dot(left) : add_terms(right, 0);
    input_.in_x = left == R_MissingArg ? input_.count : 1;
    return are_read && input_.count >= 2;
  }

 private:
  SEXP formula_;
  SEXP frame_;
  Taken taken_;
  ShortInput& input_;

  static bool is_binary(SEXP code, const char* callee) {
    return TYPEOF(code) == LANGSXP && CAR(code) == Rf_install(callee) && Rf_length(code) == 3;
  }

  bool add_terms(SEXP code, std::size_t depth) {
    if (!is_binary(code, "+")) return add_term(code);
    return depth < kMostShortColumns && add_terms(CADR(code), depth + 1) && add_term(CADDR(code));
  }

  bool add_term(SEXP code) {
    SEXP term = TYPEOF(code) == SYMSXP ? PRINTNAME(code) : code;
    const auto is_same = [term](SEXP other) {
      return term == other || (TYPEOF(term) == LANGSXP && R_compute_identical(term, other, 0));
    };
    if (std::any_of(input_.terms.begin(), input_.terms.begin() + input_.count, is_same))
      return false;
    if (TYPEOF(code) != LANGSXP) return input_.add_vector(find_column(frame_, code), term);
    return is_arithmetic(code, 0) && add_computed(code);
  }

  // Such code may be run again by R, since it has no effects. Operators need a function around
  // them.
  bool is_arithmetic(SEXP code, int depth) const {
    constexpr std::array<std::string_view, 8> kFunctions = {"I",   "abs",   "log",  "sqrt",
                                                            "exp", "round", "pmin", "pmax"};
    constexpr std::array<std::string_view, 6> kOperators = {"(", "+", "-", "*", "/", "^"};
    if (TYPEOF(code) != LANGSXP) {
      SEXP value = TYPEOF(code) == SYMSXP ? find_column(frame_, code) : code;
      return is_plain_numeric(value) && Rf_isNull(Rf_getAttrib(value, R_NamesSymbol));
    }
    SEXP scope = Rf_getAttrib(formula_, Rf_install(".Environment"));
    if (depth > 8 || TYPEOF(CAR(code)) != SYMSXP || !Rf_isEnvironment(scope)) return false;
    const std::string_view callee = CHAR(PRINTNAME(CAR(code)));
    const bool is_known =
        std::count(kFunctions.begin(), kFunctions.end(), callee) > 0 ||
        (depth > 0 && std::count(kOperators.begin(), kOperators.end(), callee) > 0);
    if (!is_known || Rf_findFun(CAR(code), scope) != Rf_findFun(CAR(code), R_BaseEnv)) return false;
    for (SEXP rest = CDR(code); !Rf_isNull(rest); rest = CDR(rest)) {
      if (!is_arithmetic(CAR(rest), depth + 1)) return false;
    }
    return true;
  }

  // A warning comes with a missing score, and is left to R.
  bool add_computed(SEXP code) {
    SEXP quoted = PROTECT(Rf_lang2(Rf_install("quote"), code));
    SEXP call = PROTECT(Rf_lang4(Rf_install("eval"), quoted, frame_, R_BaseEnv));
    SEXP quiet = PROTECT(Rf_lang2(Rf_install("suppressWarnings"), call));
    SEXP value = PROTECT(Rf_eval(quiet, R_BaseEnv));
    bool is_plain =
        has_numbers(value) && !Rf_isArray(value) && input_.fits(XLENGTH(value), R_NilValue);
    double* const copy = is_plain ? copy_values(view_scores(value, true)) : nullptr;
    UNPROTECT(4);
    is_plain =
        is_plain && std::none_of(copy, copy + input_.rows, [](double x) { return std::isnan(x); });
    return is_plain && input_.add_column({copy, input_.rows}, code);
  }

  bool add_dot(SEXP left) {
    if (TYPEOF(left) != SYMSXP || count_row_numbers(frame_) > 0) return false;
    SEXP names = Rf_getAttrib(frame_, R_NamesSymbol);
    for (R_xlen_t j = 0; j < XLENGTH(frame_); ++j) {
      SEXP name = STRING_ELT(names, j);
      if (name == NA_STRING || LENGTH(name) == 0) return false;
      const auto is_named = [name](SEXP code) {
        return TYPEOF(code) == SYMSXP && PRINTNAME(code) == name;
      };
      const bool is_taken = is_named(left) || std::any_of(taken_.begin(), taken_.end(), is_named);
      if (!is_taken && !input_.add_vector(VECTOR_ELT(frame_, j), name)) return false;
    }
    return true;
  }

  // `score ~ item | rater`, with at most one row for each cell.
  bool add_raters(SEXP score, SEXP item, SEXP rater) {
    SEXP scores = find_column(frame_, score);
    ShortKey items;
    ShortKey& raters = input_.raters;
    if (score == item || score == rater || item == rater || !is_score_vector(scores) ||
        !raters.read(find_column(frame_, rater), XLENGTH(scores)) || raters.count < 2 ||
        raters.count * XLENGTH(scores) > kMostShortCells ||
        !items.read(find_column(frame_, item), XLENGTH(scores), input_.sorts_items) ||
        raters.count * raters.count * items.count > kMostShortCells) {
      return false;
    }
    double* const cells = new_array<double>(items.count * raters.count);
    std::fill_n(cells, items.count * raters.count, R_NaN);
    const Scores by_row = view_scores(scores, true);
    for (std::size_t i = 0; i < by_row.size; ++i) {
      double& cell = cells[items.of_row[i] + raters.of_row[i] * items.count];
      if (!std::isnan(cell) || std::isnan(value_at(by_row, i))) return false;
      cell = value_at(by_row, i);
    }
    input_.rows = items.count;
    input_.in_x = raters.count;
    for (std::size_t j = 0; j < raters.count; ++j) {
      if (!input_.add_column({cells + j * items.count, items.count}, PRINTNAME(score)))
        return false;
    }
    return true;
  }
};

}  // namespace weightedtau
