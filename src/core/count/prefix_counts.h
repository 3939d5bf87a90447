// Structures that answer "how many of the values seen so far are smaller?" in a few instructions.
//
// Each is a tree over the digits of a value, and a node keeps for each child how many values went
// to the children before it. With 10 children a node, after the values 13, 27 and 21, the value 25
// finds
//
//   at the root, under child 2:    1 (the value 13)
//   at node 2, under child 5:      1 (the value 21)
//
// so 2 values are smaller. It then adds 1 under the later children of both nodes, which is one
// vector addition for each. The real nodes fill a cache line: 32 counts of 16 bits, or 16 of 32
// bits.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <new>
#include <type_traits>

#include "base/buffer.h"
#include "base/paths.h"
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
// below it. The n values are distinct and below `bound`, at most 2^Bits.
//
// Distinct values need only a bit each at the bottom, and 16-bit counts for up to 2^16 of them:
//
//   Bits  bitmap  lower nodes  upper nodes  root  memory
//   11    6 bits                            5     320 bytes
//   16    6       5                         5     10 KB, in the L1 cache
//   20    6       5            5            4     161 KB, in the L2 cache
template <class Instructions, int Bits, class ValueAt, class Visit>
WEIGHTEDTAU_INLINE inline void count_distinct(std::size_t n, std::size_t bound, ValueAt value_at,
                                              Visit visit) {
  static_assert(Bits == 11 || Bits == 16 || Bits == 20);
  using Node = PrefixNode<std::uint16_t>;
  constexpr std::size_t kPerWord = 64;
  constexpr std::size_t kPerLowerNode = kPerWord * Node::kChildren;
  constexpr std::size_t kPerUpperNode = kPerLowerNode * Node::kChildren;
  constexpr int kRootBits = Bits == 20 ? 4 : 5;
  struct Tree {
    std::array<Node, (1 << Bits) / kPerUpperNode> upper;
    std::array<Node, (1 << Bits) / kPerLowerNode> lower;
    std::array<std::uint64_t, (1 << Bits) / kPerWord> seen;
  };

  // 1. Clear as much of the tree as the values can reach.
  Buffer<char> storage(sizeof(Tree) + alignof(Tree));
  Tree& tree = *new (align_to_line(storage)) Tree;
  tree.upper = {};
  std::fill_n(tree.lower.begin(), (bound + kPerLowerNode - 1) / kPerLowerNode, Node{});
  std::fill_n(tree.seen.begin(), (bound + kPerWord - 1) / kPerWord, 0);
  PrefixRoot<Instructions, std::conditional_t<Bits == 20, Index, std::uint16_t>> root;
#pragma GCC unroll 2
  for (std::size_t i = 0; i < n; ++i) {
    // 2. Count the smaller values in the same word of the bitmap.
    const std::size_t value = value_at(i);
    const std::uint64_t word = tree.seen[value / kPerWord];
    const std::uint64_t bit = std::uint64_t{1} << value % kPerWord;
    tree.seen[value / kPerWord] = word | bit;
    Index smaller = Instructions::popcount(word & (bit - 1));

    // 3. Add those under the earlier children of each node above it.
    if constexpr (Bits > 11) {
      smaller += count_and_add<Instructions>(tree.lower[value / kPerLowerNode],
                                             value / kPerWord % Node::kChildren);
    }
    if constexpr (Bits > 16) {
      smaller += count_and_add<Instructions>(tree.upper[value / kPerUpperNode],
                                             value / kPerLowerNode % Node::kChildren);
    }
    smaller += root.count_and_add(value >> (Bits - kRootBits));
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
  // The levels have bound / 16, bound / 256, ... nodes, which add up to less than bound / 15. Each
  // may round up by one, and one more leaves room to align them.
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
