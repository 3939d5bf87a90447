#include "weigh/tally.h"

#include <numeric>
#include <utility>
#include <vector>

#include "count/discordance.h"

namespace weightedtau {
namespace {

// The terms of a sum are added in these fixed lanes, whatever the width of the vectors.
constexpr std::size_t kLanes = 4;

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

template <bool Tied, bool Uniform = false>
PairWeights weigh_batch(const PartnerCounts& of, const double* weights, std::size_t n,
                        CpuPath cpu) {
  Kinds<std::array<double, kLanes>> lanes{};
  run_on(cpu, [=, &lanes](auto instructions) WEIGHTEDTAU_INLINE {
    using Doubles = typename decltype(instructions)::Doubles;
    constexpr std::size_t kParts = kLanes * sizeof(double) / sizeof(Doubles);
    Kinds<std::array<Doubles, kParts>> sums{};
    FourCounts total = of.first_total + FourCounts{0, 1, 2, 3} * of.total_step;
    for (std::size_t i = 0; i + kLanes <= n;
         i += kLanes, total += Uniform ? 0 : 4 * of.total_step) {
      const Kinds<FourCounts> counts = separate<Tied>(of, Uniform ? 0 : i, total);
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
  if (of.uniform) return weigh_batch<true, true>(of, weights, n, cpu);
  return of.own_ties != nullptr ? weigh_batch<true>(of, weights, n, cpu)
                                : weigh_batch<false>(of, weights, n, cpu);
}

}  // namespace

PairWeights PartnerCounts::at(std::size_t i) const {
  if (uniform) i = 0;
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

Tally::Tally(const CollapsedPairing& pairing, Partners partners, const Team& team)
    : partners_(partners), team_(team), clumps_(count_clumps(pairing, partners, team_.cpu())) {
  orders_.n = pairing.items();
  orders_.ties = {pairing.columns[kX]->ties, pairing.columns[kY]->ties};
}

PartnerCounts Tally::counts(Axis axis, std::size_t begin, std::size_t end, Spare& spare) const {
  const Index total = partners_.within(make_run(0, orders_.n), begin);
  const Index step = partners_.step();
  if (!clumps_[axis].empty()) {
    const bool uniform = spread_clumps(clumps_[axis], partners_, begin, end, team_.paths(), spare);
    const auto& [discordant, own, others, joint] = spare;
    return {axis, total, step, discordant.data(), own.data(), others.data(), joint.data(), uniform};
  }
  PartnerCounts counts{axis, total, step, &discordant_[axis][begin]};
  if (orders_.ties[kX].empty() && orders_.ties[kY].empty() && team_.paths().take(Path::untied_sums))
    return counts;
  const auto expand = [&](const Runs& ties, CountBatch& batch) {
    return ties.empty() ? kZeros.data() : tied_partners(ties, begin, end, partners_, batch);
  };
  const Buffer<Index>& others = orders_.other_ties[axis];
  counts.own_ties = expand(orders_.ties[axis], spare[0]);
  counts.other_ties = others.empty() ? kZeros.data() : &others[begin];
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
  const auto ranked = [&](Axis axis) {
    return RankWeights(weigher, ties(axis), plan.ranks_by[axis] ? plan.tie_weight : TieWeight::own,
                       team_);
  };
  const std::array<RankWeights, 2> weights = {ranked(kX), ranked(kY)};
  std::vector<PairsByAxis> blocks(count_blocks(size()));
  team_.for_blocks(size(), [&](std::size_t begin, std::size_t end) {
    Spare spare;
    alignas(64) std::array<double, kBatch> spare_own, spare_shared;
    PairsByAxis sums;
    for (std::size_t from = begin; from < end; from += kBatch) {
      const std::size_t to = std::min(end, from + kBatch);
      const double* const own = weigher.weights(from, to, spare_own.data(), team_.cpu());
      for (const Axis axis : {kX, kY}) {
        if (!plan.ranks_by[axis]) continue;
        const double* const shared = weights[axis].share(own, from, to, spare_shared.data());
        sums[axis] += weigh_batch(counts(axis, from, to, spare), shared, to - from, team_.cpu());
      }
    }
    blocks[begin / kBlock] = sums;
  });
  PairsByAxis total;
  for (const PairsByAxis& block : blocks) total += block;
  return total;
}

}  // namespace weightedtau
