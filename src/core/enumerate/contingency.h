// Contingency tables of a score vector against its arrangements, built row by row.
#ifndef WEIGHTEDTAU_ENUMERATE_CONTINGENCY_H
#define WEIGHTEDTAU_ENUMERATE_CONTINGENCY_H

#include <array>
#include <cstddef>
#include <vector>

namespace weightedtau {

// What some rows of a table add to the sums of a correlation.
struct TableShare {
  std::array<double, 2> inner{};       // <x, y> under each ranking
  std::array<double, 2> other_norm{};  // the squared norm of the vector that does not rank
  int net = 0;                         // twice the concordant less the discordant pairs
  double arrangements = 1;
};

// Rows are the groups of x and columns those of y, with the same sizes. A correlation depends on an
// arrangement only through its table, and a row's share is known once the row and the column
// totals above it are. So the upper and the lower rows can be listed apart and then paired.
class Tables {
 public:
  using Totals = std::vector<int>;  // by column

  Tables(const std::vector<int>& groups, const std::vector<double>& weights);

  // The squared norm of the ranking vector, which is the same for all tables.
  double own_norm() const { return own_norm_; }

  // Every set of column totals that the upper rows can have.
  std::vector<Totals> splits() const;

  std::vector<TableShare> upper_shares(const Totals& split) const;
  std::vector<TableShare> lower_shares(const Totals& split) const;

 private:
  void list_shares(std::size_t row, std::size_t end_row, const Totals& used, const Totals& target,
                   const TableShare& so_far, std::vector<TableShare>& shares) const;
  TableShare with_row(TableShare share, std::size_t row, const Totals& entries,
                      const Totals& used) const;
  double weight_of(int first_position, int count) const;

  std::vector<int> groups_;
  std::vector<double> weights_;
  std::vector<int> starts_;  // the first position of each group, and then n
  std::size_t upper_rows_ = 0;
  double own_norm_ = 0;
};

}  // namespace weightedtau

#endif
