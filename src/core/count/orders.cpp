#include "count/orders.h"

#include <algorithm>
#include <utility>
#include <vector>

namespace weightedtau {
namespace {

// One bit for each position. Ranges begin at a multiple of 64, so threads share no word.
using Bitmap = std::vector<std::uint64_t>;

template <class Visit>
void for_each_bit(const Bitmap& bitmap, std::size_t begin, std::size_t end, Visit visit) {
  for (std::size_t word = begin / 64; word < count_blocks(end, 64); ++word) {
    for (std::uint64_t bits = bitmap[word]; bits != 0; bits &= bits - 1) {
      visit(static_cast<Index>(64 * word + __builtin_ctzll(bits)));
    }
  }
}

// Sets bit i to flag(i).
template <class Flag>
void write_bits(Bitmap& bitmap, std::size_t begin, std::size_t end, Flag flag) {
  for (; begin < end; begin += 64) {
    std::uint64_t bits = 0;
    const std::size_t count = std::min<std::size_t>(64, end - begin);
#pragma GCC unroll 8
    for (std::size_t i = count; i > 0; --i) bits = 2 * bits + (flag(begin + i - 1) ? 1 : 0);
    bitmap[begin / 64] = bits;
  }
}

// The runs whose first and last positions are marked.
Runs read_runs(const Bitmap& ends, std::size_t n, const Team& team) {
  std::size_t marked = 0;
  for (const std::uint64_t word : ends) marked += PortableInstructions::popcount(word);
  Runs runs(marked / 2);
  std::size_t found = 0;
  team.for_blocks_in_order(n, [&](std::size_t begin, std::size_t end) {
    for_each_bit(ends, begin, end, [&](Index position) {
      Run& run = runs[found / 2];
      (found % 2 == 0 ? run.begin : run.end) = position + found % 2;
      ++found;
    });
  });
  return runs;
}

// Joint ties are the stretches of equal x labels within a tie of y.
Runs find_joint_ties(const Orders& orders, const Team& team) {
  const std::size_t n = orders.n;
  const Label* const x_labels = orders.x_position.data();  // not yet positions
  Bitmap bits(count_blocks(n, 64));
  team.for_blocks(n, [&](std::size_t begin, std::size_t end) {
    CountBatch batch;
    for (; begin < end; begin += kBatch) {
      const std::size_t stop = std::min(end, begin + kBatch);
      const Index* const below = tied_partners(orders.ties[kY], begin, stop, kPartnersBelow, batch);
      write_bits(bits, begin, stop, [=](std::size_t q) {
        const std::size_t next = std::min(q + 1, n - 1);
        return static_cast<int>(below[q - begin] > 0) &
               static_cast<int>(x_labels[q] == x_labels[next]);
      });
    }
  });
  // A bit says "tied with the next". It changes at the first and at the last item of a tie.
  std::uint64_t carry = 0;
  for (std::uint64_t& word : bits) {
    const std::uint64_t before = word << 1 | carry;
    carry = word >> 63;
    word ^= before;
  }
  return read_runs(bits, n, team);
}

// Marks both ends of each joint tie in a bitmap and reads them back, which sorts them.
Runs joint_ties_in_x_order(const Orders& orders, const Team& team) {
  const Runs& in_y_order = orders.joint_ties[kY];
  Bitmap ends(count_blocks(orders.n, 64));
  team.for_each_in_order(in_y_order.size(), [&](std::size_t i) {
    const Index first = orders.x_position[in_y_order[i].begin];
    for (const Index p : {first, first + in_y_order[i].size() - 1})
      ends[p / 64] |= std::uint64_t{1} << p % 64;
  });
  return read_runs(ends, orders.n, team);
}

// Turns the x labels into positions. They come in y order, so y breaks the ties.
void break_x_ties(Orders& orders, const Partners* partners, const Team& team) {
  const std::size_t n = orders.n;
  const bool has_ties = !orders.ties[kX].empty();
  if (has_ties && partners != nullptr) orders.other_ties[kY] = Buffer<Index>(n);
  Index* const sequence = orders.x_position.data();
  Index* const counts = orders.other_ties[kY].data();
  Bitmap tied(has_ties ? count_blocks(n, 64) : 0);
  team.for_blocks(n, [&](std::size_t begin, std::size_t end) {
    if (has_ties) write_bits(tied, begin, end, [=](std::size_t q) { return is_tied(sequence[q]); });
    if (counts != nullptr) std::fill(counts + begin, counts + end, 0);
    for_lanes<FourCounts, Index>(end - begin, [=](auto& labels, std::size_t i) {
      load(labels, sequence + begin + i);
      store(sequence + begin + i, labels >> 1);
    });
  });
  if (!has_ties) return;

  // What is left of each tie. A tie has two or more items, so half its first position names it.
  Buffer<Run> left(n / 2);
  const Runs& ties = orders.ties[kX];
  team.for_each(ties.size(), [&](std::size_t i) { left[ties[i].begin / 2] = ties[i]; });
  const Partners counted = partners != nullptr ? *partners : kAllPartners;
  team.for_blocks_in_order(n, [&](std::size_t begin, std::size_t end) {
    for_each_bit(tied, begin, end, [=, left = left.data()](Index q) {
      const Index first = sequence[q];
      const Run rest = left[first / 2];
      ++left[first / 2].begin;
      if (counts != nullptr) counts[q] = counted.within({first, rest.end}, rest.begin);
      sequence[q] = rest.begin;
    });
  });
}

Buffer<Index> y_ties_in_x_order(const Orders& orders, Partners partners, const Team& team) {
  Buffer<Index> counts = zeroed_buffer<Index>(orders.n, team);
  const auto write = [=, to_x = orders.x_position.data(), by_p = counts.data()](
                         Run run, std::size_t from, std::size_t to) {
    Index count = partners.within(run, from);
    for (std::size_t q = from; q < to; ++q, count += partners.step()) by_p[to_x[q]] = count;
  };
  for_each_run_part(orders.ties[kY], orders.n, team, write);
  return counts;
}

// Large ties go through the radix sort, which answers interrupts.
void sort_weights(double* weights, std::size_t n, const Team& team) {
  if (n <= kBlock) return std::sort(weights, weights + n);
  Runs ties;
  const Buffer<Label> items = sort_labels_by({weights, n, Scores::Type::float64, false},
                                             numbered_buffer(n, team), ties, team);
  copy_all(gather(weights, items.data(), n, team).data(), n, weights, team);
}

}  // namespace

Orders find_orders(Pairing pairing, const Partners* partners, const Team& team) {
  Orders orders{pairing.x_labels.size(), std::move(pairing.x_labels), std::move(pairing.items),
                std::move(pairing.ties)};
  if (!orders.ties[kX].empty() && !orders.ties[kY].empty()) {
    orders.joint_ties[kY] = find_joint_ties(orders, team);
  }
  break_x_ties(orders, partners, team);
  if (!orders.joint_ties[kY].empty()) orders.joint_ties[kX] = joint_ties_in_x_order(orders, team);
  if (partners != nullptr && !orders.ties[kY].empty()) {
    orders.other_ties[kX] = y_ties_in_x_order(orders, *partners, team);
  }
  return orders;
}

Buffer<double> arrange_item_weights(const double* by_item, const Orders& orders, const Team& team) {
  if (by_item == nullptr) return {};
  Buffer<double> weights =
      in_x_order<double>(orders, team, [&](std::size_t q) { return by_item[orders.items[q]]; });
  for_each_run_part(orders.joint_ties[kX], orders.n, team.solo(), [&](Run run, Index from, Index) {
    if (from == run.begin) sort_weights(&weights[from], run.size(), team);
  });
  return weights;
}

}  // namespace weightedtau
