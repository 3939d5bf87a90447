// The joint distribution of Kendall's tau and an additive weighted tau over every arrangement of
// a score vector against itself in order.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "base/team.h"

namespace weightedtau {

// Bins of the weighted tau are centred on multiples of 1 / kBinsPerUnit. With a power of two the
// simple fractions that the correlation takes do not fall on their edges.
constexpr int kBinsPerUnit = 512;
constexpr std::size_t kBins = 2 * kBinsPerUnit + 1;

// Sums over arrangements, before binning. `tau` is Kendall's and `weighted` is the other.
struct Moments {
  double count = 0;
  double tau = 0;
  double weighted = 0;
  double tau_squared = 0;
  double weighted_squared = 0;
  double product = 0;
  double max_gap = 0;

  // Of one pair of values that is met `times` times.
  static Moments of(double tau, double weighted, double times) {
    const double a = times * tau;
    const double b = times * weighted;
    return {times, a, b, a * tau, b * weighted, a * weighted, std::abs(weighted - tau)};
  }

  void operator+=(const Moments& more) {
    count += more.count;
    tau += more.tau;
    weighted += more.weighted;
    tau_squared += more.tau_squared;
    weighted_squared += more.weighted_squared;
    product += more.product;
    max_gap = std::max(max_gap, more.max_gap);
  }
};

struct Distribution {
  // Kendall's tau is k / untied_pairs for a whole k from -untied_pairs to untied_pairs.
  int untied_pairs = 0;
  std::vector<std::uint64_t> counts;  // kBins for each k
  Moments moments;
};

// `level_sizes` has the number of items with each score, best first; there are at least two scores.
// `weights` is by position, and not all 0.
Distribution enumerate_distribution(const std::vector<int>& level_sizes,
                                    const std::vector<double>& weights,
                                    std::array<bool, 2> ranks_by, const Team& team);

}  // namespace weightedtau
