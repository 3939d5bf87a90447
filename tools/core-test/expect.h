// What the tests of the core share.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <string>
#include <vector>

#include "inputs.h"
#include "reference.h"
#include "statistics/correlation.h"

namespace weightedtau {

using Doubles = std::vector<double>;

inline int checks = 0;
inline int failures = 0;
inline std::string current_case;

inline void expect(bool holds, const char* what) {
  ++checks;
  if (holds) return;
  ++failures;
  std::printf("FAILED: %s (%s)\n", what, current_case.c_str());
}

inline bool same(double a, double b) { return a == b || (std::isnan(a) && std::isnan(b)); }
inline bool close(double a, double b) { return same(a, b) || std::abs(a - b) <= 1e-12; }

inline bool is_constant(const Doubles& scores) {
  return std::all_of(scores.begin(), scores.end(),
                     [&](double score) { return same(score, scores[0]); });
}

inline Scores view(const Doubles& scores) { return {scores.data(), scores.size()}; }

inline Pairing pairing_of(const Doubles& x, const Doubles& y, bool with_items, const Team& team) {
  return pair_scores(view(x), view(y), with_items, team);
}

inline double correlation_of(const Doubles& x, const Doubles& y, const Plan& plan,
                             const Team& team) {
  return correlate_scores(view(x), view(y), plan, Missing::rank_last, team).value;
}

}  // namespace weightedtau
