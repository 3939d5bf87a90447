// Headerless files of binary numbers.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string>
#include <type_traits>

#include "base/buffer.h"
#include "base/team.h"
#include "disk/file.h"

namespace weightedtau {

inline std::uint32_t swapped(std::uint32_t bits) { return __builtin_bswap32(bits); }
inline std::uint64_t swapped(std::uint64_t bits) { return __builtin_bswap64(bits); }

// Returns how many of the n were converted before one that a double cannot hold exactly.
template <class Stored, bool Swaps, class Bits>
std::size_t convert_scores(const Bits* stored, std::size_t n, double* scores) {
#pragma GCC unroll 4
  for (std::size_t i = 0; i < n; ++i) {
    const Bits bits = Swaps ? swapped(stored[i]) : stored[i];
    Stored value;
    std::memcpy(&value, &bits, sizeof value);
    scores[i] = static_cast<double>(value);
    if constexpr (std::is_same_v<Stored, std::int64_t>) {
      if (scores[i] >= 0x1p63 || static_cast<Stored>(scores[i]) != value) return i;
    }
  }
  return n;
}

// Reads n numbers after the first `skip`. Throws Failure if a double cannot hold one exactly.
template <class Stored>
void read_score_file(File& file, bool swap_bytes, std::uint64_t skip, std::size_t n,
                     const Team& team, double* scores) {
  using Bits = std::conditional_t<sizeof(Stored) == 4, std::uint32_t, std::uint64_t>;
  const auto convert =
      swap_bytes ? convert_scores<Stored, true, Bits> : convert_scores<Stored, false, Bits>;
  team.expect_visits(static_cast<double>(n));
  Buffer<Bits> block(std::min(n, kBlock));
  team.for_blocks_in_order(n, [&](std::size_t begin, std::size_t end) {
    file.read((skip + begin) * sizeof(Bits), block.data(), (end - begin) * sizeof(Bits));
    team.add_visits(end - begin);
    const std::size_t exact = convert(block.data(), end - begin, scores + begin);
    if (exact == end - begin) return;
    const auto value = static_cast<std::int64_t>(swap_bytes ? swapped(block[exact]) : block[exact]);
    throw Failure("Value " + std::to_string(skip + begin + exact + 1) + " of \"" + file.path() +
                  "\" is " + std::to_string(value) + ", which a double cannot hold exactly.");
  });
}

}  // namespace weightedtau
