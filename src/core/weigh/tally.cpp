#include "weigh/tally.h"

#include <array>
#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

#include "base/buffer.h"
#include "base/paths.h"
#include "base/simd.h"
#include "base/team.h"
#include "count/discordance.h"
#include "count/orders.h"
#include "count/partners.h"
#include "count/tie_counts.h"
#include "sort/ties.h"
#include "weigh/batch_sums.h"
#include "weigh/pair_weights.h"
#include "weigh/plan.h"
#include "weigh/weigher.h"

namespace weightedtau {
namespace {

constexpr std::array<Index, kBatch> kZeros{};

// Concordant, discordant, tied in the own vector only, in the other only, and in both.
template <class T>
using Kinds = std::array<T, 5>;

template <class T>
PairWeights by_axis(const Kinds<T>& kinds, Axis axis) {
  PairWeights pairs{1.0 * kinds[0], 1.0 * kinds[1], {}, 1.0 * kinds[4]};
  pairs.tied_only[axis] = kinds[2];
  pairs.tied_only[other(axis)] = kinds[3];
  return pairs;
}

// `Counts` is one count or a vector of them.
template <bool Tied, class Counts>
WEIGHTEDTAU_INLINE inline Kinds<Counts> separate(const PartnerCounts& of, std::size_t i,
                                                 Counts total) {
  Counts discordant, own{}, others{}, joint{};
  load(discordant, of.discordant + i);
  if constexpr (Tied) {
    load(own, of.own_ties + i);
    load(others, of.other_ties + i);
    load(joint, of.joint_ties + i);
  }
  return {total - discordant - own - (others - joint), discordant, own - joint, others - joint,
          joint};
}

template <bool Tied>
PairWeights weigh_batch(const PartnerCounts& of, const double* weights, std::size_t n,
                        CpuPath cpu) {
  Kinds<std::array<double, kLanes>> lanes{};
  run_on(cpu, [=, &lanes](auto instructions) WEIGHTEDTAU_INLINE {
    using Doubles = typename decltype(instructions)::Doubles;
    constexpr std::size_t kParts = kLanes * sizeof(double) / sizeof(Doubles);
    Kinds<std::array<Doubles, kParts>> sums{};
    FourCounts total = of.first_total + FourCounts{0, 1, 2, 3} * of.total_step;
    for (std::size_t i = 0; i + kLanes <= n; i += kLanes, total += 4 * of.total_step) {
      const Kinds<FourCounts> counts = separate<Tied>(of, i, total);
#pragma GCC unroll 5
      for (std::size_t kind = 0; kind < (Tied ? 5 : 2); ++kind) {
        instructions.add_products(sums[kind], weights + i, counts[kind]);
      }
    }
#pragma GCC unroll 10
    for (std::size_t at = 0; at < 5 * kParts; ++at) {
      const Doubles sum = sums[at / kParts][at % kParts];
      store(&lanes[at / kParts][at % kParts * kLanes / kParts], sum);
    }
  });
  Kinds<double> sums;
  for (std::size_t kind = 0; kind < sums.size(); ++kind) {
    sums[kind] = std::accumulate(lanes[kind].begin(), lanes[kind].end(), 0.0);
  }
  PairWeights pairs = by_axis(sums, of.axis);
  for (std::size_t i = n - n % kLanes; i < n; ++i) pairs.add(of.at(i), weights[i]);
  return pairs;
}

PairWeights weigh_batch(const PartnerCounts& of, const double* weights, std::size_t n,
                        CpuPath cpu) {
  return of.own_ties != nullptr ? weigh_batch<true>(of, weights, n, cpu)
                                : weigh_batch<false>(of, weights, n, cpu);
}

}  // namespace

PairWeights PartnerCounts::at(std::size_t i) const {
  const Index total = first_total + static_cast<Index>(i) * total_step;
  const Kinds<Index> counts =
      own_ties != nullptr ? separate<true>(*this, i, total) : separate<false>(*this, i, total);
  return by_axis(counts, axis);
}

Tally::Tally(Orders orders, Partners partners, const Team& team)
    : orders_(std::move(orders)), partners_(partners), team_(team) {
  if (!orders_.items.empty()) {
    x_items_ = in_x_order<Index>(orders_, team, [&](std::size_t q) { return orders_.items[q]; });
  }
  discordant_ = count_discordant(std::move(orders_.x_position), partners, team);
}

PartnerCounts Tally::counts(Axis axis, std::size_t begin, std::size_t end, Spare& spare) const {
  const Index total = partners_.within(make_run(0, orders_.n), begin);
  const Index step = partners_.step();
  PartnerCounts counts{axis, total, step, &discordant_[axis][begin]};
  if (orders_.ties[kX].empty() && orders_.ties[kY].empty() && team_.paths().take(Path::untied_sums))
    return counts;
  const auto expand = [&](const Runs& ties, CountBatch& batch) {
    return ties.empty() ? kZeros.data() : tied_partners(ties, begin, end, partners_, batch);
  };
  const TieCounts& others = orders_.other_ties[axis];
  counts.own_ties = expand(orders_.ties[axis], spare[0]);
  counts.other_ties = others.empty() ? kZeros.data() : others.at(begin, end, spare[2]);
  counts.joint_ties = expand(orders_.joint_ties[axis], spare[1]);
  return counts;
}

PairWeights Tally::weigh(Axis axis, const RankWeights& weights, std::size_t begin,
                         std::size_t end) const {
  PairWeights total;
  std::array<double, kBatch> spare;
  for_batches(axis, begin, end, [&](std::size_t from, std::size_t to, const PartnerCounts& of) {
    total += weigh_batch(of, weights.weights(from, to, spare.data()), to - from, team_.cpu());
  });
  return total;
}

PairsByAxis Tally::weigh(const Plan& plan, const Weigher& weigher) const {
  const auto batch = [&](Axis axis, std::size_t begin, std::size_t end, const double* weights) {
    Spare spare;
    return weigh_batch(counts(axis, begin, end, spare), weights, end - begin, team_.cpu());
  };
  return sum_batches(size(), ties(kX), ties(kY), plan, weigher, team_, batch);
}

}  // namespace weightedtau
