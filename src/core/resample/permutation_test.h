// A correlation under permutations of one vector. Only labels move; nothing is sorted again.
#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>

#include "base/team.h"
#include "sort/sort.h"
#include "sort/ties.h"
#include "weigh/pair_weights.h"
#include "weigh/plan.h"

namespace weightedtau {

// What a test needs to know of the values under permutation. Undefined ones are left out.
struct NullSummary {
  double observed = 0;
  std::size_t count = 0;
  std::size_t at_most = 0;  // the observed value, up to rounding
  std::size_t at_least = 0;
  Sum sum{};
  Sum sum_of_squares{};

  void add(double value) {
    if (std::isnan(value)) return;
    ++count;
    at_most += value <= observed + kSameWithin ? 1 : 0;
    at_least += value >= observed - kSameWithin ? 1 : 0;
    sum.add(value);
    sum_of_squares.add(value * value);
  }
};

// Adds `count` random arrangements of the vector on the axis `moved`. Each has a random stream of
// its own, so threads cannot change the values.
void sample_arrangements(const std::array<Column, 2>& columns, Axis moved, const Plan& plan,
                         std::uint64_t seed, std::size_t count, const Team& team,
                         NullSummary& summary);

// Adds each of that vector's `count` distinct arrangements.
void list_arrangements(const std::array<Column, 2>& columns, Axis moved, const Plan& plan,
                       std::size_t count, const Team& team, NullSummary& summary);

}  // namespace weightedtau
