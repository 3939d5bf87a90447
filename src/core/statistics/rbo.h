// Rank-biased overlap (Webber, Moffat and Zobel, TOIS 2010), with the treatments of ties by Corsi
// and Urbano (SIGIR 2024). ?rbo has the definition, whose letters these files use: the shorter list
// has s items and the longer l, and depth d has the overlap X and the agreement A.
#pragma once

#include <cstddef>

#include "base/buffer.h"
#include "base/team.h"
#include "statistics/ranked_lists.h"

namespace weightedtau {

struct RboPlan {
  enum class Ties { a, b, w };
  enum class Bound { extrapolated, min, max };

  double p = 0.9;
  Ties ties = Ties::a;
  Bound bound = Bound::extrapolated;
};

// The positions of an item that both lists have.
struct SharedItem {
  Index in_x;
  Index in_y;
};

class Rbo {
 public:
  Rbo(const RboPlan& plan, std::size_t longest, const Team& team);

  // Neither list may be empty.
  double of(const RankedList& x, const RankedList& y, const SharedItem* shared, std::size_t count,
            const Team& team) const;

 private:
  // What the depths up to l give, and the agreement at s, from which the rest is extrapolated.
  struct Seen {
    double weighted;
    double at_shorter;
  };

  Seen weigh_untied(std::size_t s, std::size_t l, const SharedItem* shared,
                    std::size_t count) const;
  Seen weigh_tied(const RankedList& x, const RankedList& y, const SharedItem* shared,
                  std::size_t count, const Team& team) const;
  double weigh_unseen(std::size_t s, std::size_t l, std::size_t count, double at_shorter) const;

  // The sum of weight / d over the depths in (from, to].
  double per_depth(std::size_t from, std::size_t to) const {
    return per_depth_beyond_[from] - per_depth_beyond_[to];
  }

  RboPlan plan_;
  // By d, for all the depths beyond it: their weight, p^d, and their sum of weight / depth.
  Buffer<double> beyond_;
  Buffer<double> per_depth_beyond_;
};

}  // namespace weightedtau
