// The scores of a short call: two vectors, a matrix, a data frame, or a formula of its columns.
// R code may run and fail while these exist, so they own no memory.
#pragma once

#include <Rcpp.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstring>

#include "base/team.h"
#include "glue.h"
#include "names.h"
#include "signs.h"
#include "sort/keys.h"
#include "totals.h"

namespace weightedtau {

// Up to these sizes, no call needs a thread, a progress bar or an answer to Ctrl-C.
constexpr R_xlen_t kMostShortRows = kBlock / 2;
constexpr R_xlen_t kMostShortColumns = 32;
constexpr std::size_t kMostShortCells = 40000;  // rows times pairs of columns

inline bool is_plain(SEXP value, int type) { return TYPEOF(value) == type && !Rf_isObject(value); }

inline bool has_numbers(SEXP value) {
  return TYPEOF(value) == REALSXP || TYPEOF(value) == INTSXP || TYPEOF(value) == LGLSXP;
}

// Its stored numbers are its order.
inline bool is_score_vector(SEXP value) {
  SEXP classes = Rf_getAttrib(value, R_ClassSymbol);
  const R_xlen_t known = Rf_inherits(value, "ordered") ? 2 : Rf_inherits(value, "Date") ? 1 : 0;
  return has_numbers(value) && Rf_xlength(classes) == known &&
         Rf_isNull(Rf_getAttrib(value, R_DimSymbol));
}

inline bool is_plain_frame(SEXP value) {
  return TYPEOF(value) == VECSXP && XLENGTH(value) > 0 && Rf_inherits(value, "data.frame") &&
         !Rf_inherits(value, "AsIs") && !Rf_inherits(value, "grouped_df") &&
         !Rf_isNull(Rf_getAttrib(value, R_NamesSymbol));
}

class ShortInput {
 public:
  enum class Shape { vectors, table, formula };

  Shape shape = Shape::vectors;
  R_xlen_t rows = -1;
  R_xlen_t count = 0;  // of the columns, of which the first is `x` if there is a second side
  bool has_second_side = true;
  std::array<Scores, kMostShortColumns> columns;
  std::array<SEXP, kMostShortColumns> headers;
  SEXP names = R_NilValue;  // of a table's columns

  bool read(SEXP x, SEXP y, SEXP data) {
    if (!Rf_isNull(data)) return Rf_isNull(y) && read_formula(x, data);
    if (Rf_isNull(y)) return Rf_isMatrix(x) ? read_matrix(x) : read_frame(x);
    if (TYPEOF(x) == LANGSXP) return read_formula(x, y);
    if (TYPEOF(y) == LANGSXP) return read_formula(y, x);
    return add_column(x, R_BlankString) && add_column(y, R_BlankString);
  }

  // A vector by row, whose names must be absent or agree with those met so far.
  bool fits(SEXP vector) {
    if (!is_score_vector(vector) || XLENGTH(vector) > kMostShortRows) return false;
    SEXP own = Rf_getAttrib(vector, R_NamesSymbol);
    if (rows < 0) rows = XLENGTH(vector);
    if (Rf_isNull(items_)) items_ = own;
    return XLENGTH(vector) == rows && (Rf_isNull(own) || R_compute_identical(own, items_, 0));
  }

  std::size_t entries() const { return has_second_side ? count - 1 : count * count; }

  // Whether R's checks of the input would have anything to look at.
  bool shows_sign(SEXP decreasing) const {
    if (shape == Shape::vectors) return false;
    if (!Rf_isNull(frame_) && find_total_row(frame_) != nullptr) return true;
    if (shape == Shape::table && Rf_isNull(names)) return false;
    const auto* const end = columns.begin() + count;
    if (!Rf_isNull(decreasing)) {
      return LOGICAL_ELT(decreasing, 0) == 0 && are_ranks(columns[0], true) &&
             !std::all_of(columns.begin(), end, [](const Scores& one) { return are_ranks(one); });
    }
    const auto is_hinted = [](SEXP header) { return hints_at_direction(CHAR(header)); };
    return std::any_of(headers.begin(), headers.begin() + count, is_hinted) ||
           (are_ranks(columns[0]) && are_ranks(end[-1]));
  }

 private:
  SEXP items_ = R_NilValue;
  SEXP frame_ = R_NilValue;

  bool add_column(SEXP vector, SEXP header) {
    if (count == kMostShortColumns || !fits(vector)) return false;
    headers[count] = header;
    columns[count++] = view_scores(vector, true);
    return true;
  }

  // align_scores() notes what its columns hold as the names of their names.
  bool read_matrix(SEXP matrix) {
    shape = Shape::table;
    has_second_side = false;
    rows = Rf_nrows(matrix);
    SEXP dimnames = Rf_getAttrib(matrix, R_DimNamesSymbol);
    if (!Rf_isNull(dimnames)) names = VECTOR_ELT(dimnames, 1);
    if (!has_numbers(matrix) || Rf_isObject(matrix) || rows > kMostShortRows ||
        Rf_ncols(matrix) > kMostShortColumns || !Rf_isNull(Rf_getAttrib(names, R_NamesSymbol))) {
      return false;
    }
    const Scores all = view_scores(matrix, true);
    for (; count < Rf_ncols(matrix); ++count) {
      columns[count] = all.slice(count * rows, rows);
      headers[count] = Rf_isNull(names) ? R_BlankString : STRING_ELT(names, count);
    }
    return count > 0;
  }

  bool read_frame(SEXP frame) {
    if (!is_plain_frame(frame)) return false;
    shape = Shape::table;
    has_second_side = false;
    frame_ = frame;
    names = Rf_getAttrib(frame, R_NamesSymbol);
    return add_other_columns();
  }

  // Those of the frame but for a left side. R leaves out any row numbers.
  bool add_other_columns() {
    SEXP left = count > 0 ? headers[0] : R_NilValue;
    const R_xlen_t first = count;
    for (R_xlen_t j = 0; j < XLENGTH(frame_); ++j) {
      SEXP header = STRING_ELT(names, j);
      if (header != left && !add_column(VECTOR_ELT(frame_, j), header)) return false;
    }
    return count > first && count_row_numbers(frame_) == 0;
  }

  bool read_formula(SEXP formula, SEXP frame) {
    if (TYPEOF(formula) != LANGSXP || !Rf_inherits(formula, "formula") || !is_plain_frame(frame))
      return false;
    shape = Shape::formula;
    frame_ = frame;
    names = Rf_getAttrib(frame, R_NamesSymbol);
    has_second_side = Rf_length(formula) == 3;
    if (Rf_any_duplicated(names, FALSE) != 0) return false;
    if (has_second_side && !(TYPEOF(CADR(formula)) == SYMSXP && add_terms(CADR(formula), 0)))
      return false;
    SEXP right = has_second_side ? CADDR(formula) : CADR(formula);
    const auto is_unnamed = [](SEXP header) { return header == NA_STRING || LENGTH(header) == 0; };
    return (right == Rf_install(".") ? add_other_columns() : add_terms(right, 0)) && count >= 2 &&
           std::none_of(headers.begin(), headers.begin() + count, is_unnamed);
  }

  // Names of columns, each once, joined by `+`.
  bool add_terms(SEXP code, int depth) {
    if (TYPEOF(code) == LANGSXP) {
      return depth < kMostShortColumns && CAR(code) == Rf_install("+") && Rf_length(code) == 3 &&
             add_terms(CADR(code), depth + 1) && add_terms(CADDR(code), depth + 1);
    }
    if (TYPEOF(code) != SYMSXP || code == Rf_install(".")) return false;
    SEXP header = PRINTNAME(code);
    if (std::count(headers.begin(), headers.begin() + count, header) > 0) return false;
    for (R_xlen_t j = 0; j < XLENGTH(names); ++j) {
      if (STRING_ELT(names, j) == header) return add_column(VECTOR_ELT(frame_, j), header);
    }
    return false;
  }
};

}  // namespace weightedtau
