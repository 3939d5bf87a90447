#include "sort/selection.h"

#include "base/buffer_fill.h"

namespace weightedtau {

Column select_items(const Column& column, const Index* items, std::size_t n, const Team& team) {
  // By first position: the size of the group, and then its new label.
  Buffer<Index> storage = zeroed_buffer<Index>(column.size(), team);
  Index* const groups = storage.data();
  const Label* const labels = column.labels.data();
  team.for_blocks_in_order(n, [=](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) ++groups[first_position(labels[items[i]])];
  });
  // Every group writes a run, and only a tie keeps it. A branch would often be mispredicted.
  Buffer<Run> runs(n / 2 + 1);
  Run* last_run = runs.data();
  Index placed = 0;
  team.for_blocks_in_order(column.size(), [&](std::size_t begin, std::size_t end) {
    Run* next_run = last_run;
    Index position = placed;
    for (std::size_t i = begin; i < end; ++i) {
      const Index size = groups[i];
      const auto tied = static_cast<Index>((Key{1} - size) >> 63);
      groups[i] = make_label(position, false) + tied;
      *next_run = {position, position + size};
      next_run += tied;
      position += size;
    }
    last_run = next_run;
    placed = position;
  });
  Column selected{Buffer<Label>(n), Runs(runs.data(), last_run)};
  team.for_blocks(n, [=, to = selected.labels.data()](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) to[i] = groups[first_position(labels[items[i]])];
  });
  return selected;
}

}  // namespace weightedtau
