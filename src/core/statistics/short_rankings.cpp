#include "statistics/short_rankings.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>

#include "base/buffer.h"
#include "base/jobs.h"
#include "base/paths.h"
#include "base/simd.h"
#include "base/team.h"
#include "count/item_masks.h"
#include "sort/keys.h"
#include "sort/sort.h"
#include "sort/ties.h"
#include "statistics/matrix.h"
#include "statistics/missing.h"
#include "statistics/outcome.h"
#include "statistics/tie_rule.h"
#include "weigh/by_masks.h"
#include "weigh/plan.h"
#include "weigh/prepared_plan.h"

namespace weightedtau {
namespace {

// Up to here, comparing every key with every other is faster than sorting them.
constexpr std::size_t kMostCompared = 64;
constexpr std::size_t kMostComparedSingly = 32;  // without vectors of keys

// A task of a matrix makes the masks of this many columns of x, which then stay in the cache and
// meet this many columns of y. Keeping the masks of all columns could outweigh the matrix.
constexpr std::size_t kTileWidth = 32;
constexpr std::size_t kTileLength = 256;

// What check_ties() needs to know of a pair.
struct TieSizes {
  Index n;
  Index x;
  Index y;
};

// The size of the first level, which tells whether a vector is constant. Only AP's "a" also needs
// to know of any other tie.
inline Index some_tie_size(const std::uint8_t* level_sizes, Index n, const Plan& plan) {
  if (n == 0) return 1;
  return plan.statistic == Statistic::ap_a ? *std::max_element(level_sizes, level_sizes + n)
                                           : level_sizes[0];
}

// With all the items, missing scores last.
struct KeepAll {
  template <class Instructions, std::size_t Words>
  WEIGHTEDTAU_INLINE TieSizes weigh(const ShortRanking<Words>& x, const ShortRanking<Words>& y,
                                    const Plan& plan, CpuPath cpu, PackedSums& sums) const {
    const AllItems all{static_cast<Index>(y.masks.n)};
    LevelSizes unused;
    weigh_by_masks<Instructions>(
        ShortPair<Words, AllItems>{x, y, all, x.has_ties() || y.has_ties()}, plan, cpu, sums,
        unused);
    return {all.n, x.masks.largest_level, y.masks.largest_level};
  }
};

// With the items that are known in both rankings, or in either.
struct KeepKnown {
  bool in_both;

  template <class Instructions, std::size_t Words>
  WEIGHTEDTAU_INLINE TieSizes weigh(const ShortRanking<Words>& x, const ShortRanking<Words>& y,
                                    const Plan& plan, CpuPath cpu, PackedSums& sums) const {
    KeptItems<Words> kept{};
    for (std::size_t word = 0; word < Words; ++word) {
      const std::uint64_t in_x = x.masks.known[word];
      const std::uint64_t in_y = y.masks.known[word];
      kept.mask[word] = in_both ? in_x & in_y : in_x | in_y;
      kept.n += Instructions::popcount(kept.mask[word]);
    }
    const bool may_have_ties =
        in_both ? x.masks.has_known_ties || y.masks.has_known_ties : x.has_ties() || y.has_ties();
    LevelSizes sizes;
    weigh_by_masks<Instructions>(ShortPair<Words, KeptItems<Words>>{x, y, kept, may_have_ties},
                                 plan, cpu, sums, sizes);
    if (!may_have_ties) return {kept.n, 1, 1};
    return {kept.n, some_tie_size(sizes[kX].data(), kept.n, plan),
            some_tie_size(sizes[kY].data(), kept.n, plan)};
  }
};

// Correlates each of `count` rankings, at most kTileWidth, with `y`. The slow divisions and roots
// come last, where those of several pairs overlap.
template <std::size_t Words, class Keep>
void correlate_keeping(const ShortRanking<Words>* xs, std::size_t count,
                       const ShortRanking<Words>& y, Keep keep, const Plan& shared_plan,
                       CpuPath cpu, Outcome* outcomes) {
  run_on_any(cpu, [=, &y, &shared_plan](auto instructions) WEIGHTEDTAU_INLINE {
    const Plan plan = shared_plan;  // which no store can alias
    std::array<PackedSums, kTileWidth> sums;
    std::array<TieSizes, kTileWidth> ties;
    for (std::size_t i = 0; i < count; ++i)
      ties[i] = keep.template weigh<decltype(instructions)>(xs[i], y, plan, cpu, sums[i]);
    for (std::size_t i = 0; i < count; ++i) {
      const Status status = check_ties(ties[i].n, ties[i].x, ties[i].y, plan);
      const bool has_ties = ties[i].x > 1 || ties[i].y > 1;
      outcomes[i] = status == Status::ok ? outcome_of(unpack(sums[i]), plan, ties[i].n, has_ties)
                                         : Outcome{status};
    }
  });
}

// Any treatment that drops no items ranks the missing ones last.
template <std::size_t Words>
void correlate_masks(const ShortRanking<Words>* xs, std::size_t count, const ShortRanking<Words>& y,
                     Missing missing, const Plan& plan, CpuPath cpu, Outcome* outcomes) {
  if (!drops_items(missing)) return correlate_keeping(xs, count, y, KeepAll{}, plan, cpu, outcomes);
  correlate_keeping(xs, count, y, KeepKnown{missing == Missing::drop_item}, plan, cpu, outcomes);
}

template <std::size_t Words>
void fill(ShortRanking<Words>& ranking, const ShortRanks& ranks, const Plan& plan, CpuPath cpu) {
  ranking.fill(ranks.firsts.data(), ranks.n, ranks.known, plan, cpu);
}

template <std::size_t Words>
Outcome correlate_ranks(const ShortRanks& x, const ShortRanks& y, const Plan& plan, Missing missing,
                        CpuPath cpu) {
  std::array<ShortRanking<Words>, 2> pair;
  fill(pair[kX], x, plan, cpu);
  fill(pair[kY], y, plan, cpu);
  Outcome outcome;
  correlate_masks(&pair[kX], 1, pair[kY], missing, plan, cpu, &outcome);
  return outcome;
}

struct ShortTable {
  const Sides& sides;
  const ShortRanks* x;
  const ShortRanks* y;
  const Plan& plan;
  Missing missing;
  const MatrixOutput& out;
  bool unit_diagonal;
};

// Fills the entries of some `rows` and `columns` of the matrix.
template <std::size_t Words>
void correlate_tile(const ShortTable& table, Run rows, Run columns, const Team& team) {
  const Plan& plan = table.plan;
  const bool mirrored = is_mirrored(table.sides, plan);
  if (mirrored) columns.begin = std::max(columns.begin, rows.begin);
  if (columns.begin >= columns.end) return;
  Buffer<ShortRanking<Words>> of_rows(rows.size());
  bool rows_lack_scores = false;
  for (Index i = rows.begin; i < rows.end; ++i) {
    fill(of_rows[i - rows.begin], table.x[i], plan, team.cpu());
    rows_lack_scores = rows_lack_scores || table.x[i].has_missing();
  }

  ShortRanking<Words> other;
  std::array<Outcome, kTileWidth> outcomes;
  for (Index j = columns.begin; j < columns.end; ++j) {
    const ShortRanks& y = table.y[j];
    const bool meets_itself = mirrored && j < rows.end;
    if (!meets_itself) fill(other, y, plan, team.cpu());
    const ShortRanking<Words>& of_column = meets_itself ? of_rows[j - rows.begin] : other;
    const bool is_one = meets_itself && table.unit_diagonal && !y.has_missing() &&
                        of_column.masks.largest_level < y.n;
    if (is_one) table.out.store(j, j, {Status::ok, 1}, false);
    const Index count = (meets_itself ? j + (is_one ? 0 : 1) : rows.end) - rows.begin;
    const bool may_drop = drops(table.missing, rows_lack_scores, y.has_missing());
    correlate_masks(of_rows.data(), count, of_column, may_drop ? table.missing : Missing::rank_last,
                    plan, team.cpu(), outcomes.data());
    for (Index i = 0; i < count; ++i) {
      if (table.missing == Missing::propagate &&
          (table.x[rows.begin + i].has_missing() || y.has_missing()))
        outcomes[i] = {Status::missing};
      table.out.store(rows.begin + i, j, outcomes[i], mirrored);
    }
  }
}

}  // namespace

Runs ShortRanks::ties() const {
  std::array<std::uint8_t, kMostMasked> sizes{};
  for (std::size_t i = 0; i < n; ++i) ++sizes[firsts[i]];
  Runs runs;
  for (std::size_t first = 0; first < n; first += sizes[first]) {
    if (sizes[first] > 1) runs.push_back(make_run(first, first + sizes[first]));
  }
  return runs;
}

ShortRanks shorten(const Column& column) {
  ShortRanks ranks;
  ranks.n = ranks.known = column.size();
  std::transform(column.labels.data(), column.labels.data() + ranks.n, ranks.firsts.begin(),
                 first_position);
  return ranks;
}

ShortRanks rank_short(const Scores& scores, const Team& team) {
  const std::size_t n = scores.size;
  if (n > (team.cpu() == CpuPath::portable ? kMostComparedSingly : kMostCompared)) {
    const Column column = label_scores(scores, team);
    ShortRanks ranks = shorten(column);
    if (column.has_missing)
      ranks.known = *std::max_element(ranks.firsts.begin(), ranks.firsts.begin() + n);
    return ranks;
  }
  // An item's first position is the number of smaller keys. A missing key follows the others, to
  // count those that are known.
  constexpr std::size_t kPadding = 8;
  std::array<Key, kMostCompared + kPadding> keys;
  std::array<std::int64_t, kMostCompared + kPadding> smaller;
  scores.write_keys(0, n, keys.data(), team.cpu());
  std::fill_n(&keys[n], kPadding, kMissingKey);
  run_on_any(team.cpu(), [n, &keys, &smaller](auto instructions) WEIGHTEDTAU_INLINE {
    using Lanes = typename decltype(instructions)::SignedKeys;   // x86 compares only those
    constexpr std::size_t kWidth = sizeof(Lanes) / sizeof(Key);  // NOLINT(bugprone-sizeof-*)
    constexpr std::int64_t kSign = std::numeric_limits<std::int64_t>::min();
    for (std::size_t i = 0; i <= n; i += 2 * kWidth) {
      Lanes first, second, below_first{}, below_second{};
      load(first, &keys[i]);
      load(second, &keys[i + kWidth]);
      for (std::size_t j = 0; j < n; ++j) {
        const std::int64_t key = static_cast<std::int64_t>(keys[j]) ^ kSign;
        below_first += ((first ^ kSign) > key) & 1;
        below_second += ((second ^ kSign) > key) & 1;
      }
      store(&smaller[i], Lanes{below_first});
      store(&smaller[i + kWidth], Lanes{below_second});
    }
  });
  ShortRanks ranks;
  std::copy_n(smaller.begin(), n, ranks.firsts.begin());
  ranks.n = n;
  ranks.known = smaller[n];
  return ranks;
}

Outcome correlate_short(const ShortRanks& x, const ShortRanks& y, const Plan& plan,
                        const Team& team, Missing missing) {
  return (x.n <= 64 ? correlate_ranks<1> : correlate_ranks<2>)(x, y, plan, missing, team.cpu());
}

void correlate_short_columns(const Sides& sides, const Plan& plan, Missing missing,
                             const Team& team, const MatrixOutput& out) {
  const std::size_t n = sides.x[0].size;
  const std::size_t rows = sides.x.size();
  const std::size_t columns = sides.second().size();
  Buffer<ShortRanks> ranks(rows + (sides.y ? columns : 0));
  for_each_solo_job(ranks.size(), n, kVisitsToSort, team, [&](std::size_t i, const Team& solo) {
    ranks[i] = rank_short(i < rows ? sides.x[i] : (*sides.y)[i - rows], solo);
  });

  const PreparedPlan tabulated = tabulate_weights(plan, n, team);
  const ShortTable table{sides,   &ranks[0], &ranks[ranks.size() - columns],      tabulated.plan,
                         missing, out,       has_unit_diagonal(sides, plan, team)};
  const std::size_t tiles_down = count_blocks(rows, kTileWidth);
  const auto visits = static_cast<std::size_t>(visits_to_correlate(sides, plan, n));
  team.run(tiles_down * count_blocks(columns, kTileLength), visits, [&](std::size_t tile) {
    const auto part = [](std::size_t index, std::size_t size, std::size_t all) {
      return make_run(index * size, std::min(all, (index + 1) * size));
    };
    (n <= 64 ? correlate_tile<1>
             : correlate_tile<2>)(table, part(tile % tiles_down, kTileWidth, rows),
                                  part(tile / tiles_down, kTileLength, columns), team);
  });
  const TieLook look(sides, tabulated.plan, out,
                     [&](std::size_t column) { return ranks[column].ties(); });
  look.finish([&](std::size_t i, std::size_t j) {
    return correlate_short(ranks[i], ranks[j], with_averaged_ties(tabulated.plan), team, missing)
        .value;
  });
}

}  // namespace weightedtau
