// A short cut for scales with few values, such as ratings and yes/no scores.
#ifndef WEIGHTEDTAU_SORT_FEW_VALUES_H
#define WEIGHTEDTAU_SORT_FEW_VALUES_H

#include <optional>

#include "base/team.h"
#include "sort/keys.h"
#include "sort/pairing.h"

namespace weightedtau {

// Counts the items with each pair of scores, in place of sorting them. Gives up, usually at once,
// if there are many such pairs.
std::optional<Pairing> pair_few_values(const Scores& x, const Scores& y, bool& has_missing,
                                       const Team& team);

}  // namespace weightedtau

#endif
