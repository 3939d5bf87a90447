// One vector stays fixed, in its own order. The other's scores outside its bulk go to random
// positions of that order, and cut it into rows. With two such scores among 100 untied items:
//
//   positions    0 to 16   17     18 to 59   60    61 to 99
//   other score  bulk      first  bulk       next  bulk
//
// Those five rows are weighed as a sample that has them 17, 1, 42, 1 and 39 times. That takes the
// items of a row for copies of each other, so the pairs within untied rows are added afterwards.
#include "resample/sparse_draws.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "base/buffer.h"
#include "base/buffer_fill.h"
#include "base/paths.h"
#include "base/random.h"
#include "base/team.h"
#include "sort/keys.h"
#include "sort/ordered_rows.h"
#include "sort/pairing.h"
#include "sort/sort.h"
#include "sort/ties.h"
#include "statistics/correlation.h"
#include "statistics/missing.h"
#include "weigh/by_multiples.h"
#include "weigh/pair_weights.h"
#include "weigh/plan.h"
#include "weigh/weigher.h"

namespace weightedtau {
namespace {

// Shorter vectors are shuffled quickly, and a seed must keep giving them the same draws.
constexpr std::size_t kLeastItems = 10000;

// A row of a sparse draw costs as much as several shuffled items.
constexpr std::size_t kItemsPerRow = 8;

// The items outside the bulk, and last one inside it. The bulk is alike in score and in any weight
// of its own. It is the majority if there is one, by the vote of Boyer and Moore.
std::vector<Index> find_outside(const Column& column, const double* weights, const Team& team) {
  const auto alike = [=, labels = column.labels.data()](std::size_t a, std::size_t b) {
    return labels[a] == labels[b] && (weights == nullptr || weights[a] == weights[b]);
  };
  std::size_t member = 0;
  for (std::size_t item = 0, lead = 0; item < column.size(); ++item) {
    if (lead == 0) member = item;
    lead = alike(item, member) ? lead + 1 : lead - 1;
  }
  std::vector<Index> items;
  team.for_each_in_order(column.size(), [=, &items](std::size_t item) {
    if (!alike(item, member)) items.push_back(item);
  });
  items.push_back(member);
  return items;
}

// Whether the weight of the pairs within a stretch of positions follows from that of the stretch.
bool can_join_untied(const Plan& plan) {
  return plan.combine == Combine::additive &&
         (!plan.asymmetric || plan.weigher.curve == Weigher::Curve::average_precision);
}

// The numbers 0, 1, ..., of which only those that have changed are stored.
class SparseNumbers {
 public:
  explicit SparseNumbers(std::size_t changes) : entries_(std::size_t{4} << bit_width(changes)) {}

  Index& operator[](Index i) {
    const std::size_t mask = entries_.size() - 1;
    std::size_t at = scramble(i) & mask;
    while (entries_[at].key != 0 && entries_[at].key != i + 1) at = (at + 1) & mask;
    if (entries_[at].key == 0) entries_[at] = {i + 1, i};
    return entries_[at].value;
  }

 private:
  struct Entry {
    Index key;  // the number plus 1
    Index value;
  };
  std::vector<Entry> entries_;
};

Run tie_of(Label label, const Runs& ties) {
  return is_tied(label) ? *run_reaching(ties, first_position(label)) : Run{0, 0};
}

Column label_indices(const std::vector<Index>& values, const Team& team) {
  return label_scores({values.data(), values.size(), Scores::Type::label}, team);
}

}  // namespace

std::optional<SparseDraws> SparseDraws::of(const std::array<Column, 2>& columns, const Plan& plan,
                                           const Team& team) {
  // 1. Find the vector with a bulk. Of two, y moves.
  const std::size_t n = columns[kX].size();
  const std::size_t most = team.paths().is_forced(Path::sparse_draws) ? n : n / kItemsPerRow;
  const std::array levels = {columns[kX].count_levels(), columns[kY].count_levels()};
  const bool may_pay = n >= kLeastItems && std::min(levels[kX], levels[kY]) <= most;
  if (!team.paths().take(Path::sparse_draws, may_pay)) return std::nullopt;
  const std::array outside = {find_outside(columns[kX], plan.item_weights, team),
                              find_outside(columns[kY], nullptr, team)};
  const bool y_moves = outside[kY].size() <= std::max(outside[kX].size(), n / kItemsPerRow + 1);
  const Axis fixed = y_moves ? kX : kY;
  const std::size_t moving = outside[other(fixed)].size() - 1;
  if (moving > most) return std::nullopt;

  // 2. Note its items.
  SparseDraws draws(MultiplesPlan(plan, n, n, team));
  const auto weight_of = [weights = draws.prepared_.plan().item_weights](Axis axis, Index item) {
    return axis == kX && weights != nullptr ? weights[item] : 0;
  };
  draws.fixed_axis_ = fixed;
  for (const Index item : outside[other(fixed)])
    draws.moved_.push_back({columns[other(fixed)].labels[item], weight_of(other(fixed), item)});
  const Label bulk_label = draws.moved_.back().label;
  draws.moved_tie_ = is_tied(bulk_label)
                         ? tie_of(bulk_label, columns[other(fixed)].ties)
                         : Run{first_position(bulk_label), first_position(bulk_label) + 1};

  // 3. Cut the order of the other vector into pieces.
  const std::vector<Index>& items = outside[fixed];
  const std::size_t bulk = items.size() - 1;
  const Buffer<Index> order = items_in_order(keep_items(columns[fixed], items, team), team);
  draws.outside_positions_.resize(bulk);
  Index position = 0;
  team.for_each_in_order(order.size(), [&](std::size_t i) {
    const Index item = items[order[i]];
    const Index size = order[i] == bulk ? n - bulk : 1;
    (order[i] == bulk ? draws.fixed_bulk_begin_ : draws.outside_positions_[order[i]]) = position;
    const Piece piece{{position, position + size},
                      tie_of(columns[fixed].labels[item], columns[fixed].ties),
                      weight_of(fixed, item)};
    position += size;
    if (draws.pieces_.size() > most) return;
    Piece* const last = draws.pieces_.empty() ? nullptr : &draws.pieces_.back();
    if (last != nullptr && last->tie.end == piece.tie.end && last->weight == piece.weight &&
        (piece.tie.size() > 0 || can_join_untied(plan))) {
      last->positions.end = position;
    } else {
      draws.pieces_.push_back(piece);
    }
  });

  // Each score makes a row, and at most one cut.
  draws.rows_ = moving + std::min(draws.pieces_.size() + moving, items.size());
  const bool pays = draws.rows_ <= most + 1 || team.paths().is_forced(Path::sparse_draws);
  return pays ? std::optional(std::move(draws)) : std::nullopt;
}

// Each score goes to one of the items left, of which the first are those outside the fixed vector's
// own bulk. The items within it are alike, and are taken from its start.
std::vector<Index> SparseDraws::draw_positions(Random random) const {
  const Index n = pieces_.back().positions.end;
  std::vector<Index> positions(moved_.size() - 1);
  SparseNumbers left(positions.size());
  auto left_count = static_cast<Index>(outside_positions_.size());
  Index next_in_bulk = fixed_bulk_begin_;
  for (Index j = 0; j < positions.size(); ++j) {
    const Index slot = random.below(n - j);
    if (slot < left_count) {
      const Index last = left[--left_count];
      positions[j] = outside_positions_[std::exchange(left[slot], last)];
    } else {
      positions[j] = next_in_bulk++;
    }
  }
  return positions;
}

// In the order of the fixed vector.
std::vector<SparseDraws::Row> SparseDraws::cut_pieces(const std::vector<Index>& positions,
                                                      const Team& team) const {
  const Buffer<Index> order = items_in_order(label_indices(positions, team), team);
  std::vector<Row> rows;
  rows.reserve(rows_);
  std::size_t next = 0;
  for (const Piece& piece : pieces_) {
    Index begin = piece.positions.begin;
    const auto add_until = [&](Index end, Moved moved, bool in_bulk) {
      if (end > begin) rows.push_back({{{begin, end}, piece.tie, piece.weight}, moved, in_bulk});
      begin = end;
    };
    for (; next < order.size() && positions[order[next]] < piece.positions.end; ++next) {
      add_until(positions[order[next]], moved_.back(), true);
      add_until(begin + 1, moved_[order[next]], false);
    }
    add_until(piece.positions.end, moved_.back(), true);
  }
  return rows;
}

// The weight of each of a row's items, where it does not follow from its place in the sample.
double SparseDraws::weight_of(const Row& row) const {
  if (prepared_.plan().item_weights != nullptr)
    return fixed_axis_ == kX ? row.piece.weight : row.moved.weight;
  const auto [positions, tie, weight] = row.piece;
  const TieWeight rule = tie.size() > 0 ? prepared_.plan().tie_weight : TieWeight::own;
  return prepared_.weight_of(positions, tie, rule) / positions.size();
}

// The pairs within untied rows, which are tied in the sparse vector alone.
double SparseDraws::weigh_within_rows(const std::vector<Row>& rows, Axis axis) const {
  const Plan& plan = prepared_.plan();
  const TieWeight in_ties = plan.weighs_within_ties() ? TieWeight::within : plan.tie_weight;
  const TieWeight rule = axis == fixed_axis_ ? TieWeight::own : in_ties;
  Sum within;
  Index in_moved = moved_tie_.begin;
  for (const Row& row : rows) {
    const Index size = row.piece.positions.size();
    const Run place = axis == fixed_axis_ ? row.piece.positions : Run{in_moved, in_moved + size};
    if (row.in_bulk) in_moved += size;
    if (size == 1 || row.piece.tie.size() > 0) continue;
    const double weight = plan.item_weights != nullptr
                              ? weight_of(row) * size
                              : prepared_.weight_of(place, moved_tie_, rule);
    if (!plan.asymmetric) {
      within.add(weight * (size - 1));
    } else if (rule != TieWeight::own) {
      within.add(weight * (size - 1) / 2);
    } else {
      // Under AP, position i weighs 1 / i and has i - begin partners above it in the row.
      within.add(place.begin == 0 ? size - 1 : size - place.begin * weight);
    }
  }
  return within.value();
}

double SparseDraws::draw(Random random, const Team& team) const {
  // 1. Make the rows.
  const std::vector<Row> rows = cut_pieces(draw_positions(random), team);
  const std::size_t count = rows.size();
  std::array<std::vector<Index>, 2> scores = {std::vector<Index>(count), std::vector<Index>(count)};
  std::vector<Index> multiples(count);
  for (std::size_t i = 0; i < count; ++i) {
    const Piece& piece = rows[i].piece;
    scores[fixed_axis_][i] = piece.tie.size() > 0 ? piece.tie.begin : piece.positions.begin;
    scores[other(fixed_axis_)][i] = rows[i].moved.label;
    multiples[i] = piece.positions.size();
  }
  const std::array columns = {label_indices(scores[kX], team), label_indices(scores[kY], team)};

  // 2. Weigh them. Under AP's "b", an untied row must not be taken for a tie.
  const Plan& plan = prepared_.plan();
  return plan.average([&](Axis axis) {
    Buffer<double> weights;
    if (plan.item_weights != nullptr ||
        (axis == fixed_axis_ && plan.tie_weight == TieWeight::first))
      weights = buffer_of<double>(count, team, [&](std::size_t i) { return weight_of(rows[i]); });
    RowsByAxis ordered;
    ordered[axis] = order_rows(columns[axis], columns[other(axis)], nullptr, weights.data(), team);
    PairWeights pairs = prepared_.weigh(ordered, axis, multiples.data(), team);
    pairs.tied_only[other(fixed_axis_)] += weigh_within_rows(rows, axis);
    return value_of(pairs, plan.statistic, axis, pieces_.back().positions.end - 1);
  });
}

}  // namespace weightedtau
