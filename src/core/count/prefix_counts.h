// Structures that answer "how many of the values seen so far are smaller?" in a few instructions.
#pragma once

#include <algorithm>
#include <array>
#include <new>
#include <type_traits>

#include "base/simd.h"

namespace weightedtau {

// One cache line of a tree: smaller[i] counts the values that went to the children before i.
template <class Count>
struct alignas(64) PrefixNode {
  static constexpr std::size_t kChildren = 64 / sizeof(Count);

  std::array<Count, kChildren> smaller;
};

// An aligned allocation would take as long as counting a few dozen values.
inline void* align_to_line(Buffer<char>& storage) {
  return storage.data() + (0 - reinterpret_cast<std::uintptr_t>(storage.data())) % 64;
}

// Entry i has `Value` for each child after i.
template <class Count, Count Value>
inline constexpr auto kPrefixSteps = [] {
  std::array<PrefixNode<Count>, PrefixNode<Count>::kChildren> steps{};
  for (std::size_t i = 0; i < steps.size(); ++i) {
    for (std::size_t j = i + 1; j < steps.size(); ++j) steps[i].smaller[j] = Value;
  }
  return steps;
}();

// How often a value is added: Once, or an Index.
struct Once {};

// What that adds to the counts of a node from the i-th on. No count overflows, so adding 64-bit
// lanes adds the narrower counts within them.
template <class Count, class Words, class Times>
WEIGHTEDTAU_INLINE inline void load_step(Words& step, std::size_t child, std::size_t i,
                                         [[maybe_unused]] Times times) {
  if constexpr (std::is_same_v<Times, Once>) {
    load(step, &kPrefixSteps<Count, 1>[child].smaller[i]);
  } else {
    load(step, &kPrefixSteps<Index, ~Index{0}>[child].smaller[i]);
    step &= std::uint64_t{times} * 0x100000001;
  }
}

template <class Instructions, class Count, class Times = Once>
WEIGHTEDTAU_INLINE inline Index count_and_add(PrefixNode<Count>& node, std::size_t child,
                                              Times times = {}) {
  using Words = typename Instructions::Words;
  const Index smaller = node.smaller[child];
#pragma GCC unroll 4
  for (std::size_t i = 0; i < node.kChildren; i += sizeof(Words) / sizeof(Count)) {
    Words counts;
    Words step;
    load(counts, &node.smaller[i]);
    load_step<Count>(step, child, i, times);
    store(&node.smaller[i], counts + step);
  }
  return smaller;
}

// Every value passes through the root, so it is kept in registers and only stored for reading.
template <class Instructions, class Count>
class PrefixRoot {
 public:
  template <class Times = Once>
  WEIGHTEDTAU_INLINE Index count_and_add(std::size_t child, Times times = {}) {
    PrefixNode<Count> node;
#pragma GCC unroll 4
    for (std::size_t part = 0; part < kParts; ++part) {
      const std::size_t i = part * node.kChildren / kParts;
      Words step;
      load_step<Count>(step, child, i, times);
      store(&node.smaller[i], Words{parts_[part]});
      parts_[part] += step;
    }
    return node.smaller[child];
  }

 private:
  using Words = typename Instructions::Words;
  static constexpr std::size_t kParts = 64 / sizeof(Words);

  std::array<Words, kParts> parts_{};
};

// Calls visit(i, value, smaller) for each value_at(i), where `smaller` counts the earlier values
// below it. The n values are distinct and below `bound`, at most 2^Bits. The structure is a bitmap
// under one or two levels of 32 children, which fit the L1 cache, and for 20 bits one more of 16.
template <class Instructions, int Bits, class ValueAt, class Visit>
WEIGHTEDTAU_INLINE inline void count_distinct(std::size_t n, std::size_t bound, ValueAt value_at,
                                              Visit visit) {
  static_assert(Bits == 11 || Bits == 16 || Bits == 20);
  using Node = PrefixNode<std::uint16_t>;
  struct Tree {
    std::array<Node, (1 << Bits) / 65536> upper;
    std::array<Node, (1 << Bits) / 2048> lower;
    std::array<std::uint64_t, (1 << Bits) / 64> seen;
  };
  Buffer<char> storage(sizeof(Tree) + alignof(Tree));
  Tree& tree = *new (align_to_line(storage)) Tree;
  tree.upper = {};
  std::fill_n(tree.lower.begin(), (bound + 2047) / 2048, Node{});
  std::fill_n(tree.seen.begin(), (bound + 63) / 64, 0);
  PrefixRoot<Instructions, std::conditional_t<Bits == 20, Index, std::uint16_t>> root;
#pragma GCC unroll 2
  for (std::size_t i = 0; i < n; ++i) {
    const std::size_t value = value_at(i);
    const std::uint64_t word = tree.seen[value / 64];
    const std::uint64_t bit = std::uint64_t{1} << value % 64;
    tree.seen[value / 64] = word | bit;
    Index smaller = Instructions::popcount(word & (bit - 1));
    if constexpr (Bits > 11)
      smaller += count_and_add<Instructions>(tree.lower[value / 2048], value / 64 % 32);
    if constexpr (Bits > 16)
      smaller += count_and_add<Instructions>(tree.upper[value / 65536], value / 2048 % 32);
    smaller += root.count_and_add(value >> (Bits == 20 ? 16 : Bits - 5));
    visit(i, value, smaller);
  }
}

// The same for values that may repeat, in a tree of 16 children a node.
template <class Instructions, int Depth>
struct PrefixCounts {
  std::array<PrefixNode<Index>*, Depth> nodes;  // by height, but for the root
  PrefixRoot<Instructions, Index> root{};

  // Counts the earlier values below `value`, and adds that one.
  template <class Times = Once>
  WEIGHTEDTAU_INLINE Index add(std::size_t value, Times times = {}) {
    Index smaller = 0;
#pragma GCC unroll 8
    for (int height = 0; height < Depth - 1; ++height, value /= 16)
      smaller += count_and_add<Instructions>(nodes[height][value / 16], value % 16, times);
    return smaller + root.count_and_add(value, times);
  }
};

// Calls kernel(instructions, counts), as run_on() does, with an empty tree for values below
// `bound`.
template <int MostDepth = 8, int Depth = 1, class Kernel>
void with_prefix_counts(std::size_t bound, CpuPath cpu, const Kernel& kernel) {
  if constexpr (Depth < MostDepth) {
    if (bound > std::size_t{1} << 4 * Depth)
      return with_prefix_counts<MostDepth, Depth + 1>(bound, cpu, kernel);
  }
  Buffer<char> storage((bound / 15 + Depth + 1) * sizeof(PrefixNode<Index>));
  std::array<PrefixNode<Index>*, Depth> nodes = {
      static_cast<PrefixNode<Index>*>(align_to_line(storage))};
  for (int height = 1; height < Depth; ++height)
    nodes[height] = std::fill_n(nodes[height - 1], (bound >> 4 * height) + 1, PrefixNode<Index>{});
  run_on(cpu, [=](auto instructions) WEIGHTEDTAU_INLINE {
    PrefixCounts<decltype(instructions), Depth> counts{nodes};
    kernel(instructions, counts);
  });
}

}  // namespace weightedtau
