#include "weigh/weigher.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <numeric>

#include "base/buffer.h"
#include "base/paths.h"
#include "base/simd.h"
#include "base/team.h"
#include "sort/ties.h"
#include "weigh/pair_weights.h"

namespace weightedtau {
namespace {

// Writes 1 / first, 1 / (first + 1), ... Division is the slowest part of a weighted sum.
void write_reciprocals(double first, std::size_t count, double* weights, CpuPath cpu) {
  run_on(cpu, [=](auto instructions) WEIGHTEDTAU_INLINE {
    using Doubles = typename decltype(instructions)::Doubles;
    constexpr std::size_t kWidth = sizeof(Doubles) / sizeof(double);
    constexpr std::array<double, 4> kSteps = {0, 1, 2, 3};
    Doubles divisors;
    load(divisors, kSteps.data());
    divisors += first;
    std::size_t i = 0;
    for (; i + kWidth <= count; i += kWidth, divisors += kWidth) store(weights + i, 1 / divisors);
    for (; i < count; ++i) weights[i] = 1 / (first + static_cast<double>(i));
  });
}

}  // namespace

const double* Weigher::weights(std::size_t begin, std::size_t end, double* spare,
                               CpuPath cpu) const {
  if (tails == Tails::top) return top_weights(begin, end, spare, cpu);
  static constexpr std::array<double, kBatch> kNone{};
  std::array<double, kBatch> spare_bottom;
  const double* const bottom = top_weights(items - end, items - begin, spare_bottom.data(), cpu);
  const double* const top =
      tails == Tails::both ? top_weights(begin, end, spare, cpu) : kNone.data();
  const std::size_t count = end - begin;
  using Two = PortableInstructions::Doubles;
  std::size_t i = 0;
#pragma GCC unroll 2
  for (; i + 2 <= count; i += 2) {
    Two from_top, from_bottom;
    load(from_top, top + i);
    load(from_bottom, bottom + (count - 2 - i));
    store(spare + i, from_top + Two{from_bottom[1], from_bottom[0]});
  }
  if (i < count) spare[i] = top[i] + bottom[0];
  return spare;
}

const double* Weigher::top_weights(std::size_t begin, std::size_t end, double* spare,
                                   CpuPath cpu) const {
  const std::size_t weighed_end = std::max(begin, count_weighed(end));
  if (curve == Curve::table && weighed_end == end) return table + begin;

  const std::size_t count = weighed_end - begin;
  const auto first_rank = static_cast<double>(begin + 1);
  if (curve == Curve::table) {
    for (std::size_t i = 0; i < count; ++i) spare[i] = table[begin + i];
  } else if (curve == Curve::hyperbolic) {
    write_reciprocals(first_rank, count, spare, cpu);
  } else if (curve == Curve::average_precision && begin > 0) {
    write_reciprocals(first_rank - 1, count, spare, cpu);
  } else {
    for (std::size_t i = 0; i < count; ++i) spare[i] = at(first_rank + static_cast<double>(i));
  }
  std::fill(spare + count, spare + (end - begin), 0.0);
  return spare;
}

Buffer<double> Weigher::tabulate(std::size_t n, const Team& team) const {
  Buffer<double> all(n);
  team.for_blocks(n, [&](std::size_t begin, std::size_t end) {
    const double* block = top_weights(begin, end, &all[begin], team.cpu());
    if (block != &all[begin]) std::copy(block, block + (end - begin), &all[begin]);
  });
  return all;
}

double sum_weights(const Weigher& weigher, std::size_t begin, std::size_t end, const Team& team) {
  if (end - begin <= kBatch && weigher.covers(end))
    return std::accumulate(weigher.table + begin, weigher.table + end, 0.0);
  std::array<double, kBatch> spare;
  Sum sum;
  for (std::size_t from = begin; from < end; from += kBatch) {
    if ((from - begin) % kBlock == kBlock - kBatch) team.checkpoint();
    const std::size_t count = std::min(kBatch, end - from);
    const double* weights = weigher.weights(from, from + count, spare.data(), team.cpu());
    sum.add(std::accumulate(weights, weights + count, 0.0));
  }
  return sum.value();
}

namespace {

// Longer than any ranking that has masks, which add up their ties one by one.
constexpr Index kLongTie = 129;

// The sum of 1 / p over the positions p > 0 of a long tie. From 32 on, the asymptotic series of the
// harmonic numbers is exact to rounding.
double sum_ap_weights(Run tie) {
  constexpr Index kFirstInSeries = 32;
  double sum = 0;
  for (Index p = std::max<Index>(tie.begin, 1); p < kFirstInSeries; ++p) sum += 1.0 / p;
  const auto tail = [](double p) {
    const double s = 1 / (p * p);
    return 0.5 / p + s * (1.0 / 12 - s * (1.0 / 120 - s * (1.0 / 252 - s / 240)));
  };
  const double from = std::max(tie.begin, kFirstInSeries);
  return sum + (std::log1p((tie.end - from) / from) + (tail(from) - tail(tie.end)));
}

// At -O2, std::fill() stores one double at a time.
void fill_doubles(double* from, std::size_t n, double value) {
  std::size_t filled = std::min<std::size_t>(n, 16);
  std::fill_n(from, filled, value);
  for (; filled < n; filled *= 2) std::copy_n(from, std::min(filled, n - filled), from + filled);
}

}  // namespace

RankWeights::RankWeights(const Weigher& weigher, const Runs& ties, TieWeight rule, const Team& team,
                         bool is_ap)
    : weigher_(weigher), ties_(ties), cpu_(team.cpu()) {
  if (rule == TieWeight::own || ties.empty()) return;
  shared_.resize(ties.size());
  const Team solo = team.solo();
  // One thread, since a single tie may hold all the work.
  for_each_run_part(ties, ties.back().end, solo, [&](const Run& run, Index from, Index) {
    if (from != run.begin) return;
    const Index count = rule == TieWeight::first ? 1 : run.size();
    const bool is_closed = is_ap && count >= kLongTie;
    const double mean =
        (is_closed ? sum_ap_weights(run) : sum_weights(weigher, from, from + count, solo)) / count;
    shared_[&run - ties.data()] = rule == TieWeight::within ? weight_within(run, mean) : mean;
  });
}

const double* RankWeights::share(const double* own, std::size_t begin, std::size_t end,
                                 double* spare) const {
  if (shared_.empty()) return own;
  if (own != spare) std::copy(own, own + (end - begin), spare);
  for_each_run(ties_, begin, end, [&](const Run& run, std::size_t from, std::size_t to) {
    fill_doubles(spare + (from - begin), to - from, shared_[&run - ties_.data()]);
  });
  return spare;
}

}  // namespace weightedtau
