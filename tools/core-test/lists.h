// Tests of rank-biased overlap. Those in R compare it with the definition.
#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "expect.h"
#include "statistics/list_pairs.h"

namespace weightedtau {

// Three groups of four lists. The last list is empty, and the others have about `length` items.
inline void test_lists(std::size_t length, int pattern) {
  current_case = "lists of " + std::to_string(length) + ", pattern " + std::to_string(pattern);
  Random random(length, pattern);
  std::vector<Index> item, list;
  for (Index one = 0; one < 11; ++one) {
    for (Index candidate = 0; candidate < 2 * length; ++candidate) {
      if (candidate > 0 && random.below(2) == 0) continue;
      item.push_back(candidate);
      list.push_back(one);
    }
  }
  const Doubles scores = make_scores(pattern, item.size(), random);
  const auto overlaps = [&](RboPlan::Bound bound, const Team& team) {
    const RankedLists lists({view(scores), item.data(), list.data(), 2 * length, 3, 4}, team);
    Doubles values(48);
    overlap_lists(lists, {{0, 4}, {0, 4}}, {0.999, RboPlan::Ties::b, bound}, team,
                  [&](const ListPair& pair, Outcome outcome) {
                    values[16 * pair.group + 4 * pair.x + pair.y] = outcome.value;
                  });
    return values;
  };
  const Team by_depth(1, CpuPath::portable, Paths().force(Path::untied_lists, false));
  std::vector<Doubles> found;
  for (const auto bound :
       {RboPlan::Bound::min, RboPlan::Bound::extrapolated, RboPlan::Bound::max}) {
    const Doubles values = found.emplace_back(overlaps(bound, Team(3)));
    expect(std::equal(values.begin(), values.end(), overlaps(bound, Team(1)).begin(), same),
           "threads change no bit");
    expect(std::equal(values.begin(), values.end(), overlaps(bound, by_depth).begin(),
                      [](double a, double b) { return close(a, b); }),
           "a sum over the depths agrees");
  }
  expect(found[0][1] <= found[1][1] + 1e-12 && found[1][1] <= found[2][1] + 1e-12,
         "lies within its bounds");
  expect(found[1][0] == 1 && std::isnan(found[1][35]), "equal lists give 1, and an empty one none");
}

}  // namespace weightedtau
