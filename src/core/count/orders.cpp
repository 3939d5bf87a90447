// A pairing has the labels of x in the (y, x) order. Say that they are 3, 0, 3, 6:
//
//   1. Equal neighbours within a tie of y would be a joint tie.
//   2. The labels give the first positions 1, 0, 1, 3. The tied items take theirs in turn, so
//      that y breaks their tie: the positions in the (x, y) order are 1, 0, 2, 3.
//   3. With those, what is known in the order of y is carried over to that of x.
#include "count/orders.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "base/buffer.h"
#include "base/buffer_fill.h"
#include "base/simd.h"
#include "base/team.h"
#include "count/partners.h"
#include "count/tie_counts.h"
#include "sort/keys.h"
#include "sort/sort.h"
#include "sort/ties.h"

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
Runs find_joint_ties(const Pairing& pairing, const Team& team) {
  const std::size_t n = pairing.x_labels.size();
  const Label* const x_labels = pairing.x_labels.data();
  const Runs& y_ties = pairing.ties[kY];
  Bitmap bits(count_blocks(n, 64));
  if (has_few_ties(y_ties, n, team)) {
    for (const Run tie : y_ties) {
      for (std::size_t q = tie.begin; q + 1 < tie.end; ++q)
        bits[q / 64] |= std::uint64_t{x_labels[q] == x_labels[q + 1]} << q % 64;
    }
  } else {
    team.for_blocks(n, [&](std::size_t begin, std::size_t end) {
      CountBatch batch;
      for (; begin < end; begin += kBatch) {
        const std::size_t stop = std::min(end, begin + kBatch);
        const Index* const below = tied_partners(y_ties, begin, stop, kPartnersBelow, batch);
        write_bits(bits, begin, stop, [=](std::size_t q) {
          const std::size_t next = std::min(q + 1, n - 1);
          return static_cast<int>(below[q - begin] > 0) &
                 static_cast<int>(x_labels[q] == x_labels[next]);
        });
      }
    });
  }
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

// Replaces each label by its first position. If there are ties, it returns which labels were tied.
Bitmap strip_labels(Buffer<Label>& labels, bool has_ties, const Team& team) {
  Bitmap tied(has_ties ? count_blocks(labels.size(), 64) : 0);
  Index* const values = labels.data();
  team.for_blocks(labels.size(), [&](std::size_t begin, std::size_t end) {
    for (; has_ties && begin + 64 <= end; begin += 64) {
      // Lane j gathers the bits j, j + 4, ... of each half of a word.
      std::array<FourCounts, 2> halves{};
#pragma GCC unroll 16
      for (std::size_t i = 0; i < 64; i += 4) {
        FourCounts four;
        load(four, values + begin + i);
        store(values + begin + i, four >> 1);
        halves[i / 32] |= (four & 1) << i % 32;
      }
      const auto join = [](FourCounts of) { return of[0] | of[1] << 1 | of[2] << 2 | of[3] << 3; };
      tied[begin / 64] = std::uint64_t{join(halves[1])} << 32 | join(halves[0]);
    }
    if (has_ties) write_bits(tied, begin, end, [=](std::size_t q) { return is_tied(values[q]); });
    for_lanes<FourCounts, Index>(end - begin, [=](auto& lanes, std::size_t i) {
      load(lanes, values + begin + i);
      store(values + begin + i, lanes >> 1);
    });
  });
  return tied;
}

// Sets the positions of the `orders`, in the memory of the labels, and counts the ties in x.
void break_x_ties(Buffer<Label> x_labels, Orders& orders, const Partners* partners,
                  const Team& team) {
  const std::size_t n = orders.n;
  const Runs& ties = orders.ties[kX];
  const Bitmap tied = strip_labels(x_labels, !ties.empty(), team);
  orders.x_position = std::move(x_labels);
  if (ties.empty()) return;

  // rest_of(first) holds the positions that a tie has not yet given out.
  const Partners counted = partners != nullptr ? *partners : kAllPartners;
  const auto take_turns = [&, positions = orders.x_position.data()](auto rest_of, auto note) {
    team.for_blocks_in_order(n, [&](std::size_t begin, std::size_t end) {
      for_each_bit(tied, begin, end, [=](Index q) {
        const Index first = positions[q];
        Run& rest = rest_of(first);
        const Run before = rest;
        ++rest.begin;
        note(q, counted.within({first, before.end}, before.begin));
        positions[q] = before.begin;
      });
    });
  };
  TieCounts& counts = orders.other_ties[kY];
  if (has_few_ties(ties, n, team)) {
    Runs rests = ties;
    return take_turns(
        [&](Index first) -> Run& { return rests[run_reaching(ties, first) - ties.begin()]; },
        [&](Index q, Index count) {
          counts.listed.push_back({q, count});
        });
  }
  // A tie has two or more items, so half its first position names it.
  Buffer<Run> rests(n / 2);
  team.for_each(ties.size(), [&](std::size_t i) { rests[ties[i].begin / 2] = ties[i]; });
  if (partners != nullptr) counts.each = zeroed_buffer<Index>(n, team);
  take_turns([rests = rests.data()](Index first) -> Run& { return rests[first / 2]; },
             [each = counts.each.data()](Index q, Index count) {
               if (each != nullptr) each[q] = count;
             });
}

TieCounts y_ties_in_x_order(const Orders& orders, Partners partners, const Team& team) {
  const Index* const to_x = orders.x_position.data();
  TieCounts counts;
  if (has_few_ties(orders.ties[kY], orders.n, team)) {
    for (const Run tie : orders.ties[kY]) {
      for (Index q = tie.begin; q < tie.end; ++q)
        counts.listed.push_back({to_x[q], partners.within(tie, q)});
    }
    std::sort(counts.listed.begin(), counts.listed.end());
    return counts;
  }
  counts.each = zeroed_buffer<Index>(orders.n, team);
  const auto write = [=, by_p = counts.each.data()](Run run, std::size_t from, std::size_t to) {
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
  // 1. Find the joint ties.
  Orders orders;
  orders.n = pairing.x_labels.size();
  if (!pairing.ties[kX].empty() && !pairing.ties[kY].empty())
    orders.joint_ties[kY] = find_joint_ties(pairing, team);
  orders.ties = std::move(pairing.ties);
  orders.items = std::move(pairing.items);

  // 2. Turn the labels into positions.
  break_x_ties(std::move(pairing.x_labels), orders, partners, team);

  // 3. Carry the ties over to the order of x.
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
