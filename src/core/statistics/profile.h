// The top-k correlation at many depths, from one tally.
#pragma once

#include <vector>

#include "base/team.h"
#include "sort/sort.h"
#include "statistics/correlation.h"
#include "weigh/plan.h"

namespace weightedtau {

// `depths` increase. If the plan has item weights, the pairing needs its items and `item_ranks`
// says from which depth on each counts. Writes a value for each depth, NaN where a norm is zero.
Status profile_depths(Pairing pairing, const Plan& plan, const std::vector<double>& depths,
                      const double* item_ranks, const Team& team, double* values);

}  // namespace weightedtau
