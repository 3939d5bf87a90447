// The correlation for every pair of columns, each of which is sorted once.
#pragma once

#include <atomic>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "base/paths.h"
#include "base/team.h"
#include "sort/keys.h"
#include "statistics/missing.h"
#include "statistics/outcome.h"
#include "statistics/tie_rule.h"
#include "weigh/plan.h"
#include "weigh/weigher.h"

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

// The look at the rule for ties in a matrix, if its output has findings. All its functions count
// the columns of both sides together.
class TieLook {
 public:
  template <class TiesOf>
  TieLook(const Sides& sides, const Plan& plan, const MatrixOutput& out, const TiesOf& ties_of)
      : sides_(sides), plan_(plan), out_(out), start_of_y_(sides.y ? sides.x.size() : 0) {
    if (out.findings == nullptr) return;
    for (std::size_t i = 0; i < sides.x.size(); ++i)
      of_x_.push_back(chance_from_ties(ties_of(i), rows(), plan));
    for (std::size_t j = 0; j < sides.second().size(); ++j)
      of_y_.push_back(sides.y ? chance_from_ties(ties_of(start_of_y_ + j), rows(), plan)
                              : of_x_[j]);
  }

  // In a small table, finish() asks for nearly every pair that the rule may decide.
  bool is_cheap() const { return !of_x_.empty() && rows() * sides_.entries() <= 2 * kFreeItems; }

  bool expects(std::size_t i, std::size_t j) const {
    return is_cheap() && i != j && may_decide(of_x_[i], of_y_[j - start_of_y_], rows(), plan_);
  }

  // Fills in the findings of the finished matrix. averaged(i, j) takes an entry again.
  template <class Averaged>
  void finish(const Averaged& averaged) const {
    if (out_.findings == nullptr) return;
    look_at_pairs(
        of_x_, of_y_, rows(), is_mirrored(sides_, plan_), plan_,
        [&](std::size_t i, std::size_t j) { return out_.at(i, j); },
        [&](std::size_t i, std::size_t j) { return averaged(i, start_of_y_ + j); }, *out_.findings);
  }

 private:
  std::size_t rows() const { return sides_.x[0].size; }

  const Sides& sides_;
  const Plan& plan_;
  const MatrixOutput& out_;
  std::size_t start_of_y_;
  std::vector<double> of_x_;
  std::vector<double> of_y_;
};

// Whether a column that is not constant has correlation 1 with itself.
inline bool has_unit_diagonal(const Sides& sides, const Plan& plan, const Team& team) {
  const std::size_t n = sides.x[0].size;
  return !sides.y && plan.item_weights == nullptr && plan.weigher.curve != Weigher::Curve::table &&
         plan.weigher.count_weighed(n) == n && plan.statistic != Statistic::ap_a &&
         team.paths().take(Path::unit_diagonal);
}

// For the progress bar.
double visits_to_correlate(const Sides& sides, const Plan& plan, std::size_t n);

// The matrix has a row for each column of the first side, and a column for each of the second.
void correlate_columns(const Sides& sides, const Plan& plan, Missing missing, const Team& team,
                       const MatrixOutput& out);

}  // namespace weightedtau
