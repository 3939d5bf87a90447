// An index under permutations of one vector. Only labels move; nothing is sorted again.
#ifndef WEIGHTEDTAU_CORE_PERMUTING_H
#define WEIGHTEDTAU_CORE_PERMUTING_H

#include <array>
#include <cstddef>
#include <cstdint>

#include "orders.h"
#include "plan.h"
#include "sort.h"
#include "team.h"

namespace weightedtau {

// Writes the index for `count` random arrangements of the vector on the axis `moved`. Each has a
// random stream of its own, so threads cannot change the values.
void sample_arrangements(const std::array<Column, 2>& columns, Axis moved, const Plan& plan,
                         std::uint64_t seed, std::size_t count, const Team& team, double* values);

// Writes it for each of that vector's `count` distinct arrangements.
void list_arrangements(const std::array<Column, 2>& columns, Axis moved, const Plan& plan,
                       std::size_t count, const Team& team, double* values);

}  // namespace weightedtau

#endif
