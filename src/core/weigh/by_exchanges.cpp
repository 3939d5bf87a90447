#include "weigh/by_exchanges.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <utility>

#include "base/buffer.h"
#include "base/buffer_fill.h"
#include "base/paths.h"
#include "base/team.h"
#include "count/orders.h"
#include "sort/sort.h"
#include "sort/ties.h"
#include "weigh/merge_kernel.h"
#include "weigh/pair_weights.h"
#include "weigh/plan.h"
#include "weigh/product_kernel.h"
#include "weigh/weigher.h"
#include "weigh/weighted_items.h"

namespace weightedtau {
namespace {

// A concordant weight found by subtraction is kept only if it is at least this share of the total.
constexpr double kSafeShare = 1.0 / 16;

// Takes items in rank order, in runs, and weighs the pairs within runs and between them.
template <class Rule>
class RunWeigher {
 public:
  void add(double upper, double lower) {
    within_.add(Rule::between({open_.value(), size_ - closed_mass_.size}, {lower, 1}));
    between_.add(Rule::between(closed_mass_, {lower, 1}));
    open_.add(upper);
    size_ += 1;
  }

  void close_run() {
    closed_.add(open_.value());
    open_ = Sum();
    closed_mass_ = {closed_.value(), size_};
  }

  // The items to come are not paired with those before.
  void restart() {
    closed_ = open_ = Sum();
    closed_mass_ = {};
    size_ = 0;
  }

  double within() const { return within_.value(); }
  double between() const { return between_.value(); }

 private:
  Sum within_, between_, open_, closed_;
  Mass closed_mass_;
  double size_ = 0;
};

// Says, for rising positions, whether each is tied with the one before.
class TieWalker {
 public:
  explicit TieWalker(const Runs& ties) : run_(ties.begin()), end_(ties.end()) {}

  bool continues(std::size_t position) {
    while (run_ != end_ && run_->end <= position) ++run_;
    return run_ != end_ && run_->begin < position;
  }

 private:
  Runs::const_iterator run_;
  Runs::const_iterator end_;
};

template <std::size_t Weights, class Rule>
class ExchangeWeigher {
 public:
  using Item = WeightedItem<Weights>;

  ExchangeWeigher(const Orders& orders, const Plan& plan, const Team& team)
      : orders_(orders),
        plan_(plan),
        team_(team),
        y_position_(in_x_order<Index>(orders, team, [](std::size_t q) { return q; })),
        table_(arrange_item_weights(plan.item_weights, orders, team)),
        items_(orders.n),
        spare_(scatter_buffer<Item>(orders.n, team)) {}

  PairsByAxis weigh() {
    PairsByAxis pairs;
    for (const Axis axis : {kX, kY}) {
      axis_ = axis;
      if (plan_.ranks_by[axis]) pairs[axis] = weigh_ranking();
    }
    return pairs;
  }

 private:
  PairWeights weigh_ranking() {
    const Axis across = other(axis_);
    load_items(items_.data(), plan_.tie_weight);
    PairWeights pairs;
    const auto in_place = [](std::size_t position) { return position; };
    const auto own = weigh_ties(axis_, in_place);
    pairs.tied_both = own.within();
    pairs.tied_only[axis_] = own.between();
    const auto rank_of = [ranks = other_positions(across)](std::size_t at) { return ranks[at]; };
    pairs.tied_only[across] = weigh_ties(across, rank_of).between();
    const double ordered = weigh_ordered_pairs();

    pairs.discordant = weigh_exchanges();
    pairs.concordant = ordered - pairs.tied_only[across] - pairs.discordant;
    if (pairs.concordant < kSafeShare * ordered) {
      load_reversed_items();
      pairs.concordant = weigh_exchanges();
    }
    if (plan_.weighs_within_ties()) {
      load_items(items_.data(), TieWeight::within);
      pairs.tied_only[axis_] = weigh_ties(axis_, in_place).between();
    }
    return pairs;
  }

  // For each position of one order, the same item's position in the other.
  const Index* other_positions(Axis axis) const {
    return axis == kX ? y_position_.data() : orders_.x_position.data();
  }

  // In rank order, keyed by position in the other order.
  void load_items(Item* items, TieWeight rule) const {
    const Runs& ties = orders_.ties[axis_];
    const Weigher weigher = table_.empty() ? plan_.weigher : Weigher::of_table(table_.data());
    const RankWeights lowers(weigher, ties, rule, team_);
    std::optional<RankWeights> uppers;
    if (plan_.upper) uppers.emplace(*plan_.upper, ties, rule, team_);
    const Index* const keys = other_positions(axis_);
    team_.for_blocks(orders_.n, [&](std::size_t begin, std::size_t end) {
      std::array<double, kBatch> spare_upper{};
      std::array<double, kBatch> spare_lower;
      for (; begin < end; begin += kBatch) {
        const std::size_t stop = std::min(end, begin + kBatch);
        const double* lower = lowers.weights(begin, stop, spare_lower.data());
        const double* upper = plan_.asymmetric ? spare_upper.data() : lower;
        if (uppers) upper = uppers->weights(begin, stop, spare_upper.data());
        for (std::size_t i = begin; i < stop; ++i) {
          items[i] = {{upper[i - begin]}, keys[i]};
          if constexpr (Weights == 2) items[i].weights[1] = lower[i - begin];
        }
      }
    });
  }

  // Arranges the items so that exactly the concordant pairs are exchanged: keys fall as the other
  // score does and are equal on its ties, and each tie in this order is turned round.
  void load_reversed_items() {
    const std::size_t n = orders_.n;
    const Buffer<Label> labels = labels_by_position(orders_.ties[other(axis_)], n, team_);
    load_items(spare_.data(), plan_.tie_weight);
    team_.for_blocks(n, [&](std::size_t begin, std::size_t end) {
      std::copy(spare_.data() + begin, spare_.data() + end, items_.data() + begin);
      for_each_run(orders_.ties[axis_], begin, end, [&](Run run, std::size_t from, std::size_t to) {
        for (std::size_t i = from; i < to; ++i) items_[i] = spare_[run.end - 1 - (i - run.begin)];
      });
      for (std::size_t i = begin; i < end; ++i)
        items_[i].key = n - 1 - first_position(labels[items_[i].key]);
    });
  }

  double weigh_exchanges() {
    if (!plan_.must_merge && team_.paths().take(Path::product_tree))
      return ProductKernel<Item>::weigh(items_.data(), spare_.data(), orders_.n, orders_.n, team_);
    return MergeKernel<Item, Rule>::weigh(items_.data(), spare_.data(), orders_.n, team_);
  }

  // Within the ties of one vector, the runs are the joint ties. Such items stand in the same
  // order in both rankings.
  template <class RankOf>
  RunWeigher<Rule> weigh_ties(Axis axis, RankOf rank_of) const {
    RunWeigher<Rule> runs;
    TieWalker joint(orders_.joint_ties[axis]);
    const auto add = [&](Run run, std::size_t from, std::size_t to) {
      if (from == run.begin) runs.restart();
      for (std::size_t i = from; i < to; ++i) {
        if (!joint.continues(i)) runs.close_run();
        const Item& item = items_[rank_of(i)];
        runs.add(item.as_earlier(), item.as_later());
      }
    };
    for_each_run_part(orders_.ties[axis], orders_.n, team_.solo(), add);
    return runs;
  }

  // The pairs that the ranking vector does not tie.
  double weigh_ordered_pairs() const {
    Sum pairs;
    Sum seen;
    Mass above;
    TieWalker ties(orders_.ties[axis_]);
    team_.for_blocks_in_order(orders_.n, [&](std::size_t begin, std::size_t end) {
      const double before = seen.value();
      double block_pairs = 0;
      double block_seen = 0;
      Mass block_above = above;
      for (std::size_t i = begin; i < end; ++i) {
        if (!ties.continues(i))
          block_above = {before + block_seen, static_cast<double>(static_cast<int>(i))};
        block_pairs += Rule::between(block_above, {items_[i].as_later(), 1});
        block_seen += items_[i].as_earlier();
      }
      pairs.add(block_pairs);
      seen.add(block_seen);
      above = block_above;
    });
    return pairs.value();
  }

  const Orders& orders_;
  const Plan& plan_;
  const Team& team_;
  Axis axis_ = kX;  // the ranking being weighed
  Buffer<Index> y_position_;
  Buffer<double> table_;
  Buffer<Item> items_;
  Buffer<Item> spare_;
};

}  // namespace

PairsByAxis weigh_by_exchanges(Pairing pairing, const Plan& plan, const Team& team) {
  const Orders orders = find_orders(std::move(pairing), nullptr, team);
  const auto weigh_by = [&](auto rule) {
    return plan.asymmetric ? ExchangeWeigher<2, decltype(rule)>(orders, plan, team).weigh()
                           : ExchangeWeigher<1, decltype(rule)>(orders, plan, team).weigh();
  };
  return plan.combine == Combine::additive ? weigh_by(Additive{}) : weigh_by(Multiplicative{});
}

}  // namespace weightedtau
