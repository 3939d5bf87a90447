// What intervals and p-values need to know of many columns, or of differences between them.
#pragma once

#include <cstddef>
#include <optional>

#include "weigh/pair_weights.h"

namespace weightedtau {

// A percentile interval, of values that are first spread about their median by `widening`.
struct Percentiles {
  double level;
  double widening;
  double added = 1;  // to the count of values in each tail; 0 gives the plain shares
};

struct ContrastSummary {
  double count = 0;
  double mean = kUndefined;
  double sd = kUndefined;
  double median = kUndefined;
  double low = kUndefined;  // infinite if there are too few values for the level
  double high = kUndefined;
  double p_value = kUndefined;  // two-sided; below 1 - level just when the interval excludes 0
};

// Of first - second, or of `first` if `second` is null. Undefined values are left out, and
// those smaller than `rounding` count as 0.
ContrastSummary summarise_contrast(const double* first, const double* second, std::size_t n,
                                   double rounding, std::optional<Percentiles> percentiles);

}  // namespace weightedtau
