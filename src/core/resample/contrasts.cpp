#include "resample/contrasts.h"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <optional>

#include "base/buffer.h"
#include "weigh/pair_weights.h"

namespace weightedtau {
namespace {

// When `beyond` of the values lie at 0 or on its far side.
double p_value(std::size_t beyond, std::size_t count, double added) {
  return std::min(
      1.0, 2 * (static_cast<double>(beyond) + added) / (static_cast<double>(count) + 2 * added));
}

void add_percentiles(double* values, std::size_t n, Percentiles how, ContrastSummary& summary) {
  double* const middle = values + n / 2;
  std::nth_element(values, middle, values + n);
  const double median = n % 2 == 1 ? *middle : (*std::max_element(values, middle) + *middle) / 2;
  std::size_t at_most_zero = 0;
  std::size_t at_least_zero = 0;
  for (std::size_t i = 0; i < n; ++i) {
    values[i] = median + how.widening * (values[i] - median);
    at_most_zero += values[i] <= 0 ? 1 : 0;
    at_least_zero += values[i] >= 0 ? 1 : 0;
  }
  summary.p_value = p_value(std::min(at_most_zero, at_least_zero), n, how.added);
  summary.median = median;

  // The ends are as many places in as there are significant counts.
  std::size_t places = 0;
  while (places < (n + 1) / 2 && p_value(places, n, how.added) < 1 - how.level) ++places;
  summary.high = std::numeric_limits<double>::infinity();
  summary.low = -summary.high;
  if (places == 0) return;
  std::nth_element(values, values + places - 1, middle);
  std::nth_element(middle, values + n - places, values + n);
  summary.low = std::min(values[places - 1], values[n - places]);
  summary.high = values[n - places];
}

}  // namespace

ContrastSummary summarise_contrast(const double* first, const double* second, std::size_t n,
                                   double rounding, std::optional<Percentiles> percentiles) {
  Buffer<double> values(n);
  std::size_t count = 0;
  Sum sum;
  for (std::size_t i = 0; i < n; ++i) {
    double value = second != nullptr ? first[i] - second[i] : first[i];
    if (std::isnan(value)) continue;
    if (std::abs(value) < rounding) value = 0;
    sum.add(values[count++] = value);
  }
  ContrastSummary summary{static_cast<double>(count)};
  if (count == 0) return summary;
  summary.mean = sum.value() / summary.count;
  double squares = 0;
  for (std::size_t i = 0; i < count; ++i)
    squares += (values[i] - summary.mean) * (values[i] - summary.mean);
  if (count > 1) summary.sd = std::sqrt(squares / (summary.count - 1));
  if (percentiles) add_percentiles(values.data(), count, *percentiles, summary);
  return summary;
}

}  // namespace weightedtau
