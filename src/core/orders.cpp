#include "orders.h"

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

namespace weightedtau {
namespace {

// Hands out the positions of each tie in turn, as the last pass of a counting sort does.
class Cursors {
 public:
  Cursors(const Runs& ties, std::size_t n) : runs_(n / 2 + 2), untied_(n / 2 + 1) {
    for (const Run run : ties) runs_[run.begin / 2] = {0, run.size()};
    runs_[untied_] = {0, 1};
  }

  // Without a branch, because real data mixes tied and untied items unpredictably.
  Index take(Label label) {
    Cursor& cursor = runs_[slot(label)];
    const Index position = first_position(label) + cursor.taken;
    cursor.taken += label & 1;
    return position;
  }

  Run group(Label label) const {
    return {first_position(label), first_position(label) + runs_[slot(label)].size};
  }

 private:
  struct Cursor {
    Index taken;
    Index size;
  };

  // Ties have two or more items, so half the first position identifies one.
  std::size_t slot(Label label) const {
    const std::size_t tied = std::size_t{0} - (label & 1);
    return ((label >> 2) & tied) | (untied_ & ~tied);
  }

  Buffer<Cursor> runs_;
  std::size_t untied_;
};

// A counting sort: calls place(i, position) for each of the labels, keeping ties in order.
template <class Place>
void place_by_label(const Label* labels, std::size_t n, const Runs& ties, const Team& team,
                    const Place& place) {
  if (ties.empty()) {
    team.for_blocks(n, [&](std::size_t begin, std::size_t end) {
      for (std::size_t i = begin; i < end; ++i) place(i, first_position(labels[i]));
    });
    return;
  }
  Cursors cursors(ties, n);
  team.for_blocks_in_order(n, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) place(i, cursors.take(labels[i]));
  });
}

Runs find_joint_ties(const Label* x_labels, std::size_t n, const Runs& y_ties, const Team& team) {
  Runs joint;
  team.for_blocks_in_order(n, [&](std::size_t begin, std::size_t end) {
    for_each_run(y_ties, begin, end, [&](Run run, std::size_t from, std::size_t to) {
      for (std::size_t q = std::max<std::size_t>(from, run.begin + 1); q < to; ++q) {
        const Label label = x_labels[q - 1];
        if (x_labels[q] != label) continue;
        const std::size_t first = q - 1;
        while (q < to && x_labels[q] == label) ++q;
        // A tie that crosses a block boundary is found in pieces.
        if (!joint.empty() && joint.back().end > first) {
          joint.back().end = static_cast<Index>(q);
        } else {
          joint.push_back(make_run(first, q));
        }
      }
    });
  });
  return joint;
}

// Marks both ends of each joint tie in a bitmap and reads them back, which sorts them.
Runs joint_ties_in_x_order(const Orders& orders, const Team& team) {
  const Runs& in_y_order = orders.joint_ties[kY];
  std::vector<std::uint64_t> ends(count_blocks(orders.n, 64));
  team.for_blocks_in_order(in_y_order.size(), [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) {
      const Index first = orders.x_position[in_y_order[i].begin];
      for (const Index p : {first, first + in_y_order[i].size() - 1}) {
        ends[p / 64] |= std::uint64_t{1} << p % 64;
      }
    }
  });
  Runs joint(in_y_order.size());
  std::size_t found = 0;
  for (std::size_t word = 0; word < ends.size(); ++word) {
    for (std::uint64_t bits = ends[word]; bits != 0; bits &= bits - 1, ++found) {
      const auto p = static_cast<Index>(64 * word + __builtin_ctzll(bits));
      if (found % 2 == 0) {
        joint[found / 2].begin = p;
      } else {
        joint[found / 2].end = p + 1;
      }
    }
  }
  return joint;
}

// Turns the x labels into positions. They come in y order, so y breaks the ties.
void break_x_ties(Orders& orders, const Partners* partners, const Team& team) {
  Index* const sequence = orders.x_position.data();
  if (orders.ties[kX].empty()) {
    team.for_blocks(orders.n, [=](std::size_t begin, std::size_t end) {
      for (std::size_t q = begin; q < end; ++q) sequence[q] = first_position(sequence[q]);
    });
    return;
  }
  if (partners != nullptr) orders.other_ties[kY] = Buffer<Index>(orders.n);
  Index* const tied_partners = orders.other_ties[kY].data();
  Cursors cursors(orders.ties[kX], orders.n);
  team.for_blocks_in_order(orders.n, [&](std::size_t begin, std::size_t end) {
    const Partners counted = partners != nullptr ? *partners : kAllPartners;
    for (std::size_t q = begin; q < end; ++q) {
      const Label label = sequence[q];
      const Index p = cursors.take(label);
      sequence[q] = p;
      if (tied_partners != nullptr) tied_partners[q] = counted.within(cursors.group(label), p);
    }
  });
}

Buffer<Index> y_ties_in_x_order(const Orders& orders, Partners partners, const Team& team) {
  Buffer<Index> counts(orders.n);
  team.for_blocks(orders.n, [&](std::size_t begin, std::size_t end) {
    std::fill(counts.data() + begin, counts.data() + end, 0);
  });
  team.for_blocks(orders.n, [&](std::size_t begin, std::size_t end) {
    for_each_run(orders.ties[kY], begin, end, [&](Run run, std::size_t from, std::size_t to) {
      for (std::size_t q = from; q < to; ++q)
        counts[orders.x_position[q]] = partners.within(run, q);
    });
  });
  return counts;
}

}  // namespace

Pairing pair_columns(const Column& x, const Column& y, bool with_items, const Team& team) {
  const std::size_t n = x.size();
  Pairing pairing{Buffer<Label>(n), {x.ties, y.ties}, {}};
  if (with_items) pairing.items = Buffer<Index>(n);
  Label* const x_labels = pairing.x_labels.data();
  Index* const items = pairing.items.data();

  if (y.ties.empty()) {
    place_by_label(y.labels.data(), n, y.ties, team, [&](std::size_t item, Index q) {
      x_labels[q] = x.labels[item];
      if (with_items) items[q] = static_cast<Index>(item);
    });
    return pairing;
  }

  // Two counting sorts: by x, then stably by y.
  Buffer<Label> y_labels(n);
  Buffer<Index> items_by_x(with_items ? n : 0);
  place_by_label(x.labels.data(), n, x.ties, team, [&](std::size_t item, Index p) {
    y_labels[p] = y.labels[item];
    if (with_items) items_by_x[p] = static_cast<Index>(item);
  });
  Buffer<Label> sorted_x(n);
  team.for_blocks(n, [&](std::size_t begin, std::size_t end) {
    write_labels(x.ties, begin, end, &sorted_x[begin]);
  });
  place_by_label(y_labels.data(), n, y.ties, team, [&](std::size_t p, Index q) {
    x_labels[q] = sorted_x[p];
    if (with_items) items[q] = items_by_x[p];
  });
  return pairing;
}

Orders find_orders(Pairing pairing, const Partners* partners, const Team& team) {
  Orders orders;
  orders.n = pairing.x_labels.size();
  orders.ties = std::move(pairing.ties);
  orders.items = std::move(pairing.items);
  if (!orders.ties[kX].empty()) {
    orders.joint_ties[kY] =
        find_joint_ties(pairing.x_labels.data(), orders.n, orders.ties[kY], team);
  }
  orders.x_position = std::move(pairing.x_labels);
  break_x_ties(orders, partners, team);
  if (!orders.joint_ties[kY].empty()) orders.joint_ties[kX] = joint_ties_in_x_order(orders, team);
  if (partners != nullptr && !orders.ties[kY].empty()) {
    orders.other_ties[kX] = y_ties_in_x_order(orders, *partners, team);
  }
  return orders;
}

}  // namespace weightedtau
