// The scores of a short call, and the signs in them that R's checks would look at. R code may run
// and fail while they exist, so they own no memory but R's.
#pragma once

#include <Rcpp.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>

#include "glue.h"
#include "names.h"
#include "short_key.h"
#include "short_values.h"
#include "signs.h"
#include "sort/keys.h"
#include "totals.h"

namespace weightedtau {

struct ShortInput {
  enum class Shape { vectors, tables, formula };

  Shape shape = Shape::vectors;
  std::size_t rows = 0;
  std::size_t count = 0;  // of the columns, those of `x` first
  std::size_t in_x = 0;
  std::array<Scores, kMostShortColumns> columns;
  std::array<SEXP, kMostShortColumns> terms;             // the name of each, or its code
  std::array<SEXP, 2> names = {R_NilValue, R_NilValue};  // of the columns of each table
  SEXP items = R_NilValue;                               // the names of the rows
  SEXP frame = R_NilValue;
  ShortKey groups;           // which has no levels without `by`
  ShortKey raters;           // nor this without a bar
  bool sorts_items = false;  // of a bar, as R does, for a check that goes by their order

  bool has_second_side() const { return in_x < count; }
  std::size_t in_y() const { return has_second_side() ? count - in_x : count; }
  std::size_t entries() const { return in_x * in_y(); }

  // Of more values by row, whose `own` names must be absent or agree with those met so far.
  bool fits(std::size_t size, SEXP own) {
    if (count == 0) rows = size;
    if (!Rf_isString(items)) items = own;
    return size == rows && size <= kMostShortRows &&
           (!Rf_isString(own) || R_compute_identical(own, items, 0));
  }

  bool fits(SEXP vector) {
    return is_score_vector(vector) && fits(XLENGTH(vector), Rf_getAttrib(vector, R_NamesSymbol));
  }

  bool add_column(const Scores& column, SEXP term) {
    if (count == kMostShortColumns) return false;
    terms[count] = term;
    columns[count++] = column;
    return true;
  }

  bool add_vector(SEXP vector, SEXP term) {
    return fits(vector) && add_column(view_scores(vector, true), term);
  }

  std::size_t rows_in(std::size_t group) const {
    return groups.count == 0 ? rows : groups.sizes[group];
  }

  std::size_t longest() const {
    return groups.count == 0 ? rows : *std::max_element(groups.sizes, groups.sizes + groups.count);
  }

  // The first column in the first group.
  Scores first_ranking() const {
    if (groups.count == 0) return columns[0];
    double* const values = new_array<double>(rows);
    std::size_t size = 0;
    for (std::size_t i = 0; i < rows; ++i) {
      if (groups.of_row[i] == 0) values[size++] = value_at(columns[0], i);
    }
    return {values, size};
  }

  // Returns whether `decreasing` is valid, and leaves R's checks nothing to look at.
  bool take_direction(SEXP decreasing) {
    if (!Rf_isNull(decreasing) && !is_flag(decreasing)) return false;
    const bool is_decreasing = Rf_isNull(decreasing) || LOGICAL_ELT(decreasing, 0) != 0;
    for (std::size_t j = 0; j < count; ++j) columns[j].decreasing = is_decreasing;
    if (shape != Shape::formula && Rf_isNull(names[0]) && Rf_isNull(names[1])) return true;
    if (Rf_isNull(decreasing)) return !may_hold_ranks();
    return is_decreasing || !may_hold_zero_ranks();
  }

  // An empty last row could hide one. After a bar, it would have no key.
  bool may_have_total_row() const {
    if (Rf_isNull(frame)) return false;
    const auto ends_in_gap = [this](const Scores& column) {
      return std::isnan(value_at(column, rows - 1));
    };
    return (raters.count == 0 &&
            std::any_of(columns.begin(), columns.begin() + count, ends_in_gap)) ||
           find_total_row(frame) != nullptr;
  }

 private:
  bool may_hold_ranks() const {
    const auto is_hinted = [](SEXP term) {
      return TYPEOF(term) == CHARSXP && hints_at_direction(CHAR(term));
    };
    const bool is_keyed = groups.count > 0 || raters.count > 0;
    return std::any_of(terms.begin(), terms.begin() + count, is_hinted) ||
           (are_ranks(first_ranking()) && (is_keyed || are_ranks(columns[count - 1])));
  }

  bool may_hold_zero_ranks() const {
    bool has_zero = false;
    for (std::size_t j = 0; j < count; ++j) {
      for (std::size_t i = 0; i < rows; ++i) has_zero |= value_at(columns[j], i) == 0;
    }
    return has_zero && are_ranks(first_ranking(), true);
  }
};

}  // namespace weightedtau
