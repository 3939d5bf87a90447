// The weighted Knight algorithm, from scores to a correlation.
#ifndef WEIGHTEDTAU_STATISTICS_CORRELATION_H
#define WEIGHTEDTAU_STATISTICS_CORRELATION_H

#include <array>
#include <cstddef>

#include "base/team.h"
#include "count/orders.h"
#include "sort/keys.h"
#include "weigh/pair_weights.h"
#include "weigh/plan.h"

namespace weightedtau {

// Roughly how often each step visits an item, for the progress bar.
constexpr double kVisitsToSort = 4;
double visits_to_weigh(const Plan& plan, std::size_t n);

// Why a correlation is undefined. R/status.R has the same codes.
enum class Status { ok, missing, too_few, constant_x, constant_y, zero_norm, tied_x, tied_y };

struct Correlation {
  Status status = Status::ok;
  double value = kUndefined;
  std::array<PairWeights, 2> pairs{};  // for the rankings used, by axis
};

// Sorts both vectors. `has_missing` is set if either has a missing score.
Pairing pair_scores(const Scores& x, const Scores& y, bool with_items, bool& has_missing,
                    const Team& team);

// `ok` unless the ties alone rule the correlation out.
Status check_ties(std::size_t n, const Runs& x_ties, const Runs& y_ties, Statistic statistic);

// The pairing needs its items if the plan has item weights.
Correlation correlate(Pairing pairing, const Plan& plan, const Team& team);

}  // namespace weightedtau

#endif
