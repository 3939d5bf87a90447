// Counts partners once for each clump of items with the same x and the same y.
#pragma once

#include <array>

#include "base/buffer.h"
#include "base/paths.h"
#include "count/partners.h"
#include "sort/collapsed.h"

namespace weightedtau {

// The partners that each item of a clump has outside it, in one order. A clump ends where the next
// begins, and may be empty.
struct ClumpCounts {
  Index first;
  Index discordant;
  Index tied_in_own;  // only in the vector that gives the order
  Index tied_in_other;
};

// In each order, with one more at the end.
std::array<Buffer<ClumpCounts>, 2> count_clumps(const CollapsedPairing& pairing, Partners partners,
                                                CpuPath cpu);

}  // namespace weightedtau
