// Which options contradict each other, and which numbers are weights or ranks. R words the faults
// that these rules find, and a short call that has one is left to R.
#pragma once

#include <algorithm>
#include <array>
#include <bitset>
#include <cstddef>
#include <limits>
#include <optional>
#include <utility>

#include "option_names.h"

namespace weightedtau {

// What a call can set, apart from the defaults.
enum Setting : std::size_t {
  kWeights,
  kGivenRanks,
  kOneSide,
  kOtherWeigher,
  kAsymmetric,
  kTopK,
  kBothTails,
  kAveraged,
  kMissingLast,
  kSettingCount
};

using Settings = std::bitset<kSettingCount>;

constexpr Names<Setting, kSettingCount> kSettings = {{{"weights", kWeights},
                                                      {"given", kGivenRanks},
                                                      {"side", kOneSide},
                                                      {"weigher", kOtherWeigher},
                                                      {"asymmetric", kAsymmetric},
                                                      {"top_k", kTopK},
                                                      {"tails", kBothTails},
                                                      {"average", kAveraged},
                                                      {"missing_last", kMissingLast}}};

using Contradiction = std::pair<Setting, Setting>;

inline std::optional<Contradiction> find_contradiction(Settings set) {
  constexpr std::array<Contradiction, 12> kContradictions = {{{kWeights, kGivenRanks},
                                                              {kWeights, kOneSide},
                                                              {kWeights, kOtherWeigher},
                                                              {kWeights, kTopK},
                                                              {kWeights, kBothTails},
                                                              {kWeights, kAveraged},
                                                              {kGivenRanks, kAsymmetric},
                                                              {kGivenRanks, kBothTails},
                                                              {kGivenRanks, kAveraged},
                                                              {kAsymmetric, kBothTails},
                                                              {kAsymmetric, kAveraged},
                                                              {kBothTails, kMissingLast}}};
  for (const Contradiction& pair : kContradictions) {
    if (set[pair.first] && set[pair.second]) return pair;
  }
  return std::nullopt;
}

enum class Numbers { weights, ranks };

// The place of the first that is missing or out of range, or n. An unranked item has rank Inf.
inline std::size_t find_bad_number(const double* values, std::size_t n, Numbers kind) {
  const auto is_good = [kind](double value) {
    return kind == Numbers::ranks ? value >= 1
                                  : value >= 0 && value <= std::numeric_limits<double>::max();
  };
  return std::find_if_not(values, values + n, is_good) - values;
}

}  // namespace weightedtau
