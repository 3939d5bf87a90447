// The correlation for every pair of columns, each of which is sorted once.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "statistics/correlation.h"

namespace weightedtau {

// Columns of one length. Without `y`, those of `x` are compared among themselves.
struct Sides {
  std::vector<Scores> x;
  std::optional<std::vector<Scores>> y;

  const std::vector<Scores>& second() const { return y ? *y : x; }
  std::size_t entries() const { return x.size() * second().size(); }

  // The columns of the second side, if any, follow those of the first.
  std::vector<Scores> all() const {
    std::vector<Scores> columns = x;
    if (y) columns.insert(columns.end(), y->begin(), y->end());
    return columns;
  }
};

// A column-major array with the groups first, as many as the causes have, and the one to be filled.
struct MatrixOutput {
  double* values;
  Causes& causes;
  std::size_t group = 0;
};

// For the progress bar.
double visits_to_correlate(const Sides& sides, const Plan& plan, std::size_t n);

// The matrix has a row for each column of the first side, and a column for each of the second.
void correlate_columns(const Sides& sides, const Plan& plan, Missing missing, const Team& team,
                       const MatrixOutput& out);

}  // namespace weightedtau
