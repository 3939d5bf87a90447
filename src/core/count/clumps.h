// Counts partners once for each clump of items with the same x and the same y.
#pragma once

#include <array>

#include "count/partners.h"
#include "sort/collapsed.h"

namespace weightedtau {

// The partners of a clump's first item in one order. Those in its ties change by Partners::step()
// from each item to the next. A clump ends where the next begins, and may be empty.
struct ClumpCounts {
  Index first;
  Index discordant;
  Index own_ties;
  Index other_ties;
  Index joint_ties;
};

// In each order, with one more at the end.
std::array<Buffer<ClumpCounts>, 2> count_clumps(const CollapsedPairing& pairing, Partners partners,
                                                CpuPath cpu);

// Writes the four counts of each of the positions [begin, end), at most kBatch, in that order.
// If all have the same counts, it writes only the first four positions and returns true.
bool spread_clumps(const Buffer<ClumpCounts>& clumps, Partners partners, std::size_t begin,
                   std::size_t end, Paths paths, std::array<CountBatch, 4>& batches);

}  // namespace weightedtau
