// What a missing score does to a pair of vectors.
#pragma once

#include <vector>

#include "base/buffer.h"
#include "base/team.h"
#include "sort/keys.h"
#include "sort/sort.h"

namespace weightedtau {

enum class Missing {
  propagate,
  rank_last,
  drop_item,
  drop_if_in_both  // and rank last if it is in one
};

constexpr bool drops(Missing missing, bool in_x, bool in_y) {
  return missing == Missing::drop_item ? in_x || in_y
                                       : missing == Missing::drop_if_in_both && in_x && in_y;
}

constexpr bool drops_items(Missing missing) { return drops(missing, true, true); }

// The items that are not dropped, where `in_both` means in all the columns.
std::vector<Index> find_kept_items(const std::vector<Scores>& columns, Missing missing,
                                   const Team& team);

// The column that sorting just these items would give, in linear time. They may repeat.
Column keep_items(const Column& column, const std::vector<Index>& kept, const Team& team);

}  // namespace weightedtau
