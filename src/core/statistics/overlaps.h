// How many items a pair of columns rests on in each group, and how many of those are in both.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "base/buffer.h"
#include "base/team.h"
#include "sort/keys.h"
#include "statistics/missing.h"

namespace weightedtau {

class Overlaps {
 public:
  // Without `group_of_row`, all the rows are one group.
  Overlaps(const std::vector<Scores>& columns, const Index* group_of_row, std::size_t groups,
           const Team& team)
      : group_of_row_(group_of_row), sizes_(groups), absent_(columns.size()) {
    const std::size_t n = columns.at(0).size;
    team.run(columns.size() + 1, n * (columns.size() + 1), [&](std::size_t task) {
      const Team solo = team.solo();
      if (task == 0) return count_rows(n, solo);
      absent_[task - 1] = flag_absent(columns[task - 1], solo);
    });
  }

  // A count for each group, `stride` apart.
  struct Counts {
    int* items;
    int* shared;
    std::size_t stride;
  };

  void count(std::size_t i, std::size_t j, Missing missing, Counts out) const {
    for (std::size_t group = 0; group < sizes_.size(); ++group)
      out.items[group * out.stride] = out.shared[group * out.stride] = sizes_[group];
    const Flags& x = absent_[i];
    const Flags& y = absent_[j];
    for (std::size_t word = 0; word < x.size() || word < y.size(); ++word) {
      const std::uint64_t in_x = x.empty() ? 0 : x[word];
      const std::uint64_t in_y = y.empty() ? 0 : y[word];
      for (std::uint64_t rest = in_x | in_y; rest != 0; rest &= rest - 1) {
        const int bit = __builtin_ctzll(rest);
        const std::size_t at = group_of(word * kWordBits + bit) * out.stride;
        --out.shared[at];
        out.items[at] -= drops(missing, (in_x >> bit & 1) != 0, (in_y >> bit & 1) != 0) ? 1 : 0;
      }
    }
  }

 private:
  // A bit for each row, set where the score is missing. Empty if none is.
  using Flags = std::vector<std::uint64_t>;
  static constexpr std::size_t kWordBits = 64;

  static Flags flag_absent(const Scores& column, const Team& team) {
    Flags flags;
    team.for_blocks_in_order(column.size, [&](std::size_t begin, std::size_t end) {
      const auto flag_batch = [&](std::size_t first, std::size_t n, const Key* keys) {
        if (range_of(keys, n, team.cpu()).high != kMissingKey) return;
        flags.resize(count_blocks(column.size, kWordBits));
        for (std::size_t row = first; row < first + n; ++row) {
          const std::uint64_t is_absent = keys[row - first] == kMissingKey ? 1 : 0;
          flags[row / kWordBits] |= is_absent << row % kWordBits;
        }
      };
      column.for_key_batches(begin, end, team.cpu(), flag_batch);
    });
    return flags;
  }

  void count_rows(std::size_t n, const Team& team) {
    team.for_each_in_order(n, [this](std::size_t row) { ++sizes_[group_of(row)]; });
  }

  std::size_t group_of(std::size_t row) const {
    return group_of_row_ != nullptr ? group_of_row_[row] : 0;
  }

  const Index* group_of_row_;
  std::vector<int> sizes_;
  std::vector<Flags> absent_;
};

}  // namespace weightedtau
