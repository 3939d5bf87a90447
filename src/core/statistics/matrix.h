// The correlation for every pair of columns, each of which is sorted once.
#pragma once

#include <atomic>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "base/team.h"
#include "sort/keys.h"
#include "statistics/missing.h"
#include "statistics/outcome.h"
#include "statistics/tie_rule.h"
#include "weigh/plan.h"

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

// The statuses met in each of some columns or groups. Any thread may add one.
class StatusSets {
 public:
  explicit StatusSets(std::size_t size) : sets_(size) {}

  std::size_t size() const { return sets_.size(); }
  bool has(std::size_t i, Status status) const { return (sets_[i] & bit(status)) != 0; }

  void add(std::size_t i, Status status) {
    if (!has(i, status)) sets_[i] |= bit(status);
  }

 private:
  static std::uint8_t bit(Status status) { return 1U << static_cast<int>(status); }

  std::vector<std::atomic<std::uint8_t>> sets_;
};

// Where a table of results is undefined. A status for each entry could outweigh the table. A
// missing score needs no explanation, and is not noted.
struct Causes {
  StatusSets x;
  StatusSets y;
  StatusSets groups;
  double undefined = kUndefined;  // the NaN that such an entry gets

  void add(std::size_t x_column, std::size_t y_column, std::size_t group, Status status) {
    if (status == Status::ok || status == Status::missing) return;
    x.add(x_column, status);
    y.add(y_column, status);
    groups.add(group, status);
  }
};

// A column-major array with the groups first, as many as the causes have, and the one to be filled.
struct MatrixOutput {
  double* values;
  Causes& causes;
  std::size_t group = 0;
  TieFindings* findings = nullptr;  // if the rule for ties is to be checked

  double at(std::size_t i, std::size_t j) const {
    return values[group + (i + j * causes.x.size()) * causes.groups.size()];
  }

  void store(std::size_t i, std::size_t j, Outcome outcome, bool mirrored) const {
    const std::size_t rows = causes.x.size();
    const std::size_t groups = causes.groups.size();
    const double value = std::isnan(outcome.value) ? causes.undefined : outcome.value;
    values[group + (i + j * rows) * groups] = value;
    if (mirrored) values[group + (j + i * rows) * groups] = value;
    causes.add(i, j, group, outcome.status);
  }
};

// Whether one triangle of the matrix gives the other.
inline bool is_mirrored(const Sides& sides, const Plan& plan) {
  return !sides.y && plan.is_symmetric();
}

// Fills in any findings of a finished matrix. ties_of(column) and averaged(i, j) count the columns
// of both sides together.
template <class TiesOf, class Averaged>
void look_at_ties(const Sides& sides, const Plan& plan, const MatrixOutput& out,
                  const TiesOf& ties_of, const Averaged& averaged) {
  if (out.findings == nullptr) return;
  const std::size_t n = sides.x[0].size;
  const std::size_t start_of_y = sides.y ? sides.x.size() : 0;
  const auto chances = [&](std::size_t start, std::size_t count) {
    std::vector<double> found(count);
    for (std::size_t i = 0; i < count; ++i)
      found[i] = chance_from_ties(ties_of(start + i), n, plan);
    return found;
  };
  const std::vector<double> of_x = chances(0, sides.x.size());
  look_at_pairs(
      of_x, sides.y ? chances(start_of_y, sides.y->size()) : of_x, n, is_mirrored(sides, plan),
      plan, [&](std::size_t i, std::size_t j) { return out.at(i, j); },
      [&](std::size_t i, std::size_t j) { return averaged(i, start_of_y + j).value; },
      *out.findings);
}

// For the progress bar.
double visits_to_correlate(const Sides& sides, const Plan& plan, std::size_t n);

// The matrix has a row for each column of the first side, and a column for each of the second.
void correlate_columns(const Sides& sides, const Plan& plan, Missing missing, const Team& team,
                       const MatrixOutput& out);

}  // namespace weightedtau
