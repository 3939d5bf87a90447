// The total weight of each kind of pair, from which every correlation follows.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

namespace weightedtau {

constexpr double kUndefined = std::numeric_limits<double>::quiet_NaN();

// Two correlations this close are the same but for rounding, whose errors are well below it.
constexpr double kSameWithin = 1e-12;

// A sum that keeps its rounding errors (Knuth's two-sum), for long runs of small terms.
class Sum {
 public:
  void add(double term) {
    const double sum = sum_ + term;
    const double taken = sum - sum_;
    error_ += (sum_ - (sum - taken)) + (term - taken);
    sum_ = sum;
  }
  double value() const { return sum_ + error_; }
  double minus(const Sum& other) const { return (sum_ - other.sum_) + (error_ - other.error_); }

 private:
  double sum_ = 0;
  double error_ = 0;
};

// The kinds are disjoint. Each weight is a sum of nonnegative terms, so it is exactly 0 when no
// pair is of its kind, and equivalent or opposite scores give exactly 1 or -1.
struct PairWeights {
  double concordant = 0;
  double discordant = 0;
  std::array<double, 2> tied_only{};  // by axis
  double tied_both = 0;

  PairWeights& operator+=(const PairWeights& more) { return add(more, 1); }

  PairWeights& add(const PairWeights& more, double times) {
    concordant += times * more.concordant;
    discordant += times * more.discordant;
    tied_only[0] += times * more.tied_only[0];
    tied_only[1] += times * more.tied_only[1];
    tied_both += times * more.tied_both;
    return *this;
  }

  double untied() const { return concordant + discordant; }
  double total() const { return untied() + tied_only[0] + tied_only[1] + tied_both; }

  // (C - D) / scale, kept within [-1, 1] against rounding.
  double net_over(double scale) const {
    return scale > 0 ? std::clamp((concordant - discordant) / scale, -1.0, 1.0) : kUndefined;
  }

  // The product of the two norms. That of their squares could underflow.
  double norm_product() const {
    const double x = untied() + tied_only[1];
    const double y = untied() + tied_only[0];
    return x == y ? x : std::sqrt(x) * std::sqrt(y);
  }

  double tau() const { return net_over(norm_product()); }
};

// Under the ranking by x, and under that by y.
using PairsByAxis = std::array<PairWeights, 2>;

inline void operator+=(PairsByAxis& pairs, const PairsByAxis& more) {
  for (const int axis : {0, 1}) pairs[axis] += more[axis];
}

}  // namespace weightedtau
