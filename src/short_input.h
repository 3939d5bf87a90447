// The scores of a short call: two vectors, a matrix, a data frame, or a formula of its columns.
// R code may run and fail while these exist, so they own no memory.
#pragma once

#include <Rcpp.h>

#include <algorithm>
#include <array>
#include <cstddef>

#include "base/team.h"
#include "glue.h"
#include "names.h"
#include "short_key.h"
#include "short_values.h"
#include "signs.h"
#include "sort/keys.h"
#include "totals.h"

namespace weightedtau {

// Up to these sizes, no call needs a thread, a progress bar or an answer to Ctrl-C.
constexpr R_xlen_t kMostShortRows = kBlock / 2;
constexpr R_xlen_t kMostShortColumns = 32;
constexpr std::size_t kMostShortCells = 40000;  // rows times pairs of columns

class ShortInput {
 public:
  enum class Shape { vectors, table, formula };

  Shape shape = Shape::vectors;
  R_xlen_t rows = -1;
  R_xlen_t count = 0;  // of the columns, of which the first is `x` if there is a second side
  bool has_second_side = true;
  std::array<Scores, kMostShortColumns> columns;
  ShortKey groups;  // which has no levels without `by`

  // `by` is the code of that option, which a dot leaves out.
  bool read(SEXP x, SEXP y, SEXP data, SEXP by = R_NilValue) {
    if (TYPEOF(by) == SYMSXP) by_ = PRINTNAME(by);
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

  // From the column that `by` names.
  bool read_groups() {
    return shape == Shape::formula && !is_long() && groups.read(find_column(by_), rows);
  }

  SEXP group_name() const { return by_; }
  bool is_long() const { return raters_.count > 0; }
  std::size_t entries() const { return has_second_side ? count - 1 : count * count; }

  std::size_t rows_in(std::size_t group) const {
    const auto* const first = groups.of_row.begin();
    return groups.count == 0 ? rows : std::count(first, first + rows, group);
  }

  std::size_t longest() const {
    std::size_t most = rows_in(0);
    for (std::size_t group = 1; group < groups.count; ++group)
      most = std::max(most, rows_in(group));
    return most;
  }

  // NULL for a matrix without names.
  SEXP column_names() const {
    if (shape == Shape::table) return names_;
    if (is_long()) return raters_.names();
    SEXP names = Rf_allocVector(STRSXP, count);
    for (R_xlen_t j = 0; j < count; ++j) SET_STRING_ELT(names, j, headers_[j]);
    return names;
  }

  // Whether R's checks of the input would have anything to look at.
  bool shows_sign(SEXP decreasing) const {
    if (shape == Shape::vectors) return false;
    if (!Rf_isNull(frame_) && find_total_row(frame_) != nullptr) return true;
    if (shape == Shape::table && Rf_isNull(names_)) return false;
    const auto* const end = columns.begin() + count;
    if (!Rf_isNull(decreasing)) {
      return LOGICAL_ELT(decreasing, 0) == 0 && are_ranks(first_ranking(), true) &&
             std::any_of(columns.begin(), end, has_zero);
    }
    const auto is_hinted = [](SEXP header) { return hints_at_direction(CHAR(header)); };
    return std::any_of(headers_.begin(), headers_.begin() + count, is_hinted) ||
           (are_ranks(first_ranking()) && (groups.count > 0 || is_long() || are_ranks(end[-1])));
  }

  void set_direction(SEXP decreasing) {
    for (R_xlen_t j = 0; j < count; ++j)
      columns[j].decreasing = Rf_isNull(decreasing) || LOGICAL_ELT(decreasing, 0) != 0;
  }

 private:
  std::array<SEXP, kMostShortColumns> headers_;
  SEXP names_ = R_NilValue;  // of a table's columns
  SEXP items_ = R_NilValue;
  SEXP frame_ = R_NilValue;
  SEXP by_ = R_NilValue;
  ShortKey raters_;

  static bool has_zero(const Scores& column) {
    for (std::size_t i = 0; i < column.size; ++i) {
      if (value_at(column, i) == 0) return true;
    }
    return false;
  }

  // The first column in the first group.
  Scores first_ranking() const {
    if (groups.count == 0) return columns[0];
    double* const values = new_doubles(rows);
    std::size_t size = 0;
    for (R_xlen_t i = 0; i < rows; ++i) {
      if (groups.of_row[i] == 0) values[size++] = value_at(columns[0], i);
    }
    return {values, size};
  }

  SEXP find_column(SEXP header) const {
    for (R_xlen_t j = 0; j < XLENGTH(names_); ++j) {
      if (STRING_ELT(names_, j) == header) return VECTOR_ELT(frame_, j);
    }
    return R_NilValue;
  }

  bool add_column(SEXP vector, SEXP header) {
    if (count == kMostShortColumns || !fits(vector)) return false;
    headers_[count] = header;
    columns[count++] = view_scores(vector, true);
    return true;
  }

  // align_scores() notes what its columns hold as the names of their names.
  bool read_matrix(SEXP matrix) {
    shape = Shape::table;
    has_second_side = false;
    rows = Rf_nrows(matrix);
    SEXP dimnames = Rf_getAttrib(matrix, R_DimNamesSymbol);
    if (!Rf_isNull(dimnames)) names_ = VECTOR_ELT(dimnames, 1);
    if (!has_numbers(matrix) || Rf_isObject(matrix) || rows > kMostShortRows ||
        Rf_ncols(matrix) > kMostShortColumns || !Rf_isNull(Rf_getAttrib(names_, R_NamesSymbol))) {
      return false;
    }
    const Scores all = view_scores(matrix, true);
    for (; count < Rf_ncols(matrix); ++count) {
      columns[count] = all.slice(count * rows, rows);
      headers_[count] = Rf_isNull(names_) ? R_BlankString : STRING_ELT(names_, count);
    }
    return count > 0;
  }

  bool read_frame(SEXP frame) {
    if (!is_plain_frame(frame)) return false;
    shape = Shape::table;
    has_second_side = false;
    frame_ = frame;
    names_ = Rf_getAttrib(frame, R_NamesSymbol);
    return add_other_columns();
  }

  // Those of the frame but for a left side and a key. R leaves out any row numbers.
  bool add_other_columns() {
    SEXP left = count > 0 ? headers_[0] : R_NilValue;
    const R_xlen_t first = count;
    for (R_xlen_t j = 0; j < XLENGTH(frame_); ++j) {
      SEXP header = STRING_ELT(names_, j);
      const bool is_taken = header == left || (header == by_ && shape == Shape::formula);
      if (!is_taken && !add_column(VECTOR_ELT(frame_, j), header)) return false;
    }
    return count > first && count_row_numbers(frame_) == 0;
  }

  bool read_formula(SEXP formula, SEXP frame) {
    if (TYPEOF(formula) != LANGSXP || !Rf_inherits(formula, "formula") || !is_plain_frame(frame))
      return false;
    shape = Shape::formula;
    frame_ = frame;
    names_ = Rf_getAttrib(frame, R_NamesSymbol);
    has_second_side = Rf_length(formula) == 3;
    if (Rf_any_duplicated(names_, FALSE) != 0) return false;
    if (has_second_side && is_binary(CADDR(formula), "|"))
      return read_long(CADR(formula), CADR(CADDR(formula)), CADDR(CADDR(formula)));
    if (has_second_side && !(TYPEOF(CADR(formula)) == SYMSXP && add_terms(CADR(formula), 0)))
      return false;
    SEXP right = has_second_side ? CADDR(formula) : CADR(formula);
    const auto is_unnamed = [](SEXP header) { return header == NA_STRING || LENGTH(header) == 0; };
    return (right == Rf_install(".") ? add_other_columns() : add_terms(right, 0)) && count >= 2 &&
           std::none_of(headers_.begin(), headers_.begin() + count, is_unnamed);
  }

  static bool is_binary(SEXP code, const char* callee) {
    return TYPEOF(code) == LANGSXP && CAR(code) == Rf_install(callee) && Rf_length(code) == 3;
  }

  SEXP find_term(SEXP code) const {
    const bool is_name = TYPEOF(code) == SYMSXP && code != Rf_install(".");
    return is_name ? find_column(PRINTNAME(code)) : R_NilValue;
  }

  // Names of columns, each once, joined by `+`.
  bool add_terms(SEXP code, int depth) {
    if (is_binary(code, "+")) {
      return depth < kMostShortColumns && add_terms(CADR(code), depth + 1) &&
             add_terms(CADDR(code), depth + 1);
    }
    SEXP column = find_term(code);
    return !Rf_isNull(column) &&
           std::count(headers_.begin(), headers_.begin() + count, PRINTNAME(code)) == 0 &&
           add_column(column, PRINTNAME(code));
  }

  // `score ~ item | rater`, with one row for every cell.
  bool read_long(SEXP score, SEXP item, SEXP rater) {
    ShortKey items;
    if (score == item || score == rater || item == rater || !fits(find_term(score)) ||
        !items.read(find_term(item), rows) || !raters_.read(find_term(rater), rows) ||
        raters_.count < 2 || raters_.count > kMostShortColumns ||
        items.count * raters_.count != static_cast<std::size_t>(rows)) {
      return false;
    }
    // A repeated cell leaves another without a score, which is left to R.
    double* const cells = new_doubles(rows);
    std::fill_n(cells, rows, R_NaN);
    const Scores scores = view_scores(find_term(score), true);
    for (R_xlen_t i = 0; i < rows; ++i)
      cells[items.of_row[i] + raters_.of_row[i] * items.count] = value_at(scores, i);
    has_second_side = false;
    rows = static_cast<R_xlen_t>(items.count);
    for (; count < static_cast<R_xlen_t>(raters_.count); ++count) {
      columns[count] = {cells + count * rows, items.count};
      headers_[count] = PRINTNAME(score);
    }
    return true;
  }
};

}  // namespace weightedtau
