// A correlation under permutations of one vector. Only labels move; nothing is sorted again.
#ifndef WEIGHTEDTAU_STATISTICS_PERMUTATION_TEST_H
#define WEIGHTEDTAU_STATISTICS_PERMUTATION_TEST_H

#include <array>
#include <cstddef>
#include <cstdint>

#include "base/team.h"
#include "count/orders.h"
#include "sort/sort.h"
#include "weigh/plan.h"

namespace weightedtau {

// Writes the correlation for `count` random arrangements of the vector on the axis `moved`. Each
// has a random stream of its own, so threads cannot change the values.
void sample_arrangements(const std::array<Column, 2>& columns, Axis moved, const Plan& plan,
                         std::uint64_t seed, std::size_t count, const Team& team, double* values);

// Writes it for each of that vector's `count` distinct arrangements.
void list_arrangements(const std::array<Column, 2>& columns, Axis moved, const Plan& plan,
                       std::size_t count, const Team& team, double* values);

}  // namespace weightedtau

#endif
