#include "weigh/by_multiples.h"

#include <algorithm>
#include <array>
#include <cstring>
#include <utility>

#include "count/prefix_counts.h"
#include "weigh/product_kernel.h"

namespace weightedtau {
namespace {

// Enough clumps to hide a miss of the cache.
constexpr std::size_t kAhead = 16;

// The clumps of one sample, in the order of its rows. "Own" is the vector that ranks.
struct Sample {
  struct Clump {
    Index own;
    Index other;
    Index size;
  };

  Buffer<Clump> clumps;  // `count` of them, and kAhead empty ones
  std::size_t count = 0;
  Buffer<double> weights;      // the total of each clump, if the rows have their own
  Buffer<Index> own_begins;    // by level, and then the end
  Buffer<Index> other_begins;  // the same

  Index items() const { return own_begins[own_begins.size() - 1]; }
  std::size_t other_levels() const { return other_begins.size() - 1; }
};

// Without branches, which would be mispredicted: a third of a bootstrap's rows are absent.
template <bool Tied, class Multiple>
Sample find_sample(const OrderedRows& ordered, const Multiple* multiples, const Team& team) {
  const std::size_t n = ordered.rows.size();
  Sample sample{Buffer<Sample::Clump>(n + kAhead), 0,
                ordered.weights.empty() ? Buffer<double>() : zeroed_buffer<double>(n, team),
                Buffer<Index>(ordered.own_levels + 1), Buffer<Index>(ordered.other_levels + 1)};
  sample.own_begins[0] = sample.other_begins[0] = 0;
  struct State {
    std::size_t found = 0;
    Index position = 0;
    Index other_position = 0;
    Index size = 0;
  } state;
  team.for_blocks_in_order(
      n, [=, &state, rows = ordered.rows.data(), across = ordered.across.data(),
          weights = ordered.weights.data(), clumps = sample.clumps.data(),
          totals = sample.weights.data(), own_ends = sample.own_begins.data() + 1,
          other_ends = sample.other_begins.data() + 1](std::size_t begin, std::size_t end) {
        auto [found, position, other_position, size] = state;
        for (std::size_t i = begin; i < end; ++i)
          other_ends[Tied ? across[i].level : i] = other_position += multiples[across[i].unit];
        for (std::size_t i = begin; i < end; ++i) {
          const OrderedRows::PairedRow& row = rows[i];
          const Index multiple = multiples[row.unit];
          size += multiple;
          if (Tied) own_ends[row.levels[0]] = position += multiple;
          clumps[found] = {row.levels[0], row.levels[1], size};
          if (totals != nullptr) totals[found] += multiple * weights[i];
          const bool is_last =
              !Tied || i + 1 == n ||
              std::memcmp(&row.levels, &rows[i + 1].levels, sizeof row.levels) != 0;
          found += static_cast<Index>(is_last) & static_cast<Index>(size > 0);
          size &= static_cast<Index>(is_last) - 1;
        }
        state = {found, position, other_position, size};
      });
  sample.count = state.found;
  sample.own_begins[ordered.own_levels] = state.other_position;
  std::fill_n(&sample.clumps[sample.count], kAhead, Sample::Clump{});
  return sample;
}

// Where a clump and its level lie in the sample's order.
struct Place {
  Run clump;
  Run level;
};

template <bool Tied>
WEIGHTEDTAU_INLINE inline Place place_of(const Sample& sample, Sample::Clump clump,
                                         Index position) {
  const Run own = {position, position + clump.size};
  return {own, Tied ? Run{sample.own_begins[clump.own], sample.own_begins[clump.own + 1]} : own};
}

// The total weight of a clump, by its place.
WEIGHTEDTAU_INLINE inline double weight_at(Place place, const RunningWeights& running,
                                           TieWeight rule) {
  if (rule == TieWeight::own) return running.of(place.clump);
  if (rule == TieWeight::first) place.level.end = place.level.begin + 1;
  return running.of(place.level) * (static_cast<double>(place.clump.size()) / place.level.size());
}

// A clump's weight counts once for each partner of any one of its items.
template <bool Tied>
PairWeights weigh_sums(const Sample& sample, const Plan& plan, const RunningWeights* lower,
                       const RunningWeights* upper, const Team& team) {
  Buffer<Index> seen_storage = zeroed_buffer<Index>(Tied ? sample.other_levels() : 0, team);
  const TieWeight rule =
      !Tied && plan.tie_weight == TieWeight::mean ? TieWeight::own : plan.tie_weight;
  const Index with_below = plan.asymmetric ? 0 : ~Index{0};
  PairWeights total;
  with_prefix_counts(
      sample.other_levels(), team.cpu(),
      [=, &sample, &team, &total, seen = seen_storage.data(), n = sample.items()](
          auto, auto& earlier) WEIGHTEDTAU_INLINE {
        const Sample::Clump* const clumps = sample.clumps.data();
        const Index* const other_begins = sample.other_begins.data();
        Index position = 0;
        for (std::size_t begin = 0; begin < sample.count; begin += kBatch) {
          if (begin % kBlock == kBlock - kBatch) team.checkpoint();
          PairWeights pairs;
          for (std::size_t k = begin, stop = std::min(sample.count, begin + kBatch); k < stop;
               ++k) {
            const Index ahead = clumps[k + kAhead].other;
            __builtin_prefetch(other_begins + ahead);
            __builtin_prefetch(earlier.nodes[0] + ahead / 16);
            if (Tied) __builtin_prefetch(seen + ahead);
            const Sample::Clump clump = clumps[k];
            const Place place = place_of<Tied>(sample, clump, position);
            const Index end = place.clump.end;
            const Index better = earlier.add(clump.other, clump.size);
            const Index level_begin = other_begins[clump.other];
            const Index equal =
                Tied ? std::exchange(seen[clump.other], seen[clump.other] + clump.size) : 0;

            // All partners, the discordant, and those tied only in the own or only in the other
            // vector.
            using Counts = std::array<Index, 4>;
            const Counts above = {position, position - better - equal, position - place.level.begin,
                                  equal};
            const Counts below = {
                n - end, level_begin - better, place.level.end - end,
                Tied ? other_begins[clump.other + 1] - level_begin - equal - clump.size : 0};
            const auto add = [&](Index above_mask, Index below_mask,
                                 double weight) WEIGHTEDTAU_INLINE {
              const auto of = [&](int kind) {
                return static_cast<int>((above[kind] & above_mask) + (below[kind] & below_mask));
              };
              pairs.concordant += weight * (of(0) - of(1) - of(2) - of(3));
              pairs.discordant += weight * of(1);
              if (!Tied) return;
              pairs.tied_only[0] += weight * of(2);
              pairs.tied_only[1] += weight * of(3);
              pairs.tied_both += weight * (clump.size - 1);
            };
            add(~Index{0}, with_below,
                lower != nullptr ? weight_at(place, *lower, rule) : sample.weights[k]);
            if (upper != nullptr) add(0, ~Index{0}, weight_at(place, *upper, rule));
            position = end;
          }
          total += PairWeights(pairs);
        }
      });
  if (plan.asymmetric) total.tied_both /= 2;
  return total;
}

// Under products a clump is like one item with the weight of all of them.
PairWeights weigh_products(const Sample& sample, const Plan& plan, const RunningWeights* lower,
                           const RunningWeights* upper, const Team& team) {
  const std::size_t n = sample.count;
  Buffer<WeightedItem<2>> items(n);
  Buffer<WeightedItem<2>> turned(n);  // such that just the concordant pairs are exchanged
  Buffer<double> in_other = zeroed_buffer<double>(sample.other_levels(), team);
  double in_own = 0;
  PairWeights pairs;
  Index position = 0;
  std::size_t level_start = 0;
  team.for_each_in_order(n, [&](std::size_t k) {
    const Sample::Clump clump = sample.clumps[k];
    const Place place = place_of<true>(sample, clump, position);
    const double later =
        lower != nullptr ? weight_at(place, *lower, plan.tie_weight) : sample.weights[k];
    const double earlier = upper != nullptr ? weight_at(place, *upper, plan.tie_weight) : later;
    items[k] = {{earlier, later}, clump.other};
    turned[k] = {{earlier, later}, static_cast<Index>(sample.other_levels() - 1 - clump.other)};
    pairs.tied_only[0] += later * std::exchange(in_own, in_own + earlier);
    pairs.tied_only[1] +=
        later * std::exchange(in_other[clump.other], in_other[clump.other] + earlier);
    position += clump.size;
    if (position < place.level.end) return;
    std::reverse(&turned[std::exchange(level_start, k + 1)], turned.data() + k + 1);
    in_own = 0;
  });
  Buffer<WeightedItem<2>> spare(n);
  const auto weigh = ProductKernel<WeightedItem<2>>::weigh;
  pairs.discordant = weigh(items.data(), spare.data(), n, sample.other_levels(), team);
  pairs.concordant = weigh(turned.data(), spare.data(), n, sample.other_levels(), team);
  return pairs;
}

}  // namespace

MultiplesPlan::MultiplesPlan(const Plan& given, std::size_t rows, std::size_t most_items,
                             const Team& team)
    : scaled_(scale_weights(given, given.item_weights != nullptr ? rows : most_items, team)) {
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

MultiplesPlan::Weighed MultiplesPlan::weigh(const RowsByAxis& rows, Axis axis, Multiples multiples,
                                            const Team& team) const {
  const OrderedRows& ordered = rows[axis];
  const std::size_t n = ordered.rows.size();
  const bool additive = plan().combine == Combine::additive;
  const bool untied = additive && ordered.own_levels == n && ordered.other_levels == n &&
                      team.paths().take(Path::untied_sums);
  const auto find = [&](const auto* of) {
    return untied ? find_sample<false>(ordered, of, team) : find_sample<true>(ordered, of, team);
  };
  // Older macOS lacks std::visit().
  const auto* const bytes = std::get_if<0>(&multiples);
  const Sample sample = bytes != nullptr ? find(*bytes) : find(*std::get_if<1>(&multiples));
  const auto weigh_sample = untied     ? weigh_sums<false>
                            : additive ? weigh_sums<true>
                                       : weigh_products;
  PairWeights pairs =
      weigh_sample(sample, plan(), lower_ ? &*lower_ : nullptr, upper_ ? &*upper_ : nullptr, team);
  if (axis == kY) std::swap(pairs.tied_only[0], pairs.tied_only[1]);
  return {pairs, sample.items()};
}

}  // namespace weightedtau
