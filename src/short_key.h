// A key of a short call, numbered as by R's as_key(). It owns no memory.
#pragma once

#include <Rcpp.h>

#include <algorithm>
#include <array>
#include <climits>
#include <cmath>
#include <cstddef>
#include <cstring>
#include <numeric>

#include "base/buffer.h"
#include "glue.h"
#include "plain_ids.h"
#include "short_values.h"
#include "sort/keys.h"

namespace weightedtau {

// Beyond this, R's steps take little beside the work, and its way to number a key is faster.
constexpr R_xlen_t kMostKeyedRows = 256;

class ShortKey {
 public:
  std::size_t count = 0;  // of the levels
  std::array<Index, kMostKeyedRows> of_row;

  // Whole numbers, a factor or text, of which none is missing or needs a look at its spelling.
  bool read(SEXP values, R_xlen_t rows) {
    values_ = values;
    if (rows < 1 || rows > kMostKeyedRows || !is_plain_key() || XLENGTH(values) != rows)
      return false;
    if (TYPEOF(values) == STRSXP) {
      const SEXP* const text = STRING_PTR_RO(values);
      number(rows,
             [text](Index a, Index b) { return std::strcmp(CHAR(text[a]), CHAR(text[b])) < 0; });
      return true;
    }
    const Scores numbers = view_scores(values, false);
    for (R_xlen_t i = 0; i < rows; ++i) {
      const double value = value_at(numbers, i);
      if (value != std::floor(value) || std::abs(value) > INT_MAX) return false;
    }
    number(rows, [&](Index a, Index b) { return value_at(numbers, a) < value_at(numbers, b); });
    return true;
  }

  // The value of each level, so many `times` in a row.
  SEXP levels(std::size_t times) const {
    SEXP taken = PROTECT(Rf_allocVector(TYPEOF(values_), static_cast<R_xlen_t>(count * times)));
    for (R_xlen_t i = 0; i < XLENGTH(taken); ++i) {
      const Index row = firsts_[i / times];
      if (TYPEOF(taken) == STRSXP) SET_STRING_ELT(taken, i, STRING_ELT(values_, row));
      if (TYPEOF(taken) == REALSXP) SET_REAL_ELT(taken, i, REAL_ELT(values_, row));
      if (TYPEOF(taken) == INTSXP) SET_INTEGER_ELT(taken, i, INTEGER_ELT(values_, row));
      if (TYPEOF(taken) == LGLSXP) SET_LOGICAL_ELT(taken, i, LOGICAL_ELT(values_, row));
    }
    for (SEXP name : {R_LevelsSymbol, R_ClassSymbol}) {
      if (Rf_isObject(values_)) Rf_setAttrib(taken, name, Rf_getAttrib(values_, name));
    }
    UNPROTECT(1);
    return taken;
  }

  SEXP names() const {
    SEXP own = PROTECT(levels(1));
    // An integer is written in full.
    SEXP whole = PROTECT(TYPEOF(own) == REALSXP ? Rf_coerceVector(own, INTSXP) : own);
    SEXP text = Rf_isObject(own) ? Rf_asCharacterFactor(own) : Rf_coerceVector(whole, STRSXP);
    UNPROTECT(2);
    return text;
  }

 private:
  SEXP values_ = R_NilValue;
  std::array<Index, kMostKeyedRows> firsts_;

  bool is_plain_key() const {
    if (!Rf_isNull(Rf_getAttrib(values_, R_DimSymbol))) return false;
    if (Rf_isFactor(values_) != 0) {
      SEXP levels = Rf_getAttrib(values_, R_LevelsSymbol);
      return Rf_xlength(Rf_getAttrib(values_, R_ClassSymbol)) == 1 && Rf_isString(levels) &&
             XLENGTH(levels) <= kMostKeyedRows && are_plain_ids(levels);
    }
    return !Rf_isObject(values_) &&
           (Rf_isString(values_) ? XLENGTH(values_) <= kMostKeyedRows && are_plain_ids(values_)
                                 : has_numbers(values_));
  }

  template <class Precedes>
  void number(std::size_t rows, const Precedes& precedes) {
    std::array<Index, kMostKeyedRows> order;
    std::iota(order.begin(), order.begin() + rows, 0);
    std::stable_sort(order.begin(), order.begin() + rows, precedes);
    for (std::size_t i = 0; i < rows; ++i) {
      if (i == 0 || precedes(order[i - 1], order[i])) firsts_[count++] = order[i];
      of_row[order[i]] = static_cast<Index>(count - 1);
    }
  }
};

}  // namespace weightedtau
