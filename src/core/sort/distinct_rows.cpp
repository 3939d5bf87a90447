#include "sort/distinct_rows.h"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "base/buffer.h"
#include "base/buffer_fill.h"
#include "base/paths.h"
#include "base/random.h"
#include "base/simd.h"
#include "base/team.h"
#include "sort/keys.h"

namespace weightedtau {
namespace {

constexpr std::size_t kRowsAtOnce = 256;

// Open addressing. The table either counts the rows of each pattern or, given `patterns`, writes
// the pattern of each row.
class RowTable {
 public:
  RowTable(const std::vector<Scores>& columns, const Team& team)
      : columns_(columns),
        team_(team),
        spare_(columns.size() * kRowsAtOnce),
        batch_(columns.size()) {}

  DistinctRows found;
  bool remembers = true;  // Patterns that cannot come again need no slot.

  // Adds the rows [begin, begin + n), at most kRowsAtOnce.
  void add_rows(std::size_t begin, std::size_t n, Index* patterns) {
    for (std::size_t j = 0; j < columns_.size(); ++j) {
      batch_[j] = columns_[j].slice(begin, n).data;
      if (columns_[j].bytes_each() == sizeof(Key)) continue;
      Scores{batch_[j], n, Scores::Type::label}.write_keys(0, n, &spare_[j * kRowsAtOnce],
                                                           team_.cpu());
      batch_[j] = &spare_[j * kRowsAtOnce];
    }
    look_up(
        n, patterns, [=](std::size_t i) { return begin + i; }, [](std::size_t) { return 1; });
  }

  // The same for some of the patterns that another table has found.
  void add_patterns(const RowTable& other, std::size_t begin, std::size_t n, Index* patterns) {
    const std::size_t width = columns_.size();
    for (std::size_t j = 0; j < width; ++j) {
      Key* const column = &spare_[j * kRowsAtOnce];
      for (std::size_t i = 0; i < n; ++i) column[i] = other.keys_[(begin + i) * width + j];
      batch_[j] = column;
    }
    look_up(
        n, patterns, [&](std::size_t i) { return other.found.firsts[begin + i]; },
        [&](std::size_t i) { return other.found.sizes[begin + i]; });
  }

 private:
  struct Slot {
    Index hash;  // 0 if the slot is empty
    Index pattern;
  };

  // The i-th of the batch is the row row_at(i), and stands for size_at(i) rows.
  template <class RowAt, class SizeAt>
  void look_up(std::size_t n, Index* patterns, RowAt row_at, SizeAt size_at) {
    if (remembers && 2 * (found.firsts.size() + n) > slots_.size()) grow();
    const auto look_up_with = [&](auto note) {
      const std::size_t fixed = team_.paths().take(Path::fixed_width_hash) ? columns_.size() : 0;
      if (fixed == 1) return probe<1>(n, row_at, note);
      return fixed == 2 ? probe<2>(n, row_at, note) : probe<0>(n, row_at, note);
    };
    if (patterns != nullptr)
      return look_up_with([=](std::size_t i, std::size_t pattern) { patterns[i] = pattern; });
    found.sizes.resize(found.firsts.size() + n);
    Index* const sizes = found.sizes.data();
    look_up_with([=](std::size_t i, std::size_t pattern) { sizes[pattern] += size_at(i); });
    found.sizes.resize(found.firsts.size());
  }

  template <std::size_t FixedWidth, class RowAt, class Note>
  __attribute__((noinline)) void probe(std::size_t n, RowAt row_at, Note note) {
    const std::size_t width = FixedWidth > 0 ? FixedWidth : columns_.size();
    const auto bits = [=, batch = batch_.data(), first = batch_[0], last = batch_[width - 1]](
                          std::size_t i, std::size_t j) {
      const void* const column = j == 0 ? first : j == width - 1 ? last : batch[j];
      Key value = 0;
      load(value, static_cast<const char*>(column) + i * sizeof value);
      return value;
    };
    const auto hash_of = [&](std::size_t i) -> Index {
      constexpr Key kOdd = 0x9e3779b97f4a7c15;
      Key hash = bits(i, 0);
#pragma GCC unroll 2
      for (std::size_t j = 1; j < width; ++j) hash = (hash << 26 | hash >> 38) * kOdd + bits(i, j);
      // The shift breaks up arithmetic progressions, some of which the product would crowd.
      return (hash ^ hash >> 7) * kOdd >> 32 | 1;
    };
    Key* const known = keys_.data();
    Slot* const slots = slots_.data();
    const std::size_t mask = slots_.size() - 1;
    const int shift = 32 - bit_width(mask);
    if (mask >= kBlock / 2) {
      for (std::size_t i = 0; i < n; ++i) __builtin_prefetch(slots + (hash_of(i) >> shift));
    }
    std::size_t count = found.firsts.size();
    found.firsts.resize(count + n);
    Index* const firsts = found.firsts.data();
    for (std::size_t i = 0; i < n; ++i) {
      const Index hash = hash_of(i);
      std::size_t pattern = 0;
      for (std::size_t at = hash >> shift;; at = (at + 1) & mask) {
        if (__builtin_expect(slots[at].hash != hash, 0)) {
          if (slots[at].hash != 0) continue;
          pattern = count++;
          firsts[pattern] = row_at(i);
          if (!remembers) break;
          for (std::size_t j = 0; j < width; ++j) known[pattern * width + j] = bits(i, j);
          slots[at] = {hash, static_cast<Index>(pattern)};
          break;
        }
        pattern = slots[at].pattern;
        Key difference = 0;
#pragma GCC unroll 2
        for (std::size_t j = 0; j < width; ++j)
          difference |= known[pattern * width + j] ^ bits(i, j);
        if (__builtin_expect(difference == 0, 1)) break;
      }
      note(i, pattern);
    }
    found.firsts.resize(count);
  }

  // It starts sparse, so that the few patterns of a rating scale seldom collide.
  void grow() {
    const int row_bits = bit_width(columns_[0].size + kRowsAtOnce);
    const int wanted = std::max(row_bits > 16 ? 14 : 12, bit_width(slots_.size()) + 1);
    const int bits = std::min({wanted, row_bits + 1, 32});
    Buffer<Slot> slots = zeroed_buffer<Slot>(std::size_t{1} << bits, team_.solo());
    for (std::size_t i = 0; i < slots_.size(); ++i) {
      if (slots_[i].hash == 0) continue;
      std::size_t at = slots_[i].hash >> (32 - bits);
      while (slots[at].hash != 0) at = (at + 1) & (slots.size() - 1);
      slots[at] = slots_[i];
    }
    slots_ = std::move(slots);
    Buffer<Key> keys(std::min(slots_.size() / 2, columns_[0].size) * columns_.size());
    std::copy_n(keys_.data(), found.firsts.size() * columns_.size(), keys.data());
    keys_ = std::move(keys);
  }

  const std::vector<Scores>& columns_;
  const Team& team_;
  Buffer<Key> spare_;
  std::vector<const void*> batch_;  // by column: eight bytes for each row
  Buffer<Key> keys_;                // by pattern
  Buffer<Slot> slots_;
};

}  // namespace

std::optional<DistinctRows> find_distinct_rows(const std::vector<Scores>& columns, std::size_t most,
                                               const Team& team, Index* patterns) {
  // 1. Each thread takes one stretch of the rows.
  const std::size_t n = columns[0].size;
  const std::size_t parts = std::clamp<std::size_t>(n / kBlock, 1, team.threads());
  const auto part_begin = [&](std::size_t part) { return n * part / parts; };
  std::vector<std::optional<RowTable>> tables(parts);
  std::atomic<bool> too_many{false};
  team.run(parts, n, [&](std::size_t part) {
    RowTable table(columns, team);
    const std::size_t end = part_begin(part + 1);
    for (std::size_t row = part_begin(part); row < end && !too_many; row += kRowsAtOnce) {
      if (row % kBlock < kRowsAtOnce) team.checkpoint();
      table.add_rows(row, std::min(kRowsAtOnce, end - row),
                     patterns != nullptr ? patterns + row : nullptr);
      if (table.found.firsts.size() > most) too_many = true;
    }
    tables[part].emplace(std::move(table));
  });
  if (too_many) return std::nullopt;

  // 2. The first table takes over what the others found.
  RowTable& whole = *tables[0];
  for (std::size_t part = 1; part < parts; ++part) {
    whole.remembers = part + 1 < parts;
    Buffer<Index> renamed(tables[part]->found.firsts.size());
    team.for_blocks_in_order(renamed.size(), [&](std::size_t begin, std::size_t end) {
      for (; begin < end; begin += kRowsAtOnce) {
        whole.add_patterns(*tables[part], begin, std::min(kRowsAtOnce, end - begin),
                           patterns != nullptr ? &renamed[begin] : nullptr);
      }
    });
    if (patterns == nullptr) continue;
    Index* const of_part = patterns + part_begin(part);
    team.for_each(
        part_begin(part + 1) - part_begin(part),
        [=, in_whole = renamed.data()](std::size_t i) { of_part[i] = in_whole[of_part[i]]; });
  }
  if (whole.found.firsts.size() > most) return std::nullopt;
  return std::move(whole.found);
}

std::vector<Scores> view_rows(std::vector<Scores> columns, const Index* rows, std::size_t n,
                              Buffer<Key>& keys, const Team& team) {
  keys = Buffer<Key>(columns.size() * n);
  for (std::size_t j = 0; j < columns.size(); ++j) {
    team.for_blocks(n, [&](std::size_t begin, std::size_t end) {
      columns[j].gather_keys(rows + begin, end - begin, &keys[j * n + begin], team.cpu());
    });
    columns[j] = Scores::of_keys(keys.data() + j * n, n);
  }
  return columns;
}

bool looks_repetitive(const std::vector<Scores>& columns, double share, const Team& team) {
  const std::size_t n = columns[0].size;
  const auto stride = static_cast<Index>(std::sqrt(static_cast<double>(n)) / 2);
  std::vector<Index> rows(n / stride);
  Random random(n);
  for (std::size_t i = 0; i < rows.size(); ++i) rows[i] = i * stride + random.below(stride);
  Buffer<Key> keys;
  const auto most = static_cast<std::size_t>(share * static_cast<double>(rows.size()));
  const std::vector<Scores> sample = view_rows(columns, rows.data(), rows.size(), keys, team);
  return find_distinct_rows(sample, most, team).has_value();
}

}  // namespace weightedtau
