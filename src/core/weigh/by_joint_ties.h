// A short cut for data with many joint ties, such as the centralities of a web graph.
#ifndef WEIGHTEDTAU_WEIGH_BY_JOINT_TIES_H
#define WEIGHTEDTAU_WEIGH_BY_JOINT_TIES_H

#include <array>
#include <optional>

#include "base/team.h"
#include "sort/pairing.h"
#include "weigh/pair_weights.h"
#include "weigh/plan.h"

namespace weightedtau {

// The items with the same x and the same y form a clump, and have the same partners. This counts
// once for each clump. It declines if that would save little, or if the plan needs more than a
// symmetric additive weigher. Threads play no part in the choice, so they cannot change a result.
std::optional<PairsByAxis> weigh_by_joint_ties(const Pairing& pairing, const Plan& plan,
                                               const Team& team);

}  // namespace weightedtau

#endif
