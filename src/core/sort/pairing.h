// Pairs columns that were sorted apart, in linear time.
#pragma once

#include "base/buffer.h"
#include "base/team.h"
#include "sort/keys.h"
#include "sort/sort.h"

namespace weightedtau {

// The item at each position, with ties in the order of the items.
Buffer<Index> items_in_order(const Column& column, const Team& team);

Pairing pair_columns(const Column& x, const Column& y, bool with_items, const Team& team);

// Sorts both vectors first.
Pairing pair_scores(const Scores& x, const Scores& y, bool with_items, const Team& team);

}  // namespace weightedtau
