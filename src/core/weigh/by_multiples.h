// The pair weights of a sample that has each row some number of times. The work depends on the
// number of rows, not on the size of the sample.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <variant>

#include "base/buffer.h"
#include "base/team.h"
#include "sort/ordered_rows.h"
#include "sort/sort.h"
#include "sort/ties.h"
#include "weigh/pair_weights.h"
#include "weigh/plan.h"
#include "weigh/prepared_plan.h"
#include "weigh/running_weights.h"
#include "weigh/weigher.h"

namespace weightedtau {

// How often a sample has each unit.
using Multiples = std::variant<const std::uint8_t*, const Index*>;

// By axis, for the rankings that a plan uses.
using RowsByAxis = std::array<OrderedRows, 2>;

// A plan, prepared for samples of up to `most_items` that are drawn from `rows` rows.
class MultiplesPlan {
 public:
  MultiplesPlan(const Plan& plan, std::size_t rows, std::size_t most_items, const Team& team);

  const Plan& plan() const { return scaled_.plan; }

  // Without `units` each row is its own.
  RowsByAxis order(const Column& x, const Column& y, const Index* units, const Team& team) const;

  // Rows that have weights of their own are weighed by those, and others by their positions. Only
  // `ap_a` gets `tied_both`, in which the copies of one row make no pair.
  PairWeights weigh(const RowsByAxis& rows, Axis axis, Multiples multiples, const Team& team) const;

  // The total weight of some positions within a `level` of `most_items`, unless the plan has item
  // weights.
  double weight_of(Run positions, Run level, TieWeight rule) const;

 private:
  PreparedPlan scaled_;
  std::optional<RunningWeights> lower_;
  std::optional<RunningWeights> upper_;
};

}  // namespace weightedtau
