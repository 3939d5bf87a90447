#include "disk/score_file.h"

#include <cstring>
#include <type_traits>
#include <vector>

#include "disk/file.h"

namespace weightedtau {
namespace {

std::uint32_t swapped(std::uint32_t bits) { return __builtin_bswap32(bits); }
std::uint64_t swapped(std::uint64_t bits) { return __builtin_bswap64(bits); }

bool fits_double(std::int64_t value) {
  const auto rounded = static_cast<double>(value);
  return rounded < 0x1p63 && static_cast<std::int64_t>(rounded) == value;
}

template <class Stored>
void read_as(const std::string& path, bool swap_bytes, std::uint64_t skip, std::size_t n,
             const Team& team, double* scores) {
  using Bits = std::conditional_t<sizeof(Stored) == 4, std::uint32_t, std::uint64_t>;
  File file(path, File::kRead, team);
  std::vector<Bits> block(std::min(n, kBlock));
  team.for_blocks_in_order(n, [&](std::size_t begin, std::size_t end) {
    file.read((skip + begin) * sizeof(Bits), block.data(), (end - begin) * sizeof(Bits));
    team.add_visits(end - begin);
    for (std::size_t i = begin; i < end; ++i) {
      const Bits bits = swap_bytes ? swapped(block[i - begin]) : block[i - begin];
      Stored value;
      std::memcpy(&value, &bits, sizeof value);
      if constexpr (std::is_same_v<Stored, std::int64_t>) {
        if (!fits_double(value)) {
          throw Failure("Value " + std::to_string(skip + i + 1) + " of \"" + path + "\" is " +
                        std::to_string(value) + ", which a double cannot hold exactly.");
        }
      }
      scores[i] = static_cast<double>(value);
    }
  });
}

}  // namespace

void read_score_file(const std::string& path, StoredType type, bool swap_bytes, std::uint64_t skip,
                     std::size_t n, const Team& team, double* scores) {
  team.expect_visits(static_cast<double>(n));
  switch (type) {
    case StoredType::float64:
      return read_as<double>(path, swap_bytes, skip, n, team, scores);
    case StoredType::float32:
      return read_as<float>(path, swap_bytes, skip, n, team, scores);
    case StoredType::int32:
      return read_as<std::int32_t>(path, swap_bytes, skip, n, team, scores);
    case StoredType::int64:
      return read_as<std::int64_t>(path, swap_bytes, skip, n, team, scores);
  }
}

}  // namespace weightedtau
