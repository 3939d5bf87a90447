// The rank-biased overlap of every pair of lists, in each group.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "base/buffer.h"
#include "base/buffer_fill.h"
#include "base/team.h"
#include "sort/ties.h"
#include "statistics/matrix.h"
#include "statistics/outcome.h"
#include "statistics/ranked_lists.h"
#include "statistics/rbo.h"

namespace weightedtau {

// The columns of each side, among a group's lists. If they are the same, one triangle is enough.
struct ListSides {
  Run x;
  Run y;

  bool is_mirrored() const { return x.begin == y.begin && x.end == y.end; }
};

struct ListPair {
  std::size_t group;
  std::size_t x;  // within its side
  std::size_t y;
  std::size_t items;  // in either list
  std::size_t shared;
};

// Stores the pairs in an array of values, and unless `items` is null, their counts in two more.
struct ListOutput {
  double* values;
  Causes& causes;
  bool is_mirrored;
  int* items;
  int* shared;

  void operator()(const ListPair& pair, Outcome outcome) const {
    MatrixOutput{values, causes, pair.group}.store(pair.x, pair.y, outcome, is_mirrored);
    if (items == nullptr) return;
    const auto note = [&](std::size_t i, std::size_t j) {
      const std::size_t at = pair.group + (i + j * causes.x.size()) * causes.groups.size();
      items[at] = static_cast<int>(pair.items);
      shared[at] = static_cast<int>(pair.shared);
    };
    note(pair.x, pair.y);
    if (is_mirrored) note(pair.y, pair.x);
  }
};

// One list, whose items are looked up by the lists that it meets.
class ListLookup {
 public:
  ListLookup(std::size_t items, std::size_t longest, const Team& team)
      : places_(zeroed_buffer<Index>(items, team)), shared_(longest + 1) {}

  void hold(const RankedList& list) {
    for (Index i = 0; i < held_.size; ++i) places_[held_.items[i]] = 0;
    for (Index i = 0; i < list.size; ++i) places_[list.items[i]] = i + 1;
    held_ = list;
  }

  // Returns the number of shared items. It takes no branch that depends on the data.
  std::size_t match(const RankedList& other) {
    const Index* const places = places_.data();
    SharedItem* next = shared_.data();
    for (Index i = 0, n = other.size; i < n; ++i) {
      const Index place = places[other.items[i]];
      *next = {place - 1, i};
      next += place != 0 ? 1 : 0;
    }
    return next - shared_.data();
  }

  const SharedItem* shared() const { return shared_.data(); }

 private:
  Buffer<Index> places_;  // from 1, and 0 if the list lacks the item
  Buffer<SharedItem> shared_;
  RankedList held_{nullptr, nullptr, 0};
};

// Calls store(pair, outcome) for each pair, from any thread.
template <class Store>
void overlap_lists(const RankedLists& lists, ListSides sides, const RboPlan& plan, const Team& team,
                   const Store& store) {
  // 1. A job is one list of x with all its partners. A task has enough jobs to repay its lookup.
  struct Task {
    std::size_t first_job;
    std::size_t items = 0;
    std::size_t longest = 0;
    std::size_t work = 0;
  };
  const std::size_t width = sides.x.size();
  const std::size_t jobs = lists.groups() * width;
  std::vector<Task> tasks;
  std::size_t all_work = 0;
  team.for_each_in_order(lists.groups(), [&](std::size_t group) {
    std::size_t in_y = 0;
    for (Index j = sides.y.begin; j < sides.y.end; ++j) in_y += lists.at(group, j).size + 16;
    for (std::size_t i = 0; i < width; ++i) {
      if (tasks.empty() || tasks.back().work >= kBlock + tasks.back().items)
        tasks.push_back({group * width + i});
      Task& task = tasks.back();
      const std::size_t size = lists.at(group, sides.x.begin + i).size;
      task.items = std::max(task.items, lists.items_in(group));
      task.longest = std::max(task.longest, size);
      task.work += size + in_y;
      all_work += size + in_y;
    }
  });

  // 2. Run them.
  const Rbo rbo(plan, lists.longest(), team);
  team.expect_visits(static_cast<double>(all_work));
  team.run(tasks.size(), all_work, [&](std::size_t at) {
    const Team solo = team.solo();
    ListLookup lookup(tasks[at].items, tasks[at].longest, solo);
    const std::size_t end = at + 1 < tasks.size() ? tasks[at + 1].first_job : jobs;
    for (std::size_t job = tasks[at].first_job; job < end; ++job) {
      const std::size_t group = job / width;
      const std::size_t i = job % width;
      const RankedList x = lists.at(group, sides.x.begin + i);
      lookup.hold(x);
      for (std::size_t j = sides.is_mirrored() ? i : 0; j < sides.y.size(); ++j) {
        const RankedList y = lists.at(group, sides.y.begin + j);
        if (y.size > kBatch || j % kBatch == kBatch - 1) solo.checkpoint();
        const std::size_t shared = lookup.match(y);
        Outcome outcome{x.size == 0 ? Status::empty_x : Status::empty_y};
        if (x.size > 0 && y.size > 0)
          outcome = {Status::ok, rbo.of(x, y, lookup.shared(), shared, solo)};
        store(ListPair{group, i, j, x.size + y.size - shared, shared}, outcome);
      }
    }
  });
}

}  // namespace weightedtau
