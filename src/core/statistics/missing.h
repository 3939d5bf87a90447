// What a missing score does to a pair of vectors.
#ifndef WEIGHTEDTAU_STATISTICS_MISSING_H
#define WEIGHTEDTAU_STATISTICS_MISSING_H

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

}  // namespace weightedtau

#endif
