// Some items of a sorted column, without sorting again.
#ifndef WEIGHTEDTAU_SORT_SELECTION_H
#define WEIGHTEDTAU_SORT_SELECTION_H

#include <cstddef>

#include "base/buffer.h"
#include "base/team.h"
#include "sort/sort.h"

namespace weightedtau {

// The column that sorting these n items would give, in linear time. They may repeat.
Column select_items(const Column& column, const Index* items, std::size_t n, const Team& team);

}  // namespace weightedtau

#endif
