// Random arrangements where one vector is nearly all one tie, its bulk, as a top-k list in a large
// catalogue is. A draw costs only what the items outside the bulk and the other vector's ties do.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "base/buffer.h"
#include "base/random.h"
#include "base/team.h"
#include "sort/sort.h"
#include "sort/ties.h"
#include "weigh/by_multiples.h"
#include "weigh/plan.h"

namespace weightedtau {

class SparseDraws {
 public:
  // Nothing, if shuffling all the items is faster.
  static std::optional<SparseDraws> of(const std::array<Column, 2>& columns, const Plan& plan,
                                       const Team& team);

  // The most that a draw has.
  std::size_t rows() const { return rows_; }

  // The correlation under a uniformly random arrangement.
  double draw(Random random, const Team& team) const;

 private:
  // Consecutive positions of the fixed vector that can be one row: part of one tie, or untied
  // items.
  struct Piece {
    Run positions;
    Run tie;        // empty if they are untied
    double weight;  // of each item, if items have their own
  };

  // An item of the sparse vector.
  struct Moved {
    Label label;
    double weight;
  };

  struct Row {
    Piece piece;
    Moved moved;
    bool in_bulk;
  };

  explicit SparseDraws(MultiplesPlan prepared) : prepared_(std::move(prepared)) {}

  std::vector<Index> draw_positions(Random random) const;
  std::vector<Row> cut_pieces(const std::vector<Index>& positions, const Team& team) const;
  double weight_of(const Row& row) const;
  double weigh_within_rows(const std::vector<Row>& rows, Axis axis) const;

  MultiplesPlan prepared_;
  std::size_t rows_ = 0;
  Axis fixed_axis_ = kX;
  std::vector<Piece> pieces_;
  std::vector<Index> outside_positions_;  // of the fixed vector's items outside its own bulk
  Index fixed_bulk_begin_ = 0;
  std::vector<Moved> moved_;  // the items outside the bulk, and last one inside it
  Run moved_tie_{};           // the level of that bulk
};

}  // namespace weightedtau
