// The items that the two exchange kernels move, and the rules that make pair weights of theirs.
#pragma once

#include <cstddef>

#include "base/buffer.h"

namespace weightedtau {

// An item, with its weight as the earlier and as the later member of a pair, or one for both.
#pragma pack(push, 4)
template <std::size_t Weights>
struct WeightedItem {
  double weights[Weights];
  Index key;

  double as_earlier() const { return weights[0]; }
  double as_later() const { return weights[Weights - 1]; }
};
#pragma pack(pop)

// A set of items: its total weight and its size.
struct Mass {
  double weight = 0;
  double size = 0;

  Mass& operator+=(Mass more) {
    weight += more.weight;
    size += more.size;
    return *this;
  }
};

// between(a, b) is the weight of all pairs with one item in a and one in b.
struct Additive {
  static double between(Mass a, Mass b) { return a.weight * b.size + a.size * b.weight; }
};

struct Multiplicative {
  static double between(Mass a, Mass b) { return a.weight * b.weight; }
};

}  // namespace weightedtau
