// Weighs the ties, and then the exchanges that sort one order into the other (Vigna's Algorithms 1
// and 2). It serves every weighting.
#pragma once

#include "base/team.h"
#include "sort/pairing.h"
#include "sort/sort.h"
#include "weigh/pair_weights.h"
#include "weigh/plan.h"

namespace weightedtau {

// The pair weights under each ranking that the plan uses. Unless it insists on merging, products
// take the faster product_kernel.h. A plan with no upper weigher gives Algorithm 2.
PairsByAxis weigh_by_exchanges(Pairing pairing, const Plan& plan, const Team& team);

}  // namespace weightedtau
