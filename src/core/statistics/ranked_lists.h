// Top-k lists in order. Their memory follows their entries, however few items they share.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "base/buffer.h"
#include "base/team.h"
#include "sort/keys.h"
#include "sort/ties.h"
#include "statistics/groups.h"

namespace weightedtau {

// The rows of a long table, in any order. Each group has `width` lists, numbered group after group.
struct ListEntries {
  Scores scores;  // none is missing
  const Index* item;
  const Index* list;
  std::size_t items;
  std::size_t groups;
  std::size_t width;
};

struct RankedList {
  const Index* items;  // best first, numbered within their group
  const Run* levels;   // of each position; null if there are no ties
  Index size;

  Run level_at(Index position) const {
    return levels != nullptr ? levels[position] : Run{position, position + 1};
  }
};

class RankedLists {
 public:
  RankedLists(const ListEntries& entries, const Team& team);

  RankedList at(std::size_t group, std::size_t column) const;
  std::size_t groups() const { return items_in_group_.size(); }
  std::size_t items_in(std::size_t group) const { return items_in_group_[group]; }
  std::size_t longest() const { return longest_; }

  // An entry whose item its list has twice. Nothing else is then of use.
  std::optional<Index> repeated() const { return repeated_; }

 private:
  void sort_list(std::size_t list, const Scores& scores, const Team& team);
  void number_items(const ListEntries& entries, const Team& team);

  std::size_t width_;
  Groups lists_;  // whose rows end up as items
  Buffer<Run> levels_;
  std::vector<std::uint8_t> has_ties_;
  std::vector<Index> items_in_group_;
  std::size_t longest_ = 0;
  std::optional<Index> repeated_;
};

}  // namespace weightedtau
