#include "statistics/profile.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <utility>
#include <vector>

#include "base/buffer.h"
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

using Profile = std::vector<PairWeights>;

// One order of a tally, with its positions counted from the top or from the bottom.
class End {
 public:
  End(const Tally& tally, Axis axis, Weigher::Tails tail)
      : tally_(tally),
        axis_(axis),
        tail_(tail),
        mirrored_ties_(is_bottom() ? mirror(tally.ties(axis), tally.size()) : Runs()) {}

  std::size_t size() const { return tally_.size(); }
  const Runs& ties() const { return is_bottom() ? mirrored_ties_ : tally_.ties(axis_); }

  RankWeights weights(const Weigher& weigher, TieWeight rule, const Team& team) const {
    return {weigher.among(size()).from(tail_), tally_.ties(axis_), rule, team};
  }

  PairWeights weigh(const RankWeights& weights, std::size_t begin, std::size_t end) const {
    return is_bottom() ? tally_.weigh(axis_, weights, size() - end, size() - begin)
                       : tally_.weigh(axis_, weights, begin, end);
  }

 private:
  bool is_bottom() const { return tail_ == Weigher::Tails::bottom; }

  const Tally& tally_;
  Axis axis_;
  Weigher::Tails tail_;
  Runs mirrored_ties_;
};

// Adds the sum over the positions before cuts[i] to profile[i]. The cuts never decrease.
void add_prefix_sums(const End& order, const RankWeights& weights,
                     const std::vector<std::size_t>& cuts, const Team& team, Profile& profile) {
  // First within each block, then across blocks.
  std::vector<PairWeights> before_block(count_blocks(cuts.back()) + 1);
  team.for_blocks(cuts.back(), [&](std::size_t begin, std::size_t end) {
    PairWeights sum;
    std::size_t done = begin;
    auto cut = std::upper_bound(cuts.begin(), cuts.end(), begin);
    for (; cut != cuts.end() && *cut <= end; ++cut) {
      sum += order.weigh(weights, done, *cut);
      done = *cut;
      profile[cut - cuts.begin()] += sum;
    }
    before_block[begin / kBlock + 1] = sum += order.weigh(weights, done, end);
  });
  for (std::size_t i = 1; i < before_block.size(); ++i) before_block[i] += before_block[i - 1];
  for (std::size_t i = 0; i < cuts.size(); ++i) {
    if (cuts[i] > 0) profile[i] += before_block[(cuts[i] - 1) / kBlock];
  }
}

// A depth inside a tie spreads the weight of the tie's first positions over all its items. Adds
// that part, and moves such cuts back to the start of their tie.
void add_split_ties(const End& order, const Weigher& weigher, const Team& team,
                    std::vector<std::size_t>& cuts, Profile& profile) {
  const Runs& ties = order.ties();
  const RankWeights ones = order.weights({Weigher::Curve::constant}, TieWeight::own, team);
  for (std::size_t i = 0; i < cuts.size();) {
    const auto run = run_reaching(ties, cuts[i]);
    if (run == ties.end() || cuts[i] <= run->begin) {
      ++i;
      continue;
    }
    PairWeights counts;
    team.for_blocks_in_order(run->size(), [&](std::size_t begin, std::size_t end) {
      counts += order.weigh(ones, run->begin + begin, run->begin + end);
    });
    Sum weight;
    for (std::size_t done = run->begin; i < cuts.size() && cuts[i] < run->end; ++i) {
      weight.add(sum_weights(weigher, done, cuts[i], team));
      done = cuts[i];
      profile[i].add(counts, weight.value() / run->size());
      cuts[i] = run->begin;
    }
  }
}

void add_induced(const End& order, const Weigher& weigher, TieWeight tie_weight,
                 const std::vector<double>& depths, const Team& team, Profile& profile) {
  std::vector<std::size_t> cuts(depths.size());
  std::transform(depths.begin(), depths.end(), cuts.begin(), [&](double depth) {
    return static_cast<std::size_t>(std::min(depth, static_cast<double>(order.size())));
  });
  if (tie_weight == TieWeight::mean) add_split_ties(order, weigher, team, cuts, profile);
  add_prefix_sums(order, order.weights(weigher, tie_weight, team), cuts, team, profile);
}

void add_given(const Tally& tally, const double* item_weights, const double* item_ranks,
               const std::vector<double>& depths, const Team& team, Profile& profile) {
  const auto add = [&](std::size_t begin, std::size_t end, const PartnerCounts& counts) {
    for (std::size_t i = 0; i < end - begin; ++i) {
      const Index item = tally.items(kX)[begin + i];
      const auto depth = std::lower_bound(depths.begin(), depths.end(), item_ranks[item]);
      if (depth == depths.end()) continue;
      profile[depth - depths.begin()].add(counts.at(i), item_weights[item]);
    }
  };
  team.for_blocks_in_order(tally.size(), [&](std::size_t begin, std::size_t end) {
    tally.for_batches(kX, begin, end, add);
  });
  for (std::size_t i = 1; i < profile.size(); ++i) profile[i] += profile[i - 1];
}

}  // namespace

Status profile_depths(Pairing pairing, const Plan& plan, const std::vector<double>& depths,
                      const double* item_ranks, const Team& team, double* values) {
  const Status status = check_ties(pairing.x_labels.size(), first_tie_size(pairing.ties[kX]),
                                   first_tie_size(pairing.ties[kY]), plan);
  if (status != Status::ok || depths.empty()) return status;

  const bool given = plan.item_weights != nullptr;
  const PreparedPlan scaled = fit_plan(plan, pairing.x_labels.size(), team);
  std::array<Profile, 2> profiles;
  const auto add = [&](const Tally& tally, const Weigher& weigher) {
    for (const Axis axis : {kX, kY}) {
      if (!plan.ranks_by[axis]) continue;
      profiles[axis].resize(depths.size());
      if (given) {
        add_given(tally, scaled.plan.item_weights, item_ranks, depths, team, profiles[axis]);
        continue;
      }
      for (const Weigher::Tails tail : ends_of(weigher.tails)) {
        add_induced(End(tally, axis, tail), weigher.from(Weigher::Tails::top), plan.tie_weight,
                    depths, team, profiles[axis]);
      }
    }
  };
  for_each_tally(std::move(pairing), scaled.plan, given, team, add);
  for (std::size_t i = 0; i < depths.size(); ++i) {
    values[i] = plan.average([&](Axis axis) { return profiles[axis][i].tau(); });
  }
  return Status::ok;
}

}  // namespace weightedtau
