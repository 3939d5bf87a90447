// Tests of one pair of vectors, at every size and on every path.
#pragma once

#include <algorithm>
#include <vector>

#include "count/discordance.h"
#include "expect.h"
#include "statistics/matrix.h"

namespace weightedtau {

inline void test_pair(std::size_t n, int x_pattern, int y_pattern) {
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
inline void test_rotation(std::size_t n, CpuPath cpu) {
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

// The plans that masks serve.
inline std::vector<Plan> additive_plans() {
  std::vector<Plan> plans(5);
  plans[1].tie_weight = TieWeight::mean;
  plans[2].ranks_by = {true, false};
  plans[2].weigher = {Weigher::Curve::logarithmic, nullptr, 7};
  plans[1].weigher.tails = Weigher::Tails::both;
  plans[3].statistic = Statistic::gamma;
  plans[4].asymmetric = true;
  plans[4].upper = Weigher{Weigher::Curve::quadratic};
  for (const Statistic variant :
       {Statistic::tau, Statistic::ap_a, Statistic::ap_b, Statistic::ap_average})
    plans.push_back(
        ap_plan(variant, variant == Statistic::tau || variant == Statistic::ap_average));
  return plans;
}

// A table has the same values and causes with a path as without it.
inline void test_table(Path path, std::size_t n, std::size_t width) {
  current_case = "a table of " + std::to_string(n) + " by " + std::to_string(width);
  Random random(n, width);
  std::vector<Doubles> columns;
  Sides sides;
  for (std::size_t j = 0; j < width; ++j) {
    constexpr std::array kMixed = {0, 3, 4, 11, 8, 9, 1, 11};
    columns.push_back(make_scores(kMixed[j % kMixed.size()], n, random));
    std::rotate(columns[j].begin(), columns[j].begin() + j % (n + 1), columns[j].end());
    sides.x.push_back(view(columns[j]));
  }
  const std::vector<Plan> plans = additive_plans();
  for (std::size_t k = 0; k < plans.size(); ++k) {
    const auto missing = static_cast<Missing>((k + n) % 4);
    if (k == plans.size() / 2) sides.y = {sides.x.begin() + 1, sides.x.end()};
    const auto fill = [&](bool on, CpuPath cpu) {
      Doubles table(sides.entries());
      Causes causes{StatusSets(width), StatusSets(sides.second().size()), StatusSets(1)};
      correlate_columns(sides, plans[k], missing, Team(on ? 3 : 1, cpu, Paths().force(path, on)),
                        {table.data(), causes});
      for (std::size_t j = 0; j < width; ++j) {
        for (const Status status : {Status::too_few, Status::constant_x})
          table.push_back(causes.x.has(j, status) ? 1 : 0);
      }
      return table;
    };
    const Doubles expected = fill(false, fastest_cpu_path());
    for (const CpuPath cpu :
         {CpuPath::portable, std::min(CpuPath::sse42, fastest_cpu_path()), fastest_cpu_path()}) {
      const Doubles found = fill(true, cpu);
      expect(std::equal(found.begin(), found.end(), expected.begin(), same), "has the same bits");
    }
  }
}

// Forces a path on and off, for a pair and within a table.
inline void test_path(Path path, std::size_t n, int x_pattern, int y_pattern) {
  current_case = "path " + std::to_string(static_cast<int>(path)) + ", " + std::to_string(n) +
                 " items, patterns " + std::to_string(x_pattern) + " and " +
                 std::to_string(y_pattern);
  Random random(n, x_pattern);
  const Doubles x = make_scores(x_pattern, n, random);
  const Doubles y = make_scores(y_pattern, n, random);
  if (is_constant(x) || is_constant(y)) return;
  for (const Combine combine : {Combine::additive, Combine::multiplicative}) {
    Plan plan;
    plan.combine = combine;
    const double expected = reference_tau(x, y, combine == Combine::additive);
    std::array<double, 2> found{};
    for (const bool on : {false, true}) {
      const Team team(2, fastest_cpu_path(), Paths().force(path, on));
      found[on] = correlation_of(x, y, plan, team);
      Doubles table(4);
      Causes causes{StatusSets(2), StatusSets(2), StatusSets(1)};
      correlate_columns({{view(x), view(y)}, {}}, plan, Missing::rank_last, team,
                        {table.data(), causes});
      expect(close(found[on], expected), "equals the reference");
      expect(table == Doubles{1, found[on], found[on], 1}, "a table has the bits of a pair");
    }
    expect(path == Path::product_tree || found[0] == found[1], "the path changes no bit");
  }
}

}  // namespace weightedtau
