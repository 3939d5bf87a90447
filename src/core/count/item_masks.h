// A short ranking as sets of items, one bit each. Two such rankings need no sort to be compared.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>

#include "base/buffer.h"
#include "base/simd.h"
#include "count/partners.h"
#include "sort/ties.h"

namespace weightedtau {

// Beyond two words the masks gain little, and a count of partners would outgrow seven bits.
constexpr std::size_t kMostMasked = 128;

template <std::size_t Words>
struct ItemMasks {
  static constexpr std::size_t kMostItems = 64 * Words;
  using Mask = std::array<std::uint64_t, Words>;

  struct Item {
    Mask before;  // in the order that breaks ties by item
    Mask above;
    Mask tied;  // with the item itself
    std::uint8_t position;
    std::uint8_t first;  // position of its level
    std::uint8_t tie_size;
  };

  std::array<Item, kMostItems> items;
  std::array<std::uint8_t, kMostItems> level_sizes;  // by first position, and 0 elsewhere
  std::size_t n;
  Index largest_level;
  Mask known;  // the items that have a score
  bool has_known_ties;

  // `firsts` has the first position of each item's level. The items that have a score come first.
  void fill(const std::uint8_t* firsts, std::size_t count, std::size_t with_score) {
    n = count;
    level_sizes = {};
    std::array<std::uint8_t, kMostItems> in_order;
    for (std::size_t i = 0; i < count; ++i) {
      const std::uint8_t first = items[i].first = firsts[i];
      in_order[items[i].position = first + level_sizes[first]++] = i;
    }
    std::array<Mask, kMostItems + 1> leading;  // the items before each position
    Mask so_far = leading[0] = {};
    for (std::size_t position = 0; position < count; ++position) {
      const std::size_t item = in_order[position];
      for (std::size_t word = 0; word < Words; ++word)
        so_far[word] |= std::uint64_t{item / 64 == word} << item % 64;
      leading[position + 1] = so_far;
    }
    Index largest = 0;
    for (std::size_t i = 0; i < count; ++i) {
      Item& item = items[i];
      const std::size_t first = item.first;
      const Index size = level_sizes[first];
      largest = std::max(largest, size);
      item.before = leading[item.position];
      item.above = leading[first];
      for (std::size_t word = 0; word < Words; ++word)
        item.tied[word] = leading[first + size][word] ^ leading[first][word];
      item.tie_size = size;
    }
    largest_level = largest;
    known = leading[with_score];
    has_known_ties = largest > 1 && std::any_of(&level_sizes[0], &level_sizes[0] + with_score,
                                                [](std::uint8_t size) { return size > 1; });
  }
};

// An item's partners, a byte for each kind: concordant, discordant, tied only in x, and only in y.
using PackedKinds = Index;

// Each of the last three moves its count from the first byte to its own.
constexpr PackedKinds pack_kinds(Index all, Index discordant, Index only_x, Index only_y) {
  return all + discordant * 0xff + only_x * 0xffff + only_y * 0xffffff;
}

// By axis and position.
using PackedTally = std::array<std::array<PackedKinds, kMostMasked>, 2>;

// A pair of rankings keeps all their items.
struct AllItems {
  static constexpr bool kDrops = false;
  Index n;

  WEIGHTEDTAU_INLINE std::uint64_t among(std::uint64_t items, std::size_t) const { return items; }

  template <class Visit>
  WEIGHTEDTAU_INLINE void for_each(const Visit& visit) const {
#pragma GCC unroll 2
    for (Index i = 0; i < n; ++i) visit(i);
  }
};

// Or only some. The columns' own masks then still serve, since the same popcounts give the
// positions among the kept items.
template <std::size_t Words>
struct KeptItems {
  static constexpr bool kDrops = true;
  Index n;
  std::array<std::uint64_t, Words> mask;

  WEIGHTEDTAU_INLINE std::uint64_t among(std::uint64_t items, std::size_t word) const {
    return items & mask[word];
  }

  template <class Visit>
  WEIGHTEDTAU_INLINE void for_each(const Visit& visit) const {
    for (std::size_t word = 0; word < Words; ++word) {
      for (std::uint64_t left = mask[word]; left != 0; left &= left - 1)
        visit(static_cast<Index>(64 * word + __builtin_ctzll(left)));
    }
  }
};

// By axis and position, the size of its level among the kept items.
using LevelSizes = std::array<std::array<std::uint8_t, kMostMasked>, 2>;

// Counts all partners, or those on one side. Where neither vector is `Tied`, one mask says it all.
// The `sizes` are written only where tied vectors drop items.
template <bool Tied, bool OneSide, class Instructions, std::size_t Words, class Kept>
WEIGHTEDTAU_INLINE inline void count_by_masks(const ItemMasks<Words>& x, const ItemMasks<Words>& y,
                                              const Kept kept, Partners partners,
                                              PackedTally& tally, LevelSizes& sizes) {
  using Mask = typename ItemMasks<Words>::Mask;
  const auto count = [](const auto& word_at) WEIGHTEDTAU_INLINE {
    Index total = 0;
#pragma GCC unroll 2
    for (std::size_t word = 0; word < Words; ++word) total += Instructions::popcount(word_at(word));
    return total;
  };
  // What a column knows of an item holds only if nothing is dropped.
  const auto size_of = [&](const Mask& items, Index among_all) WEIGHTEDTAU_INLINE {
    if constexpr (!Kept::kDrops) return among_all;
    return count([&](std::size_t word)
                     WEIGHTEDTAU_INLINE { return kept.among(items[word], word); });
  };
  kept.for_each([&](Index i) WEIGHTEDTAU_INLINE {
    // 1. Find the items before this one in the two lexicographic orders. Discordant partners are
    // before it in just one of them.
    const auto& in_x = x.items[i];
    const auto& in_y = y.items[i];
    Index p = 0;
    Index q = 0;
    Index discordant = 0;
    Index joint = Tied ? 0 : 1;
    Index joint_before = 0;
#pragma GCC unroll 2
    for (std::size_t word = 0; word < Words; ++word) {
      std::uint64_t by_x = in_x.before[word];
      std::uint64_t by_y = in_y.before[word];
      if constexpr (Tied) {
        const std::uint64_t in_both = kept.among(in_x.tied[word] & in_y.tied[word], word);
        joint += Instructions::popcount(in_both);
        if (OneSide) joint_before += Instructions::popcount(in_both & by_x);
        by_x = in_x.above[word] | (in_x.tied[word] & in_y.before[word]);
        by_y = in_y.above[word] | (in_y.tied[word] & in_x.before[word]);
      }
      by_x = kept.among(by_x, word);
      by_y = kept.among(by_y, word);
      if constexpr (Tied || Kept::kDrops) {
        p += Instructions::popcount(by_x);
        q += Instructions::popcount(by_y);
      } else {
        p = in_x.position;
        q = in_y.position;
      }
      discordant += Instructions::popcount(by_x ^ by_y);
    }
    const Index tied_in_x = Tied ? size_of(in_x.tied, in_x.tie_size) : 1;
    const Index tied_in_y = Tied ? size_of(in_y.tied, in_y.tie_size) : 1;

    // 2. Sort its partners into kinds. The bytes of two counts can be subtracted all at once.
    const PackedKinds all =
        pack_kinds(kept.n - joint, discordant, tied_in_x - joint, tied_in_y - joint);
    const auto on_side = [&](Index own, Index other) WEIGHTEDTAU_INLINE {
      const PackedKinds above =
          pack_kinds(own - joint_before, (discordant + own - other) / 2,
                     Tied ? p - size_of(in_x.above, in_x.first) - joint_before : 0,
                     Tied ? q - size_of(in_y.above, in_y.first) - joint_before : 0);
      return partners.above != 0 ? above : all - above;
    };
    tally[kX][p] = OneSide ? on_side(p, q) : all;
    tally[kY][q] = OneSide ? on_side(q, p) : all;
    if constexpr (Tied && Kept::kDrops) {
      sizes[kX][p] = tied_in_x;
      sizes[kY][q] = tied_in_y;
    }
  });
}

}  // namespace weightedtau
