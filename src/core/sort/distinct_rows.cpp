#include "sort/distinct_rows.h"

#include <algorithm>
#include <array>
#include <atomic>
#include <utility>

namespace weightedtau {
namespace {

constexpr std::size_t kRowsAtOnce = 256;

// Open addressing. A slot holds the leading half of a row's hash, and its kind plus 1.
class RowTable {
 public:
  RowTable(const std::vector<Scores>& columns, CpuPath cpu)
      : columns_(columns), cpu_(cpu), batch_(columns.size() * kRowsAtOnce) {}

  DistinctRows found;

  // Adds the rows [begin, begin + n), at most kRowsAtOnce, and writes their kinds.
  void add_rows(std::size_t begin, std::size_t n, Index* kinds) {
    for (std::size_t j = 0; j < columns_.size(); ++j) {
      columns_[j].write_keys(begin, begin + n, &batch_[j * kRowsAtOnce], cpu_);
    }
    look_up_batch(n, kinds, [begin](std::size_t i) { return begin + i; });
    Index* const sizes = found.sizes.data();
    for (std::size_t i = 0; i < n; ++i) ++sizes[kinds[i]];
  }

  // The same for some of the kinds that another table has found.
  void add_kinds(const RowTable& other, std::size_t begin, std::size_t n, Index* kinds) {
    const std::size_t width = columns_.size();
    for (std::size_t j = 0; j < width; ++j) {
      for (std::size_t i = 0; i < n; ++i)
        batch_[j * kRowsAtOnce + i] = other.keys_[(begin + i) * width + j];
    }
    look_up_batch(n, kinds, [&](std::size_t i) { return other.found.firsts[begin + i]; });
    for (std::size_t i = 0; i < n; ++i) found.sizes[kinds[i]] += other.found.sizes[begin + i];
  }

 private:
  struct Slot {
    Index hash;
    Index kind_after;
  };

  template <class RowAt>
  void look_up_batch(std::size_t n, Index* kinds, RowAt row_at) {
    if (2 * (found.firsts.size() + n) > slots_.size()) grow();
    const std::size_t width = columns_.size();
    const Key* const batch = batch_.data();
    std::array<Key, kRowsAtOnce> hashes{};
    for (std::size_t j = 0; j < width; ++j) {
      for (std::size_t i = 0; i < n; ++i) {
        const Key mixed = hashes[i] + batch[j * kRowsAtOnce + i];
        hashes[i] = (mixed ^ mixed >> 32) * 0x9e3779b97f4a7c15;
      }
    }
    Slot* const slots = slots_.data();
    const std::size_t mask = slots_.size() - 1;
    const int shift = 64 - bit_width(mask);
    if (mask > kBlock) {
      for (std::size_t i = 0; i < n; ++i) __builtin_prefetch(slots + (hashes[i] >> shift));
    }
    for (std::size_t i = 0; i < n; ++i) {
      // Sorted keys come in runs. No two single keys have the same hash.
      if (width == 1 && i > 0 && hashes[i] == hashes[i - 1]) {
        kinds[i] = kinds[i - 1];
        continue;
      }
      const auto hash = static_cast<Index>(hashes[i] >> 32);
      const auto holds_row = [&](Slot slot) {
        if (slot.hash != hash) return false;
        const Key* const keys = &keys_[(slot.kind_after - 1) * width];
        Key difference = 0;
        for (std::size_t j = 0; j < width; ++j) difference |= keys[j] ^ batch[j * kRowsAtOnce + i];
        return difference == 0;
      };
      std::size_t at = hashes[i] >> shift;
      while (slots[at].kind_after != 0 && !holds_row(slots[at])) at = (at + 1) & mask;
      if (slots[at].kind_after == 0) {
        for (std::size_t j = 0; j < width; ++j)
          keys_[found.firsts.size() * width + j] = batch[j * kRowsAtOnce + i];
        found.firsts.push_back(static_cast<Index>(row_at(i)));
        found.sizes.push_back(0);
        slots[at] = {hash, static_cast<Index>(found.firsts.size())};
      }
      kinds[i] = slots[at].kind_after - 1;
    }
  }

  // It starts sparse, so that the few kinds of a rating scale seldom collide.
  void grow() {
    const int bits = slots_.empty() ? 12 : std::min(32, bit_width(slots_.size()) + 1);
    Buffer<Slot> slots(std::size_t{1} << bits);
    std::fill_n(slots.data(), slots.size(), Slot{});
    for (std::size_t i = 0; i < slots_.size(); ++i) {
      if (slots_[i].kind_after == 0) continue;
      std::size_t at = slots_[i].hash >> (32 - bits);
      while (slots[at].kind_after != 0) at = (at + 1) & (slots.size() - 1);
      slots[at] = slots_[i];
    }
    slots_ = std::move(slots);
    Buffer<Key> keys(std::min(slots_.size() / 2, columns_[0].size) * columns_.size());
    std::copy_n(keys_.data(), found.firsts.size() * columns_.size(), keys.data());
    keys_ = std::move(keys);
  }

  const std::vector<Scores>& columns_;
  CpuPath cpu_;
  Buffer<Key> batch_;  // by column
  Buffer<Key> keys_;   // by kind
  Buffer<Slot> slots_;
};

}  // namespace

std::optional<DistinctRows> find_distinct_rows(const std::vector<Scores>& columns, std::size_t most,
                                               const Team& team, Index* kinds) {
  // 1. Each thread takes one stretch of the rows.
  const std::size_t n = columns[0].size;
  const std::size_t parts = std::clamp<std::size_t>(n / kBlock, 1, team.threads());
  const auto part_begin = [&](std::size_t part) { return n * part / parts; };
  std::vector<std::optional<RowTable>> tables(parts);
  std::atomic<bool> too_many{false};
  team.run(parts, n, [&](std::size_t part) {
    RowTable table(columns, team.cpu());
    std::array<Index, kRowsAtOnce> spare;
    const std::size_t end = part_begin(part + 1);
    for (std::size_t row = part_begin(part); row < end && !too_many; row += kRowsAtOnce) {
      if (row % kBlock < kRowsAtOnce) team.checkpoint();
      table.add_rows(row, std::min(kRowsAtOnce, end - row),
                     kinds != nullptr ? kinds + row : spare.data());
      if (table.found.firsts.size() > most) too_many = true;
    }
    tables[part].emplace(std::move(table));
  });
  if (too_many) return std::nullopt;

  // 2. The first table takes over what the others found.
  RowTable& whole = *tables[0];
  for (std::size_t part = 1; part < parts; ++part) {
    Buffer<Index> renamed(tables[part]->found.firsts.size());
    team.for_blocks_in_order(renamed.size(), [&](std::size_t begin, std::size_t end) {
      for (; begin < end; begin += kRowsAtOnce) {
        whole.add_kinds(*tables[part], begin, std::min(kRowsAtOnce, end - begin), &renamed[begin]);
      }
    });
    if (kinds == nullptr) continue;
    Index* const of_part = kinds + part_begin(part);
    team.for_blocks(part_begin(part + 1) - part_begin(part),
                    [&](std::size_t begin, std::size_t end) {
                      for (std::size_t i = begin; i < end; ++i) of_part[i] = renamed[of_part[i]];
                    });
  }
  if (whole.found.firsts.size() > most) return std::nullopt;
  return std::move(whole.found);
}

}  // namespace weightedtau
