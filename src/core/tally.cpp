#include "tally.h"

#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>

#include "counting.h"
#include "vectors.h"

namespace weightedtau {
namespace {

// The terms of a sum are added in these fixed lanes, whatever the width of the vectors.
constexpr std::size_t kLanes = 8;

double dot(const double* weights, const Index* counts, std::size_t n, CpuPath cpu) {
  if (counts == nullptr) return 0;
  std::array<double, kLanes> lanes;
  run_on(cpu, [=, &lanes](auto instructions) WEIGHTEDTAU_INLINE {
    using Doubles = typename decltype(instructions)::Doubles;
    constexpr std::size_t kWidth = sizeof(Doubles) / sizeof(double);
    std::array<Doubles, kLanes / kWidth> sums{};
    for (std::size_t i = 0; i + kLanes <= n; i += kLanes) {
#pragma GCC unroll 4
      for (std::size_t part = 0; part < sums.size(); ++part) {
        Doubles weight;
        Doubles count;
        load(weight, weights + i + part * kWidth);
        instructions.load_counts(count, counts + i + part * kWidth);
        sums[part] += weight * count;
      }
    }
#pragma GCC unroll 4
    for (std::size_t part = 0; part < sums.size(); ++part) store(&lanes[part * kWidth], sums[part]);
  });
  double sum = std::accumulate(lanes.begin(), lanes.end(), 0.0);
  for (std::size_t i = n - n % kLanes; i < n; ++i) sum += weights[i] * counts[i];
  return sum;
}

// difference = from - counts, where null counts are zeros.
const Index* subtract(const Index* from, const Index* counts, std::size_t n, Index* difference,
                      CpuPath cpu) {
  if (counts == nullptr) return from;
  run_on(cpu, [=](auto instructions) WEIGHTEDTAU_INLINE {
    using Counts = typename decltype(instructions)::Counts;
    for_lanes<Counts, Index>(n, [&](auto& lanes, std::size_t i) WEIGHTEDTAU_INLINE {
      load(lanes, from + i);
      auto less = lanes;
      load(less, counts + i);
      store(difference + i, lanes - less);
    });
  });
  return difference;
}

// Writes the partners within `run` of the positions [from, to). They change by a fixed step.
void write_partners(Run run, std::size_t from, std::size_t to, Partners partners, Index* counts) {
  const Index step = partners.above - partners.below;
  std::size_t i = 0;
  auto lanes =
      partners.within(run, from) + PortableInstructions::Counts{0, step, 2 * step, 3 * step};
#pragma GCC unroll 2
  for (; i + 4 <= to - from; i += 4, lanes += 4 * step) store(counts + i, lanes);
  for (; i < to - from; ++i) counts[i] = partners.within(run, from + i);
}

// Null if none of the positions [begin, end) is tied.
const Index* tied_partners(const Runs& ties, std::size_t begin, std::size_t end, Partners partners,
                           Index* counts) {
  const Index* found = nullptr;
  for_each_run(ties, begin, end, [&](Run run, std::size_t from, std::size_t to) {
    if (found == nullptr) std::fill_n(counts, end - begin, 0);
    found = counts;
    write_partners(run, from, to, partners, counts + (from - begin));
  });
  return found;
}

}  // namespace

PairWeights PartnerCounts::at(std::size_t i) const {
  const auto value = [i](const Index* counts) { return counts == nullptr ? 0.0 : counts[i]; };
  return {value(concordant),
          value(discordant),
          {value(tied_only[kX]), value(tied_only[kY])},
          value(tied_both)};
}

Tally::Tally(Orders orders, Partners partners, const Team& team)
    : orders_(std::move(orders)), partners_(partners), cpu_(team.cpu()) {
  if (!orders_.items.empty()) {
    x_items_ = in_x_order<Index>(orders_, team, [&](std::size_t q) { return orders_.items[q]; });
  }
  discordant_ = count_discordant(std::move(orders_.x_position), partners, team);
}

PartnerCounts Tally::counts(Axis axis, std::size_t begin, std::size_t end, Spare& spare) const {
  const std::size_t n = end - begin;
  auto& [rest, own, others, joint] = spare;
  PartnerCounts counts;
  counts.discordant = &discordant_[axis][begin];
  counts.tied_both = tied_partners(orders_.joint_ties[axis], begin, end, partners_, joint.data());
  if (!orders_.other_ties[axis].empty()) {
    counts.tied_only[other(axis)] =
        subtract(&orders_.other_ties[axis][begin], counts.tied_both, n, others.data(), cpu_);
  }
  const Index* own_ties = tied_partners(orders_.ties[axis], begin, end, partners_, own.data());

  write_partners(make_run(0, orders_.n), begin, end, partners_, rest.data());
  for (const Index* known : {counts.discordant, own_ties, counts.tied_only[other(axis)]}) {
    subtract(rest.data(), known, n, rest.data(), cpu_);
  }
  counts.concordant = rest.data();
  counts.tied_only[axis] = subtract(own_ties, counts.tied_both, n, own.data(), cpu_);
  return counts;
}

PairWeights Tally::weigh(Axis axis, const RankWeights& weights, std::size_t begin,
                         std::size_t end) const {
  PairWeights total;
  const auto add = [&](std::size_t, std::size_t n, const double* w, const PartnerCounts& of) {
    const auto sum = [&](const Index* counts) { return dot(w, counts, n, cpu_); };
    total += {sum(of.concordant),
              sum(of.discordant),
              {sum(of.tied_only[kX]), sum(of.tied_only[kY])},
              sum(of.tied_both)};
  };
  for_batches(axis, weights, begin, end, add);
  return total;
}

PairWeights Tally::weigh(Axis axis, const RankWeights& weights, const Team& team) const {
  std::vector<PairWeights> blocks(count_blocks(size()));
  team.for_blocks(size(), [&](std::size_t begin, std::size_t end) {
    blocks[begin / kBlock] = weigh(axis, weights, begin, end);
  });
  PairWeights total;
  for (const PairWeights& block : blocks) total += block;
  return total;
}

}  // namespace weightedtau
