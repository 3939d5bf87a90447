#include "statistics/items.h"

#include <array>
#include <cstddef>
#include <utility>

#include "base/buffer.h"
#include "base/buffer_fill.h"
#include "base/team.h"
#include "sort/sort.h"
#include "sort/ties.h"
#include "statistics/correlation.h"
#include "statistics/outcome.h"
#include "weigh/by_counting.h"
#include "weigh/pair_weights.h"
#include "weigh/plan.h"
#include "weigh/prepared_plan.h"
#include "weigh/tally.h"
#include "weigh/weigher.h"

namespace weightedtau {
namespace {

// An item's weighted partners under one ranking, before that ranking's norms are known.
struct Share {
  double concordant = 0;
  double discordant = 0;
};

void write_ranks(const Tally& tally, Axis axis, bool averaged, const Team& team, double* ranks) {
  const Index* const items = tally.items(axis);
  team.for_each(tally.size(), [=](std::size_t i) { ranks[items[i]] = static_cast<double>(i + 1); });
  if (!averaged) return;
  for_each_run_part(tally.ties(axis), tally.size(), team, [=](Run run, Index from, Index to) {
    for (Index i = from; i < to; ++i) ranks[items[i]] = run.begin + (run.size() + 1) / 2.0;
  });
}

// Adds each item's weighted partners under one ranking, and with `out` their numbers too.
void add_shares(const Tally& tally, Axis axis, const Weigher& weigher, const Plan& plan,
                const Team& team, Buffer<Share>& shares, const ItemColumns* out) {
  const RankWeights weights(weigher, tally.ties(axis), plan.tie_weight, team);
  const auto add = [&](std::size_t begin, std::size_t end, const PartnerCounts& of) {
    std::array<double, kBatch> spare;
    const double* const by_rank = weights.weights(begin, end, spare.data());
    for (std::size_t i = 0; i < end - begin; ++i) {
      const Index item = tally.items(axis)[begin + i];
      const PairWeights counts = of.at(i);
      // The weigher has the items' own weights in sorted order within each joint tie.
      const double weight = plan.item_weights != nullptr ? plan.item_weights[item] : by_rank[i];
      shares[item].concordant += weight * counts.concordant;
      shares[item].discordant += weight * counts.discordant;
      if (out == nullptr) continue;
      out->concordant[item] += static_cast<int>(counts.concordant);
      out->discordant[item] += static_cast<int>(counts.discordant);
    }
  };
  team.for_blocks(tally.size(), [&](std::size_t begin, std::size_t end) {
    tally.for_batches(axis, begin, end, add);
  });
}

// Only the order of the rows decides which item of a clump has which rank, so all get the mean.
void even_out_clumps(const Tally& tally, Axis axis, const Team& team, Buffer<Share>& shares) {
  const Index* const items = tally.items(axis);
  for_each_run_part(tally.joint_ties(axis), tally.size(), team, [&](Run run, Index from, Index) {
    if (from != run.begin) return;
    Sum concordant;
    Sum discordant;
    for (Index i = run.begin; i < run.end; ++i) {
      concordant.add(shares[items[i]].concordant);
      discordant.add(shares[items[i]].discordant);
    }
    const Share mean{concordant.value() / run.size(), discordant.value() / run.size()};
    for (Index i = run.begin; i < run.end; ++i) shares[items[i]] = mean;
  });
}

}  // namespace

Status explain_items(Pairing pairing, const Plan& given, const Team& team, const ItemColumns& out) {
  const std::size_t n = pairing.x_labels.size();
  const PreparedPlan scaled = fit_plan(given, n, team);
  const Plan& plan = scaled.plan;
  const Status status =
      check_ties(n, first_tie_size(pairing.ties[kX]), first_tie_size(pairing.ties[kY]), plan);
  const Axis counted = plan.ranks_by[kX] ? kX : kY;
  std::array<Buffer<Share>, 2> shares;
  PairsByAxis totals;
  for (int* counts : {out.concordant, out.discordant}) fill_all(counts, n, 0, team);
  for (double* sums : {out.contribution, out.loss}) fill_all(sums, n, 0.0, team);

  const auto add = [&](const Tally& tally, const Weigher& weigher) {
    totals += tally.weigh(plan, weigher);
    for (const Axis axis : {kX, kY}) {
      write_ranks(tally, axis, plan.tie_weight == TieWeight::mean, team, out.rank[axis]);
      if (!plan.ranks_by[axis]) continue;
      if (shares[axis].empty()) shares[axis] = zeroed_buffer<Share>(n, team);
      add_shares(tally, axis, weigher, plan, team, shares[axis], axis == counted ? &out : nullptr);
      if (plan.item_weights == nullptr) even_out_clumps(tally, axis, team, shares[axis]);
    }
    if (out.clumps != nullptr) *out.clumps = tally.joint_ties(kX);
  };
  for_each_tally(std::move(pairing), plan, true, team, add);
  if (status != Status::ok) return status;

  for (const Axis axis : {kX, kY}) {
    if (!plan.ranks_by[axis]) continue;
    const double scale = totals[axis].norm_product() * (plan.ranks_by[other(axis)] ? 2 : 1);
    if (scale == 0) return Status::zero_norm;
    team.for_each(n, [&](std::size_t item) {
      const Share share = shares[axis][item];
      out.contribution[item] += (share.concordant - share.discordant) / scale;
      out.loss[item] += 2 * share.discordant / scale;
    });
  }
  return Status::ok;
}

}  // namespace weightedtau
