// The total weight of any stretch of positions, in constant time.
#pragma once

#include <algorithm>
#include <cstddef>

#include "base/buffer.h"
#include "base/simd.h"
#include "base/team.h"
#include "sort/ties.h"
#include "weigh/pair_weights.h"
#include "weigh/weigher.h"

namespace weightedtau {

class RunningWeights {
 public:
  // The sums start from the lighter end and keep their rounding errors, so that the difference of
  // two is accurate even where weights fall or rise steeply.
  RunningWeights(const Weigher& weigher, std::size_t n, const Team& team)
      : both_tails_(weigher.tails == Weigher::Tails::both),
        last_(weigher.count_weighed(n)),
        sums_(last_ + std::size_t{1}) {
    const Buffer<double> weights = weigher.tabulate(last_, team);
    const bool rises = last_ > 2 && weights[1] < weights[last_ - 1];
    Sum sum = sums_[rises ? 0 : last_] = Sum();
    team.for_each_in_order(last_, [&](std::size_t i) {
      sum.add(rises ? -weights[i] : weights[last_ - 1 - i]);
      sums_[rises ? i + 1 : last_ - 1 - i] = sum;
    });
  }

  // In a ranking of this many `items`.
  WEIGHTEDTAU_INLINE double of(Run positions, Index items) const {
    const double top = from_top(positions);
    return both_tails_ ? top + from_top(mirror(positions, items)) : top;
  }

 private:
  WEIGHTEDTAU_INLINE double from_top(Run positions) const {
    return sums_[std::min(positions.begin, last_)].minus(sums_[std::min(positions.end, last_)]);
  }

  bool both_tails_;
  Index last_;  // no position from here on has weight
  Buffer<Sum> sums_;
};

}  // namespace weightedtau
