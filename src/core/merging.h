// Weighs pairs with a merge sort (Vigna's Algorithms 1 and 2). It serves every kind of weight.
#ifndef WEIGHTEDTAU_CORE_MERGING_H
#define WEIGHTEDTAU_CORE_MERGING_H

#include <array>

#include "pair_weights.h"
#include "pairing.h"
#include "plan.h"
#include "team.h"

namespace weightedtau {

// The pair weights under each ranking that the plan uses. Unless it insists on merging, products
// take the faster way of products.h. A plan with no upper weigher gives Algorithm 2.
std::array<PairWeights, 2> weigh_by_merging(Pairing pairing, const Plan& plan, const Team& team);

}  // namespace weightedtau

#endif
