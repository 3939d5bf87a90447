// Which of an item's partners a count covers, and how many of them it is tied with.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>

#include "base/buffer.h"
#include "base/simd.h"
#include "base/team.h"
#include "sort/ties.h"

namespace weightedtau {

// The partners of an item that a count covers: those ranked above it, below it, or both.
struct Partners {
  Index above;
  Index below;

  // The change in within() from one position to the next. It wraps when negative.
  Index step() const { return above - below; }

  // How many of them the item at `position` has within `run`.
  Index within(Run run, std::size_t position) const {
    const auto at = static_cast<Index>(position);
    return above * (at - run.begin) + below * (run.end - 1 - at);
  }
};

constexpr Partners kAllPartners{1, 1};
constexpr Partners kPartnersAbove{1, 0};
constexpr Partners kPartnersBelow{0, 1};

// With room to write past the end.
using CountBatch = std::array<Index, kBatch + 16>;

// The tied partners of the positions [begin, end), at most kBatch of them. Writing eight at a time
// and clearing up after spares short ties a mispredicted loop.
inline const Index* tied_partners(const Runs& ties, std::size_t begin, std::size_t end,
                                  Partners partners, CountBatch& batch) {
  std::fill_n(batch.begin(), end - begin, 0);
  const Index step = partners.step();
  const FourCounts ramp = FourCounts{0, 1, 2, 3} * step;
  for_each_run(ties, begin, end, [&](Run run, std::size_t from, std::size_t to) {
    FourCounts counts = partners.within(run, from) + ramp;
    for (std::size_t i = from - begin; i < to - begin; i += 8, counts += 8 * step) {
      store(&batch[i], counts);
      store(&batch[i + 4], counts + 4 * step);
    }
    store(&batch[to - begin], std::array<Index, 8>{});
  });
  return batch.data();
}

}  // namespace weightedtau
