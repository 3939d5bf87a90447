#include "statistics/rbo.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <utility>

#include "base/buffer.h"
#include "base/buffer_fill.h"
#include "base/paths.h"
#include "base/team.h"
#include "sort/ties.h"
#include "statistics/ranked_lists.h"
#include "weigh/pair_weights.h"

namespace weightedtau {
namespace {

// The sum of weight / d over all the depths beyond `last`, up to which the `powers` of p are known.
double per_depth_after(std::size_t last, double p, const double* powers, const Team& team) {
  Sum sum;
  // Where the series converges slowly, little cancels in its closed form.
  if (static_cast<double>(last) * (1 - p) < 0.5) {
    team.for_each_in_order(last, [&](std::size_t d) { sum.add(powers[d] / (d + 1.0)); });
    return (1 - p) * (-std::log1p(-p) / p - sum.value());
  }
  double power = powers[last];
  for (std::size_t d = last + 1; power > 0x1p-60 * powers[last] && power > 0x1p-1000; ++d) {
    if (d % kBlock == 0) team.checkpoint();
    sum.add(power / static_cast<double>(d));
    // A fresh power now and then keeps the rounding errors from adding up.
    power = d % 64 == 0 ? std::pow(p, d) : power * p;
  }
  return (1 - p) * sum.value();
}

// The depths from which the items of a level are present in part, and in full.
struct Entrance {
  Index partly;
  Index fully;
};

Entrance entrance_of(Run level, RboPlan::Ties ties) {
  return {level.begin + 1, ties == RboPlan::Ties::w ? level.begin + 1 : level.end};
}

// A list's items at one depth. Those that are there in part all have the same presence.
struct Present {
  double full;
  double partial = 0;
  double presence = 0;

  double sum() const { return full + partial * presence; }
  double squares() const { return full + partial * presence * presence; }
};

Present present_at(const RankedList& list, Index depth, RboPlan::Ties ties) {
  if (depth > list.size) return {1.0 * depth};
  const Run level = list.level_at(depth - 1);
  if (depth >= entrance_of(level, ties).fully) return {1.0 * level.end};
  return {1.0 * level.begin, 1.0 * level.size(), 1.0 * (depth - level.begin) / level.size()};
}

// Counts of shared items, by whether they are there in part in the shorter and in the longer list.
using SharedCounts = std::array<std::array<int, 2>, 2>;

// By depth, how those counts differ from the depth before.
Buffer<SharedCounts> count_changes(const RankedList& x, const RankedList& y,
                                   const SharedItem* shared, std::size_t count, RboPlan::Ties ties,
                                   const Team& team) {
  const Index end = std::max(x.size, y.size) + 1;
  Buffer<SharedCounts> changes = zeroed_buffer<SharedCounts>(end + std::size_t{1}, team);
  team.for_each_in_order(count, [&](std::size_t i) {
    Entrance shorter = entrance_of(x.level_at(shared[i].in_x), ties);
    Entrance longer = entrance_of(y.level_at(shared[i].in_y), ties);
    if (x.size > y.size) std::swap(shorter, longer);
    const auto depths = [end](Entrance of, int is_partial) {
      return is_partial != 0 ? Run{of.partly, of.fully} : Run{of.fully, end};
    };
    for (const int in_shorter : {0, 1}) {
      for (const int in_longer : {0, 1}) {
        const Run first = depths(shorter, in_shorter);
        const Run second = depths(longer, in_longer);
        const Run both = {std::max(first.begin, second.begin), std::min(first.end, second.end)};
        if (both.begin >= both.end) continue;
        ++changes[both.begin][in_shorter][in_longer];
        --changes[both.end][in_shorter][in_longer];
      }
    }
  });
  return changes;
}

// What the `unseen` items past the end of the shorter list add to the overlap. They can only match
// the longer list's `own`.
double overlap_of_unseen(double unseen, Present own, double at_shorter, RboPlan::Bound bound) {
  if (bound == RboPlan::Bound::min) return 0;
  if (bound == RboPlan::Bound::extrapolated)
    return unseen * at_shorter * own.sum() / (own.full + own.partial);
  const double full = std::min(unseen, own.full);
  return full + (unseen - full) * own.presence;
}

double size_of_depth(Index depth, Present first, Present second, RboPlan::Ties ties) {
  if (ties == RboPlan::Ties::a) return depth;
  if (ties == RboPlan::Ties::w) return (first.sum() + second.sum()) / 2;
  return std::sqrt(first.squares() * second.squares());
}

}  // namespace

Rbo::Rbo(const RboPlan& plan, std::size_t longest, const Team& team) : plan_(plan) {
  // At best, two lists have all their items in common by the sum of their lengths.
  const std::size_t last = (plan.bound == RboPlan::Bound::max ? 2 : 1) * longest + 1;
  const double p = plan.p;
  const double deepest = -700 / std::log(p);  // beyond which a power is too small to count
  beyond_ = buffer_of<double>(last + 1, team, [=](std::size_t d) {
    return static_cast<double>(d) > deepest + 1 ? 0 : std::pow(p, d);
  });
  per_depth_beyond_ = Buffer<double>(last + 1);
  Sum sum;
  sum.add(per_depth_beyond_[last] = per_depth_after(last, p, beyond_.data(), team));
  team.for_each_in_order(last, [&](std::size_t i) {
    const std::size_t d = last - i;
    sum.add((1 - p) * beyond_[d - 1] / static_cast<double>(d));
    per_depth_beyond_[d - 1] = sum.value();
  });
}

double Rbo::of(const RankedList& x, const RankedList& y, const SharedItem* shared,
               std::size_t count, const Team& team) const {
  const auto [s, l] = std::minmax(x.size, y.size);
  const bool is_untied = x.levels == nullptr && y.levels == nullptr;
  // The weights add up to 1 only within rounding.
  const auto is_level = [&](SharedItem item) {
    const Run in_x = x.level_at(item.in_x);
    const Run in_y = y.level_at(item.in_y);
    return in_x.begin == in_y.begin && in_x.end == in_y.end;
  };
  if (count == l && plan_.bound != RboPlan::Bound::min &&
      (is_untied || plan_.ties != RboPlan::Ties::a) &&
      std::all_of(shared, shared + count, is_level))
    return 1;
  const Seen seen = is_untied && team.paths().take(Path::untied_lists)
                        ? weigh_untied(s, l, shared, count)
                        : weigh_tied(x, y, shared, count, team);
  return std::clamp(seen.weighted + weigh_unseen(s, l, count, seen.at_shorter), 0.0, 1.0);
}

// An item adds 1 / d to every agreement from its deeper place on, so no depth need be visited.
Rbo::Seen Rbo::weigh_untied(std::size_t s, std::size_t l, const SharedItem* shared,
                            std::size_t count) const {
  Sum weighted;
  std::size_t within_shorter = 0;
  for (std::size_t i = 0; i < count; ++i) {
    const Index deeper = std::max(shared[i].in_x, shared[i].in_y);
    weighted.add(per_depth(deeper, l));
    within_shorter += deeper < s ? 1 : 0;
  }
  const double at_shorter = static_cast<double>(within_shorter) / static_cast<double>(s);
  const double of_unseen = beyond_[s] - beyond_[l] - static_cast<double>(s) * per_depth(s, l);
  weighted.add(of_unseen * overlap_of_unseen(1, {1}, at_shorter, plan_.bound));
  return {weighted.value(), at_shorter};
}

Rbo::Seen Rbo::weigh_tied(const RankedList& x, const RankedList& y, const SharedItem* shared,
                          std::size_t count, const Team& team) const {
  const RankedList& shorter = x.size > y.size ? y : x;
  const RankedList& longer = x.size > y.size ? x : y;
  const Buffer<SharedCounts> changes = count_changes(x, y, shared, count, plan_.ties, team);
  SharedCounts counts{};
  Sum weighted;
  double at_shorter = 0;
  team.for_each_in_order(longer.size, [&](std::size_t i) {
    const auto d = static_cast<Index>(i + 1);
    for (const int kind : {0, 1, 2, 3})
      counts[kind / 2][kind % 2] += changes[d][kind / 2][kind % 2];
    const Present first = present_at(shorter, d, plan_.ties);
    const Present second = present_at(longer, d, plan_.ties);
    const auto with_longer = [&](std::array<int, 2> of) { return of[0] + of[1] * second.presence; };
    double overlap = with_longer(counts[0]) + first.presence * with_longer(counts[1]);
    if (d > shorter.size) {
      const Present own{second.full - counts[0][0], second.partial - counts[0][1], second.presence};
      overlap += overlap_of_unseen(d - shorter.size, own, at_shorter, plan_.bound);
    }
    const double agreement = overlap / size_of_depth(d, first, second, plan_.ties);
    if (d == shorter.size) at_shorter = agreement;
    weighted.add((1 - plan_.p) * beyond_[d - 1] * agreement);
  });
  return {weighted.value(), at_shorter};
}

// The depths beyond l.
double Rbo::weigh_unseen(std::size_t s, std::size_t l, std::size_t count, double at_shorter) const {
  const auto overlap = static_cast<double>(count);
  if (plan_.bound == RboPlan::Bound::min) return overlap * per_depth_beyond_[l];
  if (plan_.bound == RboPlan::Bound::extrapolated)
    return beyond_[l] * (overlap + static_cast<double>(l - s) * at_shorter) /
           static_cast<double>(l);
  // The agreement is 2 - whole / d until it reaches 1.
  const std::size_t whole = l + s - count;
  return 2 * beyond_[l] - beyond_[whole] - static_cast<double>(whole) * per_depth(l, whole);
}

}  // namespace weightedtau
