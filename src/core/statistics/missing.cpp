#include "statistics/missing.h"

#include <cstddef>
#include <vector>

#include "base/buffer.h"
#include "base/buffer_fill.h"
#include "base/team.h"
#include "sort/keys.h"
#include "sort/sort.h"
#include "sort/ties.h"

namespace weightedtau {

std::vector<Index> find_kept_items(const std::vector<Scores>& columns, Missing missing,
                                   const Team& team) {
  std::vector<Index> kept;
  std::vector<Index> absences;
  team.for_blocks_in_order(columns[0].size, [&](std::size_t begin, std::size_t end) {
    absences.assign(end - begin, 0);
    Index* const counts = absences.data();
    for (const Scores& column : columns) {
      column.flag_missing(begin, end, team.cpu(),
                          [=](std::size_t item, int flag) { counts[item - begin] += flag; });
    }
    for (std::size_t item = begin; item < end; ++item) {
      const Index count = counts[item - begin];
      if (!drops(missing, count > 0, count == columns.size())) kept.push_back(item);
    }
  });
  return kept;
}

Column keep_items(const Column& column, const std::vector<Index>& kept, const Team& team) {
  const Index* const items = kept.data();
  const std::size_t n = kept.size();
  // By first position: the size of the level, and then its new label.
  Buffer<Index> storage = zeroed_buffer<Index>(column.size(), team);
  Index* const levels = storage.data();
  const Label* const labels = column.labels.data();
  team.for_each_in_order(n, [=](std::size_t i) { ++levels[first_position(labels[items[i]])]; });
  // Every level writes a run, and only a tie keeps it. A branch would often be mispredicted.
  Buffer<Run> runs(n / 2 + 1);
  Run* last_run = runs.data();
  Index placed = 0;
  team.for_blocks_in_order(column.size(), [&](std::size_t begin, std::size_t end) {
    Run* next_run = last_run;
    Index position = placed;
    for (std::size_t i = begin; i < end; ++i) {
      const Index size = levels[i];
      const auto tied = static_cast<Index>((Key{1} - size) >> 63);
      levels[i] = make_label(position, false) + tied;
      *next_run = {position, position + size};
      next_run += tied;
      position += size;
    }
    last_run = next_run;
    placed = position;
  });
  const auto new_label = [=](std::size_t i) { return levels[first_position(labels[items[i]])]; };
  return {buffer_of<Label>(n, team, new_label), Runs(runs.data(), last_run)};
}

}  // namespace weightedtau
