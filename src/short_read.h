// Reads the scores of a short call: vectors, matrices, data frames, or a formula and a data frame.
#pragma once

#include <Rcpp.h>

#include <cstddef>

#include "glue.h"
#include "short_formula.h"
#include "short_input.h"
#include "short_values.h"
#include "signs.h"
#include "sort/keys.h"

namespace weightedtau {

inline bool add_matrix(SEXP matrix, SEXP& names, ShortInput& input) {
  SEXP dimnames = Rf_getAttrib(matrix, R_DimNamesSymbol);
  names = Rf_isNull(dimnames) ? dimnames : VECTOR_ELT(dimnames, 1);
  // align_scores() notes what its columns hold as the names of their names.
  if (!has_numbers(matrix) || Rf_isObject(matrix) || Rf_ncols(matrix) == 0 ||
      !input.fits(Rf_nrows(matrix), Rf_isNull(dimnames) ? dimnames : VECTOR_ELT(dimnames, 0)) ||
      !Rf_isNull(Rf_getAttrib(names, R_NamesSymbol))) {
    return false;
  }
  const Scores all = view_scores(matrix, true);
  for (int j = 0; j < Rf_ncols(matrix); ++j) {
    SEXP name = Rf_isNull(names) ? R_BlankString : STRING_ELT(names, j);
    if (!input.add_column(all.slice(j * input.rows, input.rows), name)) return false;
  }
  return true;
}

// R leaves out any row numbers, and compares the ids of two frames.
inline bool add_frame(SEXP frame, SEXP& names, ShortInput& input) {
  if (!is_plain_frame(frame) || !Rf_isNull(input.frame) || count_row_numbers(frame) > 0)
    return false;
  input.frame = frame;
  names = Rf_getAttrib(frame, R_NamesSymbol);
  for (R_xlen_t j = 0; j < XLENGTH(frame); ++j) {
    if (!input.add_vector(VECTOR_ELT(frame, j), STRING_ELT(names, j))) return false;
  }
  SEXP row_names = Rf_getAttrib(frame, R_RowNamesSymbol);
  return !Rf_isString(row_names) || input.fits(input.rows, row_names);
}

inline bool add_side(SEXP value, std::size_t side, ShortInput& input) {
  if (!Rf_isMatrix(value) && TYPEOF(value) != VECSXP) return input.add_vector(value, R_BlankString);
  input.shape = ShortInput::Shape::tables;
  return (Rf_isMatrix(value) ? add_matrix : add_frame)(value, input.names[side], input);
}

// Returns whether the input is small, plain and clean.
inline bool read_short(SEXP x, SEXP y, SEXP data, Taken taken, ShortInput& input) {
  bool is_read = false;
  if (TYPEOF(x) == LANGSXP) {
    is_read = (Rf_isNull(y) || Rf_isNull(data)) &&
              ShortFormula(x, Rf_isNull(y) ? data : y, taken, input).read();
  } else if (TYPEOF(y) == LANGSXP) {
    is_read = Rf_isNull(data) && ShortFormula(y, x, taken, input).read();
  } else if (Rf_isNull(data) && add_side(x, 0, input)) {
    input.in_x = input.count;
    is_read = Rf_isNull(y) ? input.shape == ShortInput::Shape::tables : add_side(y, 1, input);
  }
  return is_read && input.rows >= 2 && input.rows * input.entries() <= kMostShortCells &&
         !input.may_have_total_row();
}

}  // namespace weightedtau
