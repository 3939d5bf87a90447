// Tests of what is built on the index.
#pragma once

#include <map>
#include <numeric>
#include <vector>

#include "enumerate/distribution.h"
#include "expect.h"
#include "resample/bootstrap.h"
#include "resample/contrasts.h"
#include "resample/item_means.h"
#include "resample/permutation_test.h"
#include "resample/split_halves.h"
#include "sort/distinct_rows.h"
#include "statistics/groups.h"
#include "statistics/items.h"
#include "statistics/matrix.h"
#include "statistics/profile.h"
#include "statistics/top_overlap.h"

namespace weightedtau {

inline void test_companions(std::size_t n) {
  current_case = "companions on " + std::to_string(n);
  Random random(n);
  const Doubles x = make_scores(4, n, random);
  const Doubles y = make_scores(11, n, random);
  const Team team(3);
  Plan plan;
  plan.tie_weight = TieWeight::mean;
  const double tau = correlation_of(x, y, plan, team);

  Doubles ranks_x(n), ranks_y(n), contribution(n), loss(n);
  std::vector<int> concordant(n), discordant(n);
  explain_items(pairing_of(x, y, true, team), plan, team,
                {{ranks_x.data(), ranks_y.data()},
                 concordant.data(),
                 discordant.data(),
                 contribution.data(),
                 loss.data()});
  expect(close(std::accumulate(contribution.begin(), contribution.end(), 0.0), tau),
         "items add up");

  Doubles values(9);
  profile_depths(pairing_of(x, y, false, team), plan, {1, n / 2.0, 1e18}, nullptr, team,
                 values.data());
  expect(close(values[2], tau), "the deepest profile is the index");

  Plan both = plan;
  both.weigher.tails = Weigher::Tails::both;
  profile_depths(pairing_of(x, y, false, team), both, {1, n / 2.0, 1e18}, nullptr, team,
                 values.data());
  both.weigher.top_k = n / 2.0;
  expect(close(values[1], correlation_of(x, y, both, team)), "a profile weighs both tails");
  top_overlap(pairing_of(x, y, false, team), Weigher::Tails::both, {1, 1e18}, team, values.data());
  expect(values[0] < 1 && values[1] == 1, "all the items overlap");

  Causes causes{StatusSets(3), StatusSets(3), StatusSets(1)};
  const std::vector<Scores> columns = {view(x), view(y), view(ranks_x)};
  correlate_columns({columns, {}}, plan, Missing::rank_last, team, {values.data(), causes});
  expect(same(values[3], tau), "a matrix has the bits of a pair");
  correlate_columns({columns, columns}, plan, Missing::drop_item, team, {values.data(), causes});
  expect(close(values[1], values[3]) && values[4] == 1, "pairwise deletion is symmetric");

  const std::array<Column, 2> pair = {label_scores(view(x), team), label_scores(view(y), team)};
  const auto permuted_sum = [&](const Team& threads) {
    NullSummary summary;
    sample_arrangements(pair, kY, plan, 7, 9, threads, summary);
    return summary.sum.value();
  };
  expect(permuted_sum(team) == permuted_sum(Team(1)), "permutations do not depend on threads");

  const Doubles weights = make_scores(1, n, random);
  const Doubles halves = make_scores(3, n, random);
  Plan by_item;
  by_item.ranks_by = {true, false};
  by_item.item_weights = weights.data();
  const double counted = correlation_of(x, halves, by_item, team);
  by_item.must_merge = true;
  expect(close(counted, correlation_of(x, halves, by_item, team)),
         "item weights merge as they count");
}

// Each resample must equal the reference on its rows, with or without ties and clusters.
inline void test_bootstrap(std::size_t n, int pattern, Paths paths) {
  current_case = "resamples of " + std::to_string(n) + ", pattern " + std::to_string(pattern);
  Random random(n);
  const Doubles x = make_scores(pattern, n, random);
  const Doubles y = make_scores(pattern, n, random);
  std::vector<Index> clusters(n);
  for (std::size_t i = 0; i < n; ++i) clusters[i] = i % 17;
  for (const Resampling& how : {Resampling{7, 2, n}, Resampling{7, 2, 17, clusters.data()}}) {
    for (const Combine combine : {Combine::additive, Combine::multiplicative}) {
      Plan plan;
      plan.combine = combine;
      const Pooling pooling{{{0, 1, 0}, {0, 0, 1}, {0, 1, 2}, {1, 1, 2}, {1, 0, 2}}, 3};
      const auto resample = [&](const Team& team) {
        Doubles means(6);
        bootstrap({view(x), view(y)}, pooling, plan, Missing::drop_item, how, n + 17, team,
                  means.data());
        return means;
      };
      const Doubles values = resample(Team(3, fastest_cpu_path(), paths));
      const Doubles again = resample(Team(1, CpuPath::portable, paths));
      const Buffer<TimesDrawn> times = how.draw(1, Team());
      Doubles xs, ys;
      for (std::size_t i = 0; i < n; ++i) {
        xs.insert(xs.end(), times[i % how.units], x[i]);
        ys.insert(ys.end(), times[i % how.units], y[i]);
      }
      expect(close(values[1], reference_tau(xs, ys, combine == Combine::additive)),
             "equals the reference");
      expect(values == again && values[3] == 1, "resamples are paired, whatever the threads");
      expect(close(values[5], (2 * values[1] + 1) / 3), "a result is the mean of its pairs");
    }
  }
}

inline void test_sparse_draws() {
  current_case = "sparse draws";
  const Doubles x = {3, 0, 2, 0, 2, 0, -1};
  const Doubles y = {0, 0, 5, 0, 1, 1, 0};
  Doubles arranged = y;
  std::sort(arranged.begin(), arranged.end());
  NullSummary listed{reference_tau(x, y, true)};
  do {
    listed.add(reference_tau(x, arranged, true));
  } while (std::next_permutation(arranged.begin(), arranged.end()));
  for (const bool on : {false, true}) {
    const Team team(2, fastest_cpu_path(), Paths().force(Path::sparse_draws, on));
    NullSummary drawn{listed.observed};
    sample_arrangements({label_scores(view(x), team), label_scores(view(y), team)}, kY, Plan(), 1,
                        40000, team, drawn);
    expect(std::abs(drawn.at_least / 4e4 - 1.0 * listed.at_least / listed.count) < 0.01 &&
               std::abs(drawn.sum.value() / 4e4 - listed.sum.value() / listed.count) < 0.01,
           "draws follow the listed distribution");
  }
}

inline void test_means_and_contrasts() {
  current_case = "means and contrasts";
  const Team team(2);
  const std::vector<Index> item_of_row = {0, 1, 2, 0, 1};
  const std::vector<Index> cluster_of_row = {0, 0, 0, 1, 1};
  const Doubles scores = {0.1, 0.3, 9, 0.2, 0};
  const Groups items = collect_groups(item_of_row.data(), 5, 3, team);
  const ClusterTable table({scores.data(), scores.data()}, items, cluster_of_row.data(), 2, team);
  ItemMeans means(table, team);
  means.add(0);
  means.add(1);
  const Buffer<Label> labels = means.rank(1, means.items_with_rows(), true).labels;
  expect(labels[0] == make_label(1, true) && labels[1] == labels[0] && labels[2] == 0,
         "close means tie");
  Doubles values(99);
  split_halves(table, Plan(), true, {1, values.size(), {1}}, team, values.data());
  expect(values == Doubles(99, -1), "the two clusters reverse the items that both have");
  split_halves(table, Plan(), true, {1, values.size(), {2}, true}, team, values.data());
  expect(values == Doubles(99, 1), "all the clusters agree with all");
  bootstrap_means(table, {{{0, 1, 0}}, 1}, Plan(), true,
                  {1, values.size(), 2, cluster_of_row.data()}, team, values.data());
  expect(values == Doubles(99, 1), "a column agrees with itself in every resample");

  std::iota(values.rbegin(), values.rend(), -1);
  const ContrastSummary summary = summarise_contrast(values.data(), nullptr, 99, 0, {{0.9, 1}});
  expect(
      summary.mean == 48 && summary.low == 3 && summary.high == 93 && summary.p_value == 6.0 / 101,
      "the percentiles are right");
}

// The keys give one huge group, many small ones and many of one row. Within each `window` rows they
// are sorted.
inline void test_groups(std::size_t n, std::size_t window) {
  current_case = "groups of " + std::to_string(n) + ", sorted by " + std::to_string(window);
  Random random(n);
  Doubles keys = make_scores(4, n, random);
  for (std::size_t i = 0; i < n; i += window) std::sort(&keys[i], keys.data() + i + window);
  const Doubles x = make_scores(0, n, random);
  const Doubles y = make_scores(10, n, random);
  const Team team(3);
  std::vector<Index> patterns(n);
  const DistinctRows distinct = *find_distinct_rows({view(keys)}, n, team, patterns.data());
  const std::size_t count = distinct.firsts.size();
  const Groups groups = collect_groups(patterns.data(), n, count, team);
  Doubles values(count);
  Causes causes{StatusSets(1), StatusSets(1), StatusSets(count)};
  correlate_groups({{view(x)}, {{view(y)}}}, groups, Plan(), Missing::propagate, team,
                   values.data(), causes);

  std::map<double, std::array<Doubles, 2>> by_key;
  for (std::size_t i = 0; i < n; ++i) {
    by_key[keys[i]][kX].push_back(x[i]);
    by_key[keys[i]][kY].push_back(y[i]);
  }
  bool right = by_key.size() == count;
  for (std::size_t group = 0; group < count; ++group) {
    const auto& [xs, ys] = by_key[keys[distinct.firsts[group]]];
    right = right && groups.size(group) == xs.size() &&
            close(values[group], is_constant(ys) ? kUndefined : reference_tau(xs, ys, true));
  }
  expect(right, "each group equals the reference");
}

inline void test_arrangements() {
  current_case = "arrangements";
  const Doubles weights = {10, 9, 8, 7, 6, 5, 4, 3, 2, 1};
  const auto total = [&](const std::vector<int>& levels) {
    const auto found = enumerate_distribution(levels, weights, {true, true}, Team(3));
    return std::accumulate(found.counts.begin(), found.counts.end(), std::uint64_t{0});
  };
  expect(total(std::vector<int>(10, 1)) == 3628800, "all permutations are counted");
  const auto mean_square = [&](bool in_halves) {
    const Team team(2, fastest_cpu_path(), Paths().force(Path::untied_halves, in_halves));
    return enumerate_distribution({1, 1, 1, 1}, {1, 1, 1, 1}, {true, true}, team)
               .moments.weighted_squared /
           24;
  };
  // Kendall's tau has variance 2 (2n + 5) / (9 n (n - 1)).
  expect(close(mean_square(true), 26.0 / 108) && close(mean_square(false), 26.0 / 108),
         "both ways to pair halves give the known variance");
  expect(total({1, 2, 3, 4}) == 12600, "all tied arrangements are counted");
}

}  // namespace weightedtau
