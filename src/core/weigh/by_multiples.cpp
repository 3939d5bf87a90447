#include "weigh/by_multiples.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <type_traits>
#include <utility>
#include <variant>

#include "base/buffer.h"
#include "base/buffer_fill.h"
#include "base/paths.h"
#include "base/simd.h"
#include "base/team.h"
#include "count/partners.h"
#include "count/prefix_counts.h"
#include "sort/ordered_rows.h"
#include "sort/sort.h"
#include "sort/ties.h"
#include "weigh/pair_weights.h"
#include "weigh/plan.h"
#include "weigh/prepared_plan.h"
#include "weigh/product_kernel.h"
#include "weigh/running_weights.h"
#include "weigh/sample.h"
#include "weigh/weigher.h"
#include "weigh/weighted_items.h"

namespace weightedtau {
namespace {

// How many of the rows are tied in either vector.
enum class Ties { none, few, many };

// Where a clump and its level lie in the sample's order.
struct Place {
  Run clump;
  Run level;
};

WEIGHTEDTAU_INLINE inline Place place_of(const Sample& sample, Sample::Clump clump,
                                         Index position) {
  return {{position, position + clump.size},
          {sample.own_begins[clump.own], sample.own_begins[clump.own + 1]}};
}

// The total weight of a clump, by its place.
WEIGHTEDTAU_INLINE inline double weight_at(Place place, const RunningWeights& running,
                                           TieWeight rule, Index items) {
  if (rule == TieWeight::own) return running.of(place.clump, items);
  if (rule == TieWeight::first) place.level.end = place.level.begin + 1;
  return running.of(place.level, items) *
         (static_cast<double>(place.clump.size()) / place.level.size());
}

// The AP weight of each pair inside a level.
WEIGHTEDTAU_INLINE inline double weight_inside(Run level, const RunningWeights& running) {
  return weight_within(level, running.of(level, 0) / level.size());
}

// The partners that one item of a clump has on one side of it.
struct Side {
  Index all;
  Index discordant;
  Index tied_in_own = 0;  // and not in the other vector
  Index tied_in_other = 0;
};

// A clump's weight counts once for each of the `Counted` partners of any one of its items.
// `tied_only` is by own and other here.
template <const Partners& Counted, bool Tied>
WEIGHTEDTAU_INLINE inline void add_partners(PairWeights& pairs, double weight, Side above,
                                            Side below) {
  const auto count = [&](Index Side::*kind) {
    return static_cast<int>(Counted.above * above.*kind + Counted.below * below.*kind);
  };
  const int discordant = count(&Side::discordant);
  const int in_own = count(&Side::tied_in_own);
  const int in_other = count(&Side::tied_in_other);
  pairs.concordant += weight * (count(&Side::all) - discordant - in_own - in_other);
  pairs.discordant += weight * discordant;
  if (Tied) {
    pairs.tied_only[0] += weight * in_own;
    pairs.tied_only[1] += weight * in_other;
  }
}

// Takes the clumps in the own order. Say that one has 5 items above it, of which 2 are better in
// the other vector and 1 is equal there. The other 2 are discordant. And if 6 items in all are
// better in the other vector, the 4 that have not yet come are discordant partners below it.
template <Ties Amount>
PairWeights weigh_sums(const Sample& sample, const Plan& plan, const RunningWeights* lower,
                       const RunningWeights* upper, const Team& team) {
  Buffer<Index> seen_storage =
      zeroed_buffer<Index>(Amount == Ties::none ? 0 : sample.other_levels(), team);
  const TieWeight rule = plan.tie_weight;
  // The mean over a level that is just one clump changes nothing.
  const TieWeight untied_rule = rule == TieWeight::mean ? TieWeight::own : rule;
  const bool asymmetric = plan.asymmetric;
  const bool weighs_within = plan.weighs_within_ties() || plan.statistic == Statistic::ap_a;
  PairWeights total;
  const auto weigh = [=, &sample, &team, &total, seen = seen_storage.data(), n = sample.items()](
                         auto, auto& earlier) WEIGHTEDTAU_INLINE {
    const Sample::Clump* const clumps = sample.clumps.data();
    const Index* const other_begins = sample.other_begins.data();
    Index position = 0;
    for (std::size_t begin = 0; begin < sample.count; begin += kBatch) {
      if (begin % kBlock == kBlock - kBatch) team.checkpoint();
      PairWeights pairs;
      for (std::size_t k = begin, stop = std::min(sample.count, begin + kBatch); k < stop; ++k) {
        const Index ahead = clumps[k + Sample::kAhead].other;
        __builtin_prefetch(other_begins + ahead);
        __builtin_prefetch(earlier.nodes[0] + ahead / 16);
        if (Amount == Ties::many) __builtin_prefetch(seen + ahead);

        // 1. Count the earlier items that are better in the other vector.
        const Sample::Clump clump = clumps[k];
        const Run own = {position, position + clump.size};
        const Index better = earlier.add(clump.other, clump.size);
        const Run in_other = {other_begins[clump.other], other_begins[clump.other + 1]};
        Side above{own.begin, own.begin - better};
        Side below{n - own.end, in_other.begin - better};
        const auto add = [&](auto tied, Place place, TieWeight by) WEIGHTEDTAU_INLINE {
          const double weight =
              lower != nullptr ? weight_at(place, *lower, by, n) : sample.weights[k];
          if (!asymmetric) return add_partners<kAllPartners, tied>(pairs, weight, above, below);
          add_partners<kPartnersAbove, tied>(pairs, weight, above, below);
          if (upper == nullptr) return;
          add_partners<kPartnersBelow, tied>(pairs, weight_at(place, *upper, by, n), above, below);
        };
        position = own.end;

        // 2. That is all for a clump that has both its levels to itself.
        const Place place =
            Amount == Ties::none ? Place{own, own} : place_of(sample, clump, own.begin);
        const bool is_alone = place.level.size() + in_other.size() == 2 * clump.size;
        if (Amount == Ties::none || (Amount == Ties::few && __builtin_expect(is_alone, 1))) {
          add(std::false_type(), {own, own}, untied_rule);
          continue;
        }

        // 3. Otherwise set the tied partners apart.
        const Index equal = std::exchange(seen[clump.other], seen[clump.other] + clump.size);
        above = {above.all, above.discordant - equal, own.begin - place.level.begin, equal};
        below.tied_in_own = place.level.end - own.end;
        below.tied_in_other = in_other.size() - equal - clump.size;
        const double tied_before = pairs.tied_only[0];
        add(std::true_type(), place, rule);
        if (weighs_within && above.tied_in_own > 0) {
          const double count = static_cast<double>(clump.size) * above.tied_in_own;
          pairs.tied_only[0] = tied_before + count * weight_inside(place.level, *lower);
        }
      }
      total += PairWeights(pairs);
    }
  };
  with_prefix_counts(sample.other_levels(), team.cpu(), weigh);
  return total;
}

// The AP weight of the pairs that are tied in both vectors, but for the copies of one row.
template <class Multiple>
double weigh_equal_rows(const OrderedRows& ordered, const Multiple* multiples, const Sample& sample,
                        const RunningWeights& running, const Team& team) {
  double total = 0;
  double pairs = 0;     // so far in this level
  double in_clump = 0;  // items so far
  const std::size_t n = ordered.rows.size();
  team.for_each_in_order(n, [&](std::size_t i) {
    const auto [own, other] = ordered.rows[i].levels;
    const double multiple = multiples[ordered.rows[i].unit];
    pairs += in_clump * multiple;
    const bool ends_level = i + 1 == n || ordered.rows[i + 1].levels[0] != own;
    in_clump = ends_level || ordered.rows[i + 1].levels[1] != other ? 0 : in_clump + multiple;
    if (!ends_level || pairs == 0) return;
    const Run level = {sample.own_begins[own], sample.own_begins[own + 1]};
    total += std::exchange(pairs, 0) * weight_inside(level, running);
  });
  return total;
}

// Under products a clump is like one item with the weight of all of them.
PairWeights weigh_products(const Sample& sample, const Plan& plan, const RunningWeights* lower,
                           const RunningWeights* upper, const Team& team) {
  const std::size_t n = sample.count;
  Buffer<WeightedItem<2>> items(n);
  Buffer<WeightedItem<2>> turned(n);  // such that just the concordant pairs are exchanged

  // 1. Weigh the clumps, and their pairs with the earlier ones of the same level.
  Buffer<Sum> in_other = zeroed_buffer<Sum>(sample.other_levels(), team);
  Sum in_own;
  std::array<Sum, 2> tied;
  Index position = 0;
  std::size_t level_start = 0;
  team.for_each_in_order(n, [&](std::size_t k) {
    const Sample::Clump clump = sample.clumps[k];
    const Place place = place_of(sample, clump, position);
    const double later = lower != nullptr
                             ? weight_at(place, *lower, plan.tie_weight, sample.items())
                             : sample.weights[k];
    const double earlier =
        upper != nullptr ? weight_at(place, *upper, plan.tie_weight, sample.items()) : later;
    items[k] = {{earlier, later}, clump.other};
    turned[k] = {{earlier, later}, static_cast<Index>(sample.other_levels() - 1 - clump.other)};
    tied[0].add(later * in_own.value());
    tied[1].add(later * in_other[clump.other].value());
    in_own.add(earlier);
    in_other[clump.other].add(earlier);
    position += clump.size;
    if (position < place.level.end) return;
    std::reverse(&turned[std::exchange(level_start, k + 1)], turned.data() + k + 1);
    in_own = Sum();
  });
  in_other = {};

  // 2. Weigh the exchanges.
  PairWeights pairs{0, 0, {tied[0].value(), tied[1].value()}};
  Buffer<WeightedItem<2>> spare(n);
  const auto weigh = ProductKernel<WeightedItem<2>>::weigh;
  pairs.discordant = weigh(items.data(), spare.data(), n, sample.other_levels(), team);
  pairs.concordant = weigh(turned.data(), spare.data(), n, sample.other_levels(), team);
  return pairs;
}

}  // namespace

MultiplesPlan::MultiplesPlan(const Plan& given, std::size_t rows, std::size_t most_items,
                             const Team& team)
    : scaled_(fit_plan(given, given.item_weights != nullptr ? rows : most_items, team)) {
  if (plan().item_weights == nullptr) lower_.emplace(plan().weigher, most_items, team);
  if (plan().upper) upper_.emplace(*plan().upper, most_items, team);
}

RowsByAxis MultiplesPlan::order(const Column& x, const Column& y, const Index* units,
                                const Team& team) const {
  RowsByAxis rows;
  if (plan().ranks_by[kX]) rows[kX] = order_rows(x, y, units, plan().item_weights, team);
  if (plan().ranks_by[kY]) rows[kY] = order_rows(y, x, units, plan().item_weights, team);
  return rows;
}

PairWeights MultiplesPlan::weigh(const RowsByAxis& rows, Axis axis, Multiples multiples,
                                 const Team& team) const {
  const OrderedRows& ordered = rows[axis];
  const std::size_t n = ordered.rows.size();
  const bool additive = plan().combine == Combine::additive;
  const std::size_t repeats = 2 * n - ordered.own_levels - ordered.other_levels;
  const bool untied = additive && repeats == 0 && team.paths().take(Path::untied_sums);
  const auto find = [&](const auto* of) {
    return untied ? find_sample<false>(ordered, of, team) : find_sample<true>(ordered, of, team);
  };
  // Older macOS lacks std::visit().
  const auto* const bytes = std::get_if<0>(&multiples);
  const Sample sample = bytes != nullptr ? find(*bytes) : find(*std::get_if<1>(&multiples));
  auto* weigh_sample = weigh_sums<Ties::many>;
  if (team.paths().take(Path::few_ties, repeats <= n / 32)) weigh_sample = weigh_sums<Ties::few>;
  if (untied) weigh_sample = weigh_sums<Ties::none>;
  if (!additive) weigh_sample = weigh_products;
  const RunningWeights* const lower = lower_ && ordered.weights.empty() ? &*lower_ : nullptr;
  PairWeights pairs = weigh_sample(sample, plan(), lower, upper_ ? &*upper_ : nullptr, team);
  if (axis == kY) std::swap(pairs.tied_only[0], pairs.tied_only[1]);
  if (plan().statistic == Statistic::ap_a && ordered.has_equal_rows && !untied) {
    const auto weigh_equal = [&](const auto* of) {
      return weigh_equal_rows(ordered, of, sample, *lower_, team);
    };
    pairs.tied_both =
        bytes != nullptr ? weigh_equal(*bytes) : weigh_equal(*std::get_if<1>(&multiples));
  }
  return pairs;
}

double MultiplesPlan::weight_of(Run positions, Run level, TieWeight rule) const {
  if (rule == TieWeight::within) return positions.size() * weight_inside(level, *lower_);
  return lower_ ? weight_at({positions, level}, *lower_, rule, plan().weigher.items) : 0;
}

}  // namespace weightedtau
