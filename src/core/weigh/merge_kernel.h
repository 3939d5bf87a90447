// The weighted exchange counter: a merge sort that adds up the weight of the pairs it swaps.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <utility>
#include <vector>

#include "base/team.h"
#include "weigh/weighted_items.h"

namespace weightedtau {

template <class Item, class Rule>
class MergeKernel {
 public:
  // The weight of the pairs whose earlier item has the larger key. Both arrays are overwritten.
  // The tree of merges depends on n alone, so threads cannot change the sum.
  static double weigh(Item* items, Item* spare, std::size_t n, const Team& team) {
    std::vector<std::size_t> bounds = {0, n};
    while (n / (bounds.size() - 1) > kBlock / 4) {
      std::vector<std::size_t> finer = {0};
      for (std::size_t i = 1; i < bounds.size(); ++i)
        finer.insert(finer.end(), {(bounds[i - 1] + bounds[i]) / 2, bounds[i]});
      bounds = finer;
    }

    const Team solo = team.solo();
    std::vector<double> weights(bounds.size() - 1);
    team.run(weights.size(), n, [&](std::size_t part) {
      const std::size_t begin = bounds[part];
      const std::size_t size = bounds[part + 1] - begin;
      std::copy_n(items + begin, size, spare + begin);
      weights[part] = sort(spare + begin, items + begin, size, solo);
    });
    for (std::size_t width = 1; width < weights.size(); width *= 2, std::swap(items, spare)) {
      team.run(weights.size() / (2 * width), n, [&](std::size_t pair) {
        const std::size_t first = 2 * width * pair;
        const std::size_t begin = bounds[first];
        weights[first] += weights[first + width] + merge(items + begin, spare + begin,
                                                         bounds[first + 2 * width] - begin, solo);
      });
    }
    return weights[0];
  }

 private:
  static constexpr std::size_t kLargestLeaf = 4;

  // Sums are folded this often, which keeps rounding errors small.
  static constexpr std::size_t kStepsPerFold = 4096;

  // What one end of a merge has emitted: the items that overtook others, the items that stayed
  // behind, and the weight of the exchanges between the two.
  struct End {
    Mass moved;
    Mass stayed;
    double exchanges = 0;

    // `next` was emitted after this.
    void append(const End& next) {
      exchanges += next.exchanges + Rule::between(moved, next.stayed);
      moved += next.moved;
      stayed += next.stayed;
    }

    // Arithmetic in place of a branch, which would be mispredicted half the time.
    void emit(bool overtakes, double weight_if_moved, double weight_if_stayed) {
      static constexpr std::array<double, 2> kIndicator = {0, 1};
      const double yes = kIndicator[overtakes];
      const double no = kIndicator[!overtakes];
      const Mass staying{no * weight_if_stayed, no};
      exchanges += Rule::between(moved, staying);
      moved += {yes * weight_if_moved, yes};
      stayed += staying;
    }
  };

  // Both arrays hold the same items on entry. `to` is sorted on return.
  static double sort(Item* from, Item* to, std::size_t n, const Team& team) {
    if (n <= kLargestLeaf) return sort_leaf(from, to, n);
    const std::size_t half = n / 2;
    const double left = sort(to, from, half, team);
    const double right = sort(to + half, from + half, n - half, team);
    return left + right + merge(from, to, n, team);
  }

  static double sort_leaf(const Item* from, Item* to, std::size_t n) {
    std::array<std::size_t, kLargestLeaf> positions = {0, 1, 2, 3};
    double exchanges = 0;
    for (std::size_t i = 0; i < n; ++i) {
      for (std::size_t j = i + 1; j < n; ++j) {
        const int swapped = from[j].key < from[i].key ? 1 : 0;
        positions[i] += swapped;
        positions[j] -= swapped;
        exchanges += swapped * Rule::between({from[i].as_earlier(), 1}, {from[j].as_later(), 1});
      }
    }
    for (std::size_t i = 0; i < n; ++i) to[positions[i]] = from[i];
    return exchanges;
  }

  // Merges the two halves from both ends at once. Neither end can run out within n / 2 steps, and
  // the two do not wait for each other. Only nonnegative terms are added: the paper's residual
  // weight, kept by subtraction, cancels badly when weights fall steeply.
  static double merge(const Item* from, Item* to, std::size_t n, const Team& team) {
    const std::size_t half = n / 2;
    std::size_t left = 0;
    std::size_t right = half;
    std::size_t left_end = half;
    std::size_t right_end = n;
    End front;
    End back;
    for (std::size_t done = 0; done < half; done += kStepsPerFold) {
      if (done % kBlock == kBlock - kStepsPerFold) team.checkpoint();
      End new_front;
      End new_back;
      for (std::size_t i = done; i < std::min(half, done + kStepsPerFold); ++i) {
        const bool right_first = from[right].key < from[left].key;
        const Item first = from[right_first ? right : left];
        to[i] = first;
        new_front.emit(right_first, first.as_later(), first.as_earlier());
        right += right_first;
        left += !right_first;

        const bool left_last = from[right_end - 1].key < from[left_end - 1].key;
        const Item last = from[(left_last ? left_end : right_end) - 1];
        to[n - 1 - i] = last;
        new_back.emit(left_last, last.as_earlier(), last.as_later());
        left_end -= left_last;
        right_end -= !left_last;
      }
      front.append(new_front);
      back.append(new_back);
    }
    if (n % 2 == 1) {
      const bool from_right = left == left_end;
      to[half] = from[from_right ? right : left];
      front.emit(from_right, to[half].as_later(), to[half].as_earlier());
    }
    return front.exchanges + back.exchanges + Rule::between(front.moved, back.moved);
  }
};

}  // namespace weightedtau
