// Counts each item's discordant partners. The counts do not depend on the weights.
#pragma once

#include <array>

#include "base/buffer.h"
#include "base/team.h"
#include "count/partners.h"

namespace weightedtau {

// Takes the permutation x_position[q] = p. Returns the counts by position: first by p, with
// "above" and "below" read in the x order, then by q, with them read in the y order.
//
// If b items come before an item in both orders, then q - b of its discordant partners are above
// it in y and p - b are above it in x. So the work is to find b.
std::array<Buffer<Index>, 2> count_discordant(Buffer<Index> x_position, Partners partners,
                                              const Team& team);

}  // namespace weightedtau
