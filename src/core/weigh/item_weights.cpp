#include "weigh/item_weights.h"

#include <algorithm>
#include <cstddef>

#include "base/buffer_fill.h"
#include "sort/sort.h"

namespace weightedtau {
namespace {

// Large ties go through the radix sort, which answers interrupts.
void sort_weights(double* weights, std::size_t n, const Team& team) {
  if (n <= kBlock) return std::sort(weights, weights + n);
  Runs ties;
  const Buffer<Label> items = sort_labels_by({weights, n, Scores::Type::float64, false},
                                             numbered_buffer(n, team), ties, team);
  const Buffer<double> unsorted = copy_of(weights, n, team);
  team.for_blocks(n, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) weights[i] = unsorted[items[i]];
  });
}

}  // namespace

Buffer<double> arrange_item_weights(const double* by_item, const Orders& orders, const Team& team) {
  Buffer<double> weights =
      in_x_order<double>(orders, team, [&](std::size_t q) { return by_item[orders.items[q]]; });
  team.for_blocks_in_order(orders.n, [&](std::size_t begin, std::size_t end) {
    for_each_run(orders.joint_ties[kX], begin, end, [&](Run run, std::size_t from, std::size_t) {
      if (from == run.begin) sort_weights(&weights[from], run.size(), team);
    });
  });
  return weights;
}

Buffer<double> gather_item_weights(const Plan& plan, const Index* items, std::size_t n,
                                   const Team& team) {
  if (plan.item_weights == nullptr) return {};
  Buffer<double> weights(n);
  team.for_blocks(n, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) weights[i] = plan.item_weights[items[i]];
  });
  return weights;
}

}  // namespace weightedtau
