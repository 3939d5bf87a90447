// Items that are scored by the mean of their rows, such as systems by their mean over topics.
#pragma once

#include <vector>

#include "statistics/bootstrap.h"
#include "statistics/groups.h"

namespace weightedtau {

class ItemMeans {
 public:
  // Each column has a finite score for each row. `items` has the rows of each item.
  ItemMeans(const std::vector<const double*>& columns, const Groups& items,
            const Index* cluster_of_row, const Team& team);

  struct Means {
    std::vector<Index> items;    // those that have a row
    std::vector<double> scores;  // of those items, column after column
  };

  // With each cluster counted `multiples` times. Means that differ only by rounding are made equal.
  Means find(const TimesDrawn* multiples, const Team& team) const;

  // As bootstrap(), with the first column as the truth. Any item weights are by item.
  void bootstrap(Plan plan, bool decreasing, const Resampling& resampling, const Team& team,
                 double* values) const;

 private:
  const Groups& items_;
  std::vector<Index> clusters_;               // by row, item after item
  std::vector<std::vector<double>> columns_;  // the same
  std::vector<std::vector<double>> errors_;   // by column and item: a bound on a mean's rounding
};

}  // namespace weightedtau
