// The weight of each position of a ranking.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <vector>

#include "base/buffer.h"
#include "base/paths.h"
#include "base/team.h"
#include "sort/ties.h"

namespace weightedtau {

constexpr double kEulersNumber = 2.718281828459045235;

// A function of the rank, which starts at 1.
struct Weigher {
  // `average_precision` is 1 / (rank - 1), and 0 for rank 1.
  enum class Curve { hyperbolic, logarithmic, quadratic, constant, average_precision, table };

  Curve curve = Curve::hyperbolic;
  const double* table = nullptr;  // by position, as far as top_k
  double top_k = std::numeric_limits<double>::infinity();

  // From which ends the ranks count. The `bottom` alone serves only the profile of `both`.
  enum class Tails { top, bottom, both };
  Tails tails = Tails::top;
  std::size_t items = 0;  // in the ranking; only the top can be weighed without knowing that

  static Weigher of_table(const double* table) { return {Curve::table, table}; }

  Weigher among(std::size_t n) const { return {curve, table, top_k, tails, n}; }
  Weigher from(Tails ends) const { return {curve, table, top_k, ends, items}; }

  // Of the first n positions, those within top_k.
  std::size_t count_weighed(std::size_t n) const {
    return static_cast<std::size_t>(std::min(static_cast<double>(n), top_k));
  }
  bool covers(std::size_t n) const {
    return curve == Curve::table && count_weighed(n) == n && tails == Tails::top;
  }

  // From the top, for any rank that the curve has a formula for; not for tables.
  double at(double rank) const {
    if (rank > top_k) return 0;
    switch (curve) {
      case Curve::hyperbolic:
        return 1 / rank;
      case Curve::logarithmic:
        return 1 / std::log(rank - 1 + kEulersNumber);
      case Curve::quadratic:
        return 1 / (rank * rank);
      case Curve::average_precision:
        return rank > 1 ? 1 / (rank - 1) : 0;
      case Curve::constant:
      case Curve::table:
        break;
    }
    return 1;
  }

  void weigh_in_place(double* ranks, std::size_t n) const {
    std::transform(ranks, ranks + n, ranks,
                   [local = *this](double rank) { return local.at(rank); });
  }

  // The weights of at most kBatch positions [begin, end), in `spare` or in the table.
  const double* weights(std::size_t begin, std::size_t end, double* spare, CpuPath cpu) const;

  // Those of the first n positions, counted from the top alone.
  Buffer<double> tabulate(std::size_t n, const Team& team) const;

 private:
  const double* top_weights(std::size_t begin, std::size_t end, double* spare, CpuPath cpu) const;
};

// Each by itself.
inline std::vector<Weigher::Tails> ends_of(Weigher::Tails tails) {
  if (tails == Weigher::Tails::both) return {Weigher::Tails::top, Weigher::Tails::bottom};
  return {tails};
}

// What the items of a tie weigh: each its own position, or all the mean or the first of them.
// `within` is for AP alone, and only for the pairs inside the tie.
enum class TieWeight { own, mean, first, within };

// The mean AP weight of a pair inside a `tie`, whose positions have this `mean` weight. Each item
// but the very first weighs 1 over all its partners above, so these pairs have what is left by
// those with the items above the tie.
inline double weight_within(Run tie, double mean) {
  const double size = tie.size();
  if (size < 2) return 0;
  return tie.begin == 0 ? 2 / size : 2 * (1 - tie.begin * mean) / (size - 1);
}

// A weigher applied to a ranking with ties.
class RankWeights {
 public:
  // The weights of a long tie have a closed sum if the weigher `is_ap`, even in a table.
  RankWeights(const Weigher& weigher, const Runs& ties, TieWeight rule, const Team& team,
              bool is_ap = false);

  // As Weigher::weights(), for at most kBatch positions.
  const double* weights(std::size_t begin, std::size_t end, double* spare) const {
    return share(weigher_.weights(begin, end, spare, cpu_), begin, end, spare);
  }

  // The same, given what the weigher says of those positions.
  const double* share(const double* own, std::size_t begin, std::size_t end, double* spare) const;

 private:
  Weigher weigher_;
  const Runs& ties_;
  CpuPath cpu_;
  std::vector<double> shared_;  // by tie, unless the rule is `own`
};

// The total weight of the positions [begin, end).
double sum_weights(const Weigher& weigher, std::size_t begin, std::size_t end, const Team& team);

}  // namespace weightedtau
