#include "sort/few_values.h"

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <map>
#include <mutex>
#include <utility>
#include <vector>

namespace weightedtau {
namespace {

constexpr std::size_t kMostClumps = 256;

// Items by y key and x key.
using Clumps = std::map<std::pair<Key, Key>, Index>;

// Adds the items [begin, end) to `clumps`, unless they fall into too many.
bool count_clumps(const Scores& x, const Scores& y, std::size_t begin, std::size_t end, CpuPath cpu,
                  Clumps& clumps) {
  struct Slot {
    Key x = 0;
    Key y = 0;
    Index count = 0;
  };
  constexpr int kSlotBits = 12;  // sparse, so that probing is rare
  std::vector<Slot> slots(std::size_t{1} << kSlotBits);
  std::size_t used = 0;
  const auto count = [&](std::size_t, std::size_t n, const Key* xs, const Key* ys) {
    for (std::size_t i = 0; i < n; ++i) {
      const Key mixed = xs[i] * 0x9e3779b97f4a7c15 + ys[i];
      std::size_t at = (mixed ^ mixed >> 32) * 0xbf58476d1ce4e5b9 >> (64 - kSlotBits);
      while (slots[at].count > 0 && (slots[at].x != xs[i] || slots[at].y != ys[i])) {
        at = (at + 1) % (std::size_t{1} << kSlotBits);
      }
      if (slots[at].count++ > 0) continue;
      slots[at] = {xs[i], ys[i], 1};
      ++used;
    }
  };
  for (; begin < end && used <= kMostClumps; begin += kBatch) {
    for_key_batches(x, y, begin, std::min(end, begin + kBatch), cpu, count);
  }
  if (used > kMostClumps) return false;
  for (const Slot& slot : slots) {
    if (slot.count > 0) clumps[{slot.y, slot.x}] += slot.count;
  }
  return true;
}

// Turns the number of items with each key into the key's label, and returns the ties.
Runs assign_labels(std::map<Key, Index>& groups) {
  Runs ties;
  Index position = 0;
  for (auto& group : groups) {
    const Index size = group.second;
    if (size > 1) ties.push_back({position, position + size});
    group.second = make_label(position, size > 1);
    position += size;
  }
  return ties;
}

}  // namespace

std::optional<Pairing> pair_few_values(const Scores& x, const Scores& y, bool& has_missing,
                                       const Team& team) {
  const std::size_t n = x.size;
  if (n <= kBlock) return std::nullopt;
  Clumps clumps;
  std::mutex clumps_mutex;
  std::atomic<bool> few{true};
  team.for_blocks(n, [&](std::size_t begin, std::size_t end) {
    Clumps found;
    if (!few || !count_clumps(x, y, begin, end, team.cpu(), found)) {
      few = false;
      return;
    }
    const std::lock_guard<std::mutex> lock(clumps_mutex);
    for (const auto& clump : found) clumps[clump.first] += clump.second;
    if (clumps.size() > kMostClumps) few = false;
  });
  if (!few) return std::nullopt;

  std::map<Key, Index> x_groups;
  std::map<Key, Index> y_groups;
  for (const auto& [keys, count] : clumps) {
    y_groups[keys.first] += count;
    x_groups[keys.second] += count;
  }
  has_missing = x_groups.count(kMissingKey) + y_groups.count(kMissingKey) > 0;
  Pairing pairing{Buffer<Label>(n), {assign_labels(x_groups), assign_labels(y_groups)}, {}};
  team.for_blocks(n, [&](std::size_t begin, std::size_t end) {
    std::size_t position = 0;
    for (const auto& [keys, count] : clumps) {
      std::fill(pairing.x_labels.data() + std::clamp(position, begin, end),
                pairing.x_labels.data() + std::clamp(position + count, begin, end),
                x_groups.at(keys.second));
      position += count;
    }
  });
  return pairing;
}

}  // namespace weightedtau
