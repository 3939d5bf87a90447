// A key of a short call, numbered as by R's as_key(). It owns no memory but R's.
#pragma once

#include <Rcpp.h>

#include <algorithm>
#include <climits>
#include <cmath>
#include <cstddef>
#include <cstring>
#include <vector>

#include "base/buffer.h"
#include "base/team.h"
#include "glue.h"
#include "plain_ids.h"
#include "short_values.h"
#include "sort/keys.h"
#include "sort/sort.h"
#include "sort/ties.h"

namespace weightedtau {

class ShortKey {
 public:
  std::size_t count = 0;  // of the levels
  Index* of_row = nullptr;
  Index* sizes = nullptr;  // by level

  // Whole numbers, a factor or text, of which none is missing or needs a look at its spelling.
  bool read(SEXP values, std::size_t rows, bool needs_order = true) {
    values_ = values;
    if (rows > kMostShortRows || static_cast<std::size_t>(Rf_xlength(values)) != rows ||
        !is_plain_key())
      return false;
    of_row = new_array<Index>(rows);
    sizes = new_array<Index>(rows);
    firsts_ = new_array<Index>(rows);
    if (!(Rf_isString(values) ? number_text(rows, needs_order) : number_values(rows))) return false;
    std::fill_n(sizes, count, 0);
    for (std::size_t row = rows; row-- > 0;) {
      firsts_[of_row[row]] = static_cast<Index>(row);
      ++sizes[of_row[row]];
    }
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
  Index* firsts_ = nullptr;  // the first row of each level

  bool is_plain_key() const {
    if (!Rf_isNull(Rf_getAttrib(values_, R_DimSymbol))) return false;
    if (Rf_isFactor(values_) == 0)
      return !Rf_isObject(values_) && (Rf_isString(values_) || has_numbers(values_));
    SEXP levels = Rf_getAttrib(values_, R_LevelsSymbol);
    return Rf_xlength(Rf_getAttrib(values_, R_ClassSymbol)) == 1 && Rf_isString(levels) &&
           XLENGTH(levels) <= XLENGTH(values_) && are_plain_ids(levels);
  }

  bool number_text(std::size_t rows, bool needs_order) {
    const SEXP* const text = STRING_PTR_RO(values_);
    PlainIds ids(rows);
    for (std::size_t row = 0; row < rows; ++row) {
      of_row[row] = ids.number(text, row, rows);
      if (of_row[row] == PlainIds::kNotPlain) return false;
      if (of_row[row] == count) firsts_[count++] = static_cast<Index>(row);
    }
    if (!needs_order) return true;
    std::sort(firsts_, firsts_ + count,
              [text](Index a, Index b) { return std::strcmp(CHAR(text[a]), CHAR(text[b])) < 0; });
    std::vector<Index> level_of(count);
    for (Index level = 0; level < count; ++level) level_of[of_row[firsts_[level]]] = level;
    for (std::size_t row = 0; row < rows; ++row) of_row[row] = level_of[of_row[row]];
    return true;
  }

  bool number_values(std::size_t rows) {
    const Scores numbers = view_scores(values_, false);
    for (std::size_t row = 0; row < rows; ++row) {
      const double value = value_at(numbers, row);
      if (value != std::floor(value) || std::abs(value) > INT_MAX) return false;
    }
    const Column sorted = label_scores(numbers, Team());
    std::vector<Index> level_at(rows);  // by first position
    for (std::size_t row = 0; row < rows; ++row) level_at[first_position(sorted.labels[row])] = 1;
    for (Index& level : level_at) level = level != 0 ? count++ : 0;
    for (std::size_t row = 0; row < rows; ++row)
      of_row[row] = level_at[first_position(sorted.labels[row])];
    return true;
  }
};

}  // namespace weightedtau
