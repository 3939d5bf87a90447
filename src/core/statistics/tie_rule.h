// Whether the rule for the weights of ties decides a correlation. The paper's rule breaks the ties
// of each vector by the other, which hands the largest weights to the items that agree.
//
// A column's ties alone tell whether to look. Only then is the correlation taken again with the
// weights of each tie averaged, from the columns as they were sorted for the first time.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <vector>

#include "base/buffer.h"
#include "base/paths.h"
#include "base/random.h"
#include "base/simd.h"
#include "base/team.h"
#include "count/clumps.h"
#include "count/partners.h"
#include "sort/collapsed.h"
#include "sort/ties.h"
#include "statistics/outcome.h"
#include "weigh/by_clumps.h"
#include "weigh/pair_weights.h"
#include "weigh/plan.h"
#include "weigh/weigher.h"

namespace weightedtau {

// A correlation that averaging lowers by more than this is decided by the rule.
constexpr double kDecisiveDrop = 0.1;

// So many items are weighed again in a time that is lost in that of the call.
constexpr std::size_t kFreeItems = 10000;

// What was seen in one table.
struct TieFindings {
  struct Entry {
    std::size_t x;
    std::size_t y;
    double drop;  // from the paper's rule to averaged weights
  };

  std::vector<Entry> entries;
  double largest_chance = 0;  // of any column, in either direction
};

// Those of one group from each stretch of `stride`. A few hundred give the mean drop to about 0.01.
struct SampledFindings {
  std::size_t stride;
  std::vector<TieFindings> groups;
  std::vector<std::size_t> picked;  // by stretch

  // The place in a stretch is scattered, since kinds of group may repeat in a cycle.
  explicit SampledFindings(std::size_t all)
      : stride(all / 300 + 1), groups(count_blocks(all, stride)) {
    for (std::size_t first = 0; first < all; first += stride)
      picked.push_back(first + scramble(picked.size()) % std::min(stride, all - first));
  }

  TieFindings* of(std::size_t group) {
    const std::size_t stretch = group / stride;
    return picked[stretch] == group ? &groups[stretch] : nullptr;
  }
};

// From the ends that count.
inline std::size_t distance_from_ends(Run positions, const Weigher& weigher) {
  if (weigher.tails == Weigher::Tails::top) return positions.begin;
  return std::min<std::size_t>(positions.begin, weigher.items - positions.end);
}

// How many times shorter a piece is than its distance from the ends of the ranking.
enum class Pieces : std::size_t { coarse = 3, fine = 64 };

// Calls visit(middle, weight) for pieces of the `positions`. The weight of its middle stands for
// each piece, so a piece has an odd size.
template <class Visit>
void for_pieces(Run positions, Pieces pieces, const Weigher& weigher, const Visit& visit) {
  for (std::size_t begin = positions.begin; begin < positions.end;) {
    const std::size_t distance = distance_from_ends(make_run(begin, begin + 1), weigher);
    const std::size_t most = std::clamp<std::size_t>(distance / static_cast<std::size_t>(pieces), 1,
                                                     positions.end - begin);
    const std::size_t size = (most - 1) | 1;
    const std::size_t middle = begin + size / 2;
    double spare = 0;
    const double weight = *weigher.weights(middle, middle + 1, &spare, CpuPath::portable);
    visit(static_cast<double>(middle), weight * static_cast<double>(size));
    begin += size;
  }
}

// Roughly what a vector with these ties scores against an unrelated one, under its own ranking:
// the k-th item of a tie of t, below a others, adds w (n - t - 2a) (1 - 2k / (t + 1)).
inline double chance_from_ties(const Runs& ties, std::size_t n, const Plan& plan) {
  const Weigher weigher = plan.weigher.among(n);
  const auto items = static_cast<double>(n);
  double net = 0;
  double in_ties = 0;
  for (const Run tie : ties) {
    // Far from the ends, the weights of a short tie hardly differ.
    if (std::size_t{tie.size()} * 32 < distance_from_ends(tie, weigher)) continue;
    const double size = tie.size();
    for_pieces(tie, Pieces::coarse, weigher, [&](double position, double weight) {
      const double place = 1 - 2 * (position - tie.begin + 1) / (size + 1);
      net += weight * (items - size - 2.0 * tie.begin) * place;
      in_ties += weight * (size - 1);
    });
  }
  if (net == 0) return 0;
  double total = 0;
  for_pieces(make_run(0, n), Pieces::coarse, weigher,
             [&](double, double weight) { total += weight; });
  const double untied_norm = (items - 1) * total;
  return net / std::sqrt(std::max(untied_norm - in_ties, 1e-3 * untied_norm)) /
         std::sqrt(untied_norm);
}

// Given the chance of each vector. In short rankings a single tie can decide, and so it can where
// tied pairs or light items leave the denominator.
inline bool may_decide(double of_x, double of_y, std::size_t n, const Plan& plan) {
  if (plan.tie_weight != TieWeight::own) return false;
  const bool is_plain = plan.statistic == Statistic::tau && plan.combine == Combine::additive;
  const double chance = plan.average([=](Axis axis) { return std::abs(axis == kX ? of_x : of_y); });
  return chance > (n <= 128 ? 0 : is_plain ? 0.05 : 0.003);
}

inline bool may_decide(const Runs& x_ties, const Runs& y_ties, std::size_t n, const Plan& plan) {
  return may_decide(chance_from_ties(x_ties, n, plan), chance_from_ties(y_ties, n, plan), n, plan);
}

inline Plan with_averaged_ties(Plan plan) {
  plan.tie_weight = TieWeight::mean;
  return plan;
}

// The correlation under averaged weights, to about 0.00001. It takes a step for each clump, where
// the exact one takes a step for each item.
inline double estimate_averaged(const CollapsedPairing& pairing, const Plan& plan, CpuPath cpu) {
  const std::size_t n = pairing.items();
  const Weigher weigher = plan.weigher.among(n);
  const auto clumps = count_clumps(pairing, kAllPartners, cpu);
  return plan.average([&](Axis axis) {
    const CollapsedColumn& column = *pairing.columns[axis];
    const ClumpCounts* clump = clumps[axis].data();
    PairWeights pairs;
    for (Index level = 0; level < column.count; ++level) {
      const Run items = column.items_of(level);
      double total = 0;
      for_pieces(items, Pieces::fine, weigher, [&](double, double weight) { total += weight; });
      for (; clump->first < items.end; ++clump) {
        const Index size = clump[1].first - clump->first;
        const FourCounts kinds = kinds_of(clump, n - 1, kAllPartners);
        pairs.add(
            as_pair_weights(axis, {1.0 * kinds[0], 1.0 * kinds[1], 1.0 * kinds[2], 1.0 * kinds[3]}),
            total * size / items.size());
      }
    }
    return value_of(pairs, plan.statistic, axis, pairs.total());
  });
}

// The places of the `most` largest values.
inline std::vector<std::size_t> find_largest(const std::vector<double>& values, std::size_t most) {
  std::vector<std::size_t> places(values.size());
  std::iota(places.begin(), places.end(), 0);
  const auto end = places.begin() + std::min(most, places.size());
  std::partial_sort(places.begin(), end, places.end(), [&](std::size_t a, std::size_t b) {
    return values[a] > values[b] || (values[a] == values[b] && a < b);
  });
  places.erase(end, places.end());
  return places;
}

// Looks at the worst few pairs of a table of n rows, given the chances of the columns of each side.
// value(i, j) is an entry of the table, and averaged(i, j) takes it again.
template <class Value, class Averaged>
void look_at_pairs(const std::vector<double>& of_x, const std::vector<double>& of_y, std::size_t n,
                   bool mirrored, const Plan& plan, const Value& value, const Averaged& averaged,
                   TieFindings& findings) {
  constexpr std::size_t kMostColumns = 24;

  for (const auto* chances : {&of_x, &of_y}) {
    for (const double chance : *chances)
      findings.largest_chance = std::max(findings.largest_chance, std::abs(chance));
  }
  std::vector<TieFindings::Entry> suspects;
  std::vector<double> risks;  // A pair that nearly agrees has little to lose.
  const auto consider = [&](std::size_t i, std::size_t j) {
    if (!may_decide(of_x[i], of_y[j], n, plan)) return;
    const double own = value(i, j);
    if (!(own < 1)) return;
    suspects.push_back(mirrored && i > j ? TieFindings::Entry{j, i, 0}
                                         : TieFindings::Entry{i, j, 0});
    risks.push_back((std::abs(of_x[i]) + std::abs(of_y[j])) * std::min(1.0, 1.5 * (1 - own)));
  };
  // The most tied columns meet all the others, since they may be nearly equal among themselves.
  std::vector<bool> is_done(of_x.size());
  for (const std::size_t i : find_largest(of_x, kMostColumns)) {
    is_done[i] = true;
    for (std::size_t j = 0; j < of_y.size(); ++j) {
      if (!mirrored || !is_done[j]) consider(i, j);
    }
  }
  for (const std::size_t j : find_largest(of_y, mirrored ? 0 : kMostColumns)) {
    for (std::size_t i = 0; i < of_x.size(); ++i) {
      if (!is_done[i]) consider(i, j);
    }
  }
  const std::size_t pairs = of_x.size() * of_y.size() / (mirrored ? 2 : 1);
  const std::size_t most =
      std::max(kFreeItems / (n + 1), std::clamp<std::size_t>(pairs / 10, 1, 8));
  for (const std::size_t at : find_largest(risks, most)) {
    TieFindings::Entry entry = suspects[at];
    entry.drop = value(entry.x, entry.y) - averaged(entry.x, entry.y);
    findings.entries.push_back(entry);
  }
}

}  // namespace weightedtau
