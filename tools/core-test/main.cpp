// Tests the core without R, so that it can run under sanitizers and on other architectures.
// Usage: core-test SCRATCH_FOLDER quick|full|huge
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <map>
#include <numeric>
#include <stdexcept>
#include <string>
#include <vector>

#include "count/discordance.h"
#include "disk/grid_rows.h"
#include "enumerate/distribution.h"
#include "inputs.h"
#include "reference.h"
#include "sort/distinct_rows.h"
#include "statistics/bootstrap.h"
#include "statistics/correlation.h"
#include "statistics/groups.h"
#include "statistics/items.h"
#include "statistics/matrix.h"
#include "statistics/permutation_test.h"
#include "statistics/profile.h"

namespace {

using namespace weightedtau;
using Doubles = std::vector<double>;

int checks = 0;
int failures = 0;
std::string current_case;

void expect(bool holds, const char* what) {
  ++checks;
  if (holds) return;
  ++failures;
  std::printf("FAILED: %s (%s)\n", what, current_case.c_str());
}

bool same(double a, double b) { return a == b || (std::isnan(a) && std::isnan(b)); }
bool close(double a, double b) { return same(a, b) || std::abs(a - b) <= 1e-12; }

bool is_constant(const Doubles& scores) {
  return std::all_of(scores.begin(), scores.end(),
                     [&](double score) { return same(score, scores[0]); });
}

Scores view(const Doubles& scores) { return {scores.data(), scores.size()}; }

Pairing pairing_of(const Doubles& x, const Doubles& y, bool with_items, const Team& team) {
  bool has_missing = false;
  return pair_scores(view(x), view(y), with_items, has_missing, team);
}

double correlation_of(const Doubles& x, const Doubles& y, const Plan& plan, const Team& team) {
  return correlate_scores(view(x), view(y), plan, Missing::rank_last, team).value;
}

void test_pair(std::size_t n, int x_pattern, int y_pattern) {
  current_case = std::to_string(n) + " items, patterns " + std::to_string(x_pattern) + " and " +
                 std::to_string(y_pattern);
  Random random(n, x_pattern);
  Doubles x = make_scores(x_pattern, n, random);
  Doubles y = make_scores(y_pattern, n, random);
  const bool undefined = is_constant(x) || is_constant(y);
  for (const Combine combine : {Combine::additive, Combine::multiplicative}) {
    Plan plan;
    plan.combine = combine;
    const double value = correlation_of(x, y, plan, Team(1));
    expect(close(value, undefined ? kUndefined : reference_tau(x, y, combine == Combine::additive)),
           "equals the reference");
    std::reverse(x.begin(), x.end());
    std::reverse(y.begin(), y.end());
    expect(same(value, correlation_of(x, y, plan, Team(3, CpuPath::portable))),
           "same bits, portable");
    expect(same(value, correlate(pairing_of(x, y, true, Team(2)), plan, Team(2)).value),
           "same bits, sorted apart");
    plan.must_merge = true;
    expect(close(value, correlation_of(x, y, plan, Team(2))), "merging agrees");
  }
}

// The deeper trees need more items than the reference has time for. With p = (q + shift) mod n,
// the two blocks change places, and each item is discordant with the whole of the other.
void test_rotation(std::size_t n, CpuPath cpu) {
  current_case = "a rotation of " + std::to_string(n);
  const std::size_t shift = n / 3;
  Buffer<Index> positions(n);
  for (std::size_t q = 0; q < n; ++q) positions[q] = (q + shift) % n;
  const auto counts = count_discordant(std::move(positions), kAllPartners, Team(2, cpu));
  bool right = true;
  for (std::size_t i = 0; i < n; ++i) {
    right = right && counts[kX][i] == (i < shift ? n - shift : shift) &&
            counts[kY][i] == (i < n - shift ? shift : n - shift);
  }
  expect(right, "counts are right");
}

void test_companions(std::size_t n) {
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

  Doubles again(values.size());
  bootstrap(view(x), {view(ranks_x), view(x), view(x)}, plan, 7, 3, team, values.data());
  bootstrap(view(x), {view(ranks_x), view(x), view(x)}, plan, 7, 3, Team(1), again.data());
  expect(values == again && values[8] == 1, "resamples are paired and do not depend on threads");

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

// The keys give one huge group, many small ones and many of one row.
void test_groups(std::size_t n) {
  current_case = "groups of " + std::to_string(n);
  Random random(n);
  const Doubles keys = make_scores(4, n, random);
  const Doubles x = make_scores(0, n, random);
  const Doubles y = make_scores(10, n, random);
  const Team team(3);
  std::vector<Index> kinds(n);
  const DistinctRows distinct = *find_distinct_rows({view(keys)}, n, team, kinds.data());
  const std::size_t count = distinct.firsts.size();
  const Groups groups =
      collect_groups(kinds.data(), n, numbered_buffer(count, team).data(), count, team);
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
    right = right && distinct.sizes[group] == xs.size() &&
            close(values[group], is_constant(ys) ? kUndefined : reference_tau(xs, ys, true));
  }
  expect(right, "each group equals the reference");
}

void test_arrangements() {
  current_case = "arrangements";
  const Doubles weights = {10, 9, 8, 7, 6, 5, 4, 3, 2, 1};
  const auto total = [&](const std::vector<int>& groups) {
    const auto found = enumerate_distribution(groups, weights, {true, true}, Team(3));
    return std::accumulate(found.counts.begin(), found.counts.end(), std::uint64_t{0});
  };
  expect(total(std::vector<int>(10, 1)) == 3628800, "all permutations are counted");
  expect(total({1, 2, 3, 4}) == 12600, "all tied arrangements are counted");
}

// One shard through a grid of one cell. The tests in R cover the larger grids.
void test_grid(const std::string& folder) {
  current_case = "grid";
  const std::size_t n = 150000;
  Random random(1);
  const Doubles x = make_scores(4, n, random);
  const Doubles y = make_scores(7, n, random);
  const Team team(2);
  std::vector<Point> sample = sample_shard(view(x), view(y), 1, 100);
  std::sort(sample.begin(), sample.end());
  const std::string dealt = folder + "/dealt";
  const std::string counted = folder + "/counted";
  std::vector<Slice> slices = deal_shard(view(x), view(y), 1, column_lines(sample, 5),
                                         std::vector<std::string>(5, dealt), team);
  const ColumnSummary summary = count_column(slices, 0, 0, {}, {}, counted, team);
  const Row row{{{{counted, 0, n}, 0, n, summary.has_ties, 0, {}, {}}}, 0, n, {}};
  const auto weigh = [](double* ranks, std::size_t size) { Weigher().weigh_in_place(ranks, size); };
  const auto pairs = weigh_row(row, {true, true}, weigh, team);
  expect(close((pairs[kX].tau() + pairs[kY].tau()) / 2, reference_tau(x, y, true)),
         "equals the reference");
  std::remove(dealt.c_str());
  std::remove(counted.c_str());
}

// LeakSanitizer and ThreadSanitizer watch what is left behind.
void test_stopping() {
  current_case = "stopping";
  Random random(2);
  const Doubles x = make_scores(0, 400000, random);
  const Doubles y = make_scores(4, 400000, random);
  for (const bool must_merge : {false, true}) {
    Plan plan;
    plan.must_merge = must_merge;
    const Team team(3, fastest_cpu_path(), [](double) { throw std::runtime_error("stop"); });
    bool stopped = false;
    try {
      for (int i = 0; i < 1000; ++i) correlation_of(x, y, plan, team);
    } catch (const std::runtime_error&) {
      stopped = true;
    }
    expect(stopped, "the monitor's exception reaches the caller");
  }
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 3) return 2;
  const bool quick = argv[2] == std::string("quick");
  for (std::size_t n = 0; n <= 1100; n += quick && n > 40 ? 53 : 1) {
    for (int pattern = 0; pattern < kPatterns; ++pattern) {
      test_pair(n, pattern, static_cast<int>((pattern + n) % kPatterns));
    }
  }
  // Every size at which a method changes is a power of two.
  for (int bits = 11; bits <= (quick ? 17 : 20); ++bits) {
    for (const int offset : {-1, 0, 1}) {
      const int pattern = (bits + 4 * offset) % kPatterns;
      test_pair((std::size_t{1} << bits) + offset, 0, pattern);
      test_pair((std::size_t{1} << bits) + offset, bits <= 18 ? pattern : 4, 4);
    }
  }
  // Buckets too large for the cache, in either vector.
  for (const int pattern : {3, 6, 7, 9}) {
    if (!quick) test_pair(600000, pattern, 8);
    if (!quick || pattern == 7) test_pair(600000, pattern == 7 ? 7 : 4, pattern);
  }
  test_pair(200000, 3, 3);
  test_pair(200000, 4, 5);  // small ties in y, which a sample overlooks
  for (const CpuPath cpu : {CpuPath::portable, fastest_cpu_path()}) {
    test_rotation(quick ? 1100000 : 1 << 24, cpu);
    if (!quick) test_rotation((1 << 24) + 1, cpu);
    if (argv[2] == std::string("huge")) test_rotation((1 << 28) + 1, cpu);  // 4 GB
  }
  for (const std::size_t n : {50, 300000}) {
    test_companions(n);
    test_groups(n);
  }
  test_arrangements();
  test_grid(argv[1]);
  test_stopping();
  std::printf("%d checks, %d wrong\n", checks, failures);
  return failures == 0 ? 0 : 1;
}
