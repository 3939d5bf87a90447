#include <Rcpp.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <numeric>
#include <vector>

#include "glue.h"
#include "signs.h"
#include "sort/keys.h"
#include "totals.h"

namespace weightedtau {
namespace {

using Places = std::vector<std::size_t>;

// Of the scores that each row has.
struct RowSums {
  Values sums;
  Values sizes;

  explicit RowSums(const Excerpt& table) : sums(table[0].size()), sizes(sums.size()) {
    for (const Values& column : table) {
      for (std::size_t i = 0; i < column.size(); ++i) {
        if (std::isnan(column[i])) continue;
        sums[i] += column[i];
        ++sizes[i];
      }
    }
  }

  double mean(std::size_t row) const { return sums[row] / sizes[row]; }
};

// The mean of the squares of gap(i, value), over the values that a column has.
template <class Gap>
double mean_square(const Values& column, const Gap& gap) {
  double squares = 0;
  double count = 0;
  for (std::size_t i = 0; i < column.size(); ++i) {
    const double own = gap(i, column[i]);
    squares += std::isnan(own) ? 0 : own * own;
    count += std::isnan(own) ? 0 : 1;
  }
  return squares / count;
}

// Whether the `total` is the mean of the `members`, or their sum, as nearly as rounding allows.
bool fits_total(const Values& total, const Excerpt& members, bool is_sum) {
  const RowSums rows(members);
  const auto terms = [&](std::size_t i) { return is_sum ? rows.sizes[i] : 1; };
  const auto gap = [&](std::size_t i, double value) { return value / terms(i) - rows.mean(i); };

  // The mean of good judges is near the truth too, but not much nearer than their noise explains.
  double squares = 0;
  for (const Values& member : members) {
    for (std::size_t i = 0; i < member.size(); ++i)
      squares += std::isnan(member[i]) ? 0 : std::pow(member[i] - rows.mean(i), 2);
  }
  const auto count = static_cast<double>(members.size());
  const double scores = std::accumulate(rows.sizes.begin(), rows.sizes.end(), 0.0);
  const double noise = std::sqrt(squares / scores / (count - 1));
  if (!(std::sqrt(mean_square(total, gap)) < 0.6 * noise)) return false;

  // Whole scores are exact, but a mean of them may have been rounded.
  double unit = 0;
  double rounding = 0;
  for (const Values& member : members) {
    const double own = last_decimal(member.data(), member.size());
    unit += own / count;
    rounding += own < 1 ? own / count : 0;
  }
  const double own_unit = last_decimal(total.data(), total.size());
  double widest = 0;
  double finest = std::numeric_limits<double>::infinity();
  for (std::size_t i = 0; i < total.size(); ++i) {
    const double off = std::abs(gap(i, total[i]));
    const double step = own_unit / terms(i);
    if (!(off <= (step + rounding) / 2 + 1e-9 * std::abs(rows.mean(i)))) return false;
    widest = std::max(widest, off);
    finest = std::min({finest, step, unit / rows.sizes[i]});
  }
  const double chance_in_row = std::erf((widest + finest / 2) / noise / std::sqrt(2.0));
  return std::pow(chance_in_row, total.size()) < kTotalChance;
}

bool is_mean_or_sum(const Values& total, const Excerpt& members) {
  return fits_total(total, members, false) || fits_total(total, members, true);
}

Values take(const Values& column, const Places& rows) {
  Values taken;
  for (const std::size_t row : rows) taken.push_back(column[row]);
  return taken;
}

// A few rows with the most scores. They are enough to show a total.
Excerpt fullest_rows(Excerpt table) {
  const Values sizes = RowSums(table).sizes;
  Places rows(sizes.size());
  std::iota(rows.begin(), rows.end(), 0);
  std::stable_sort(rows.begin(), rows.end(),
                   [&](std::size_t a, std::size_t b) { return sizes[a] > sizes[b]; });
  rows.resize(std::min<std::size_t>(rows.size(), table.size() > 200 ? 10 : 50));
  for (Values& column : table) column = take(column, rows);
  return table;
}

// Whether each of the `totals` is one of the other columns.
bool are_totals(const Excerpt& table, const Values& sizes, const Places& totals) {
  return std::all_of(totals.begin(), totals.end(), [&](std::size_t total) {
    Places rows;
    for (std::size_t i = 0; i < sizes.size(); ++i) {
      if (std::isfinite(table[total][i]) && sizes[i] >= totals.size() + 2.0) rows.push_back(i);
    }
    Excerpt members;
    for (std::size_t j = 0; j < table.size(); ++j) {
      if (std::count(totals.begin(), totals.end(), j) == 0) members.push_back(take(table[j], rows));
    }
    return rows.size() >= 4 && is_mean_or_sum(take(table[total], rows), members);
  });
}

}  // namespace

std::vector<std::size_t> find_total_columns(const Excerpt& whole) {
  if (whole.size() < 3) return {};
  const Excerpt table = fullest_rows(whole);
  // Among ranks, 3 = 1 + 2 is no total.
  if (table.size() == 3 &&
      holds_ranks_by_row({view_values(table[0]), view_values(table[1]), view_values(table[2])})) {
    return {};
  }

  // The column that is nearest to a share of each row's sum, given the row's number of scores.
  const RowSums rows(table);
  const auto nearest = [&](double (*share)(double)) {
    std::size_t best = 0;
    double least = std::numeric_limits<double>::infinity();
    for (std::size_t j = 0; j < table.size(); ++j) {
      const double distance = mean_square(table[j], [&](std::size_t i, double value) {
        return value - rows.sums[i] * share(rows.sizes[i]);
      });
      if (distance < least) best = j;
      least = std::min(least, distance);
    }
    return best;
  };
  const std::size_t mean = nearest([](double size) { return 1 / (2 * size - 3); });
  const std::size_t sum = nearest([](double size) { return (size - 2) / (2 * size - 3); });
  Places both = {std::min(mean, sum), std::max(mean, sum)};
  if (mean != sum && are_totals(table, rows.sizes, both)) return both;
  for (const std::size_t alone :
       {nearest([](double) { return 0.5; }), nearest([](double size) { return 1 / size; })}) {
    if (are_totals(table, rows.sizes, {alone})) return {alone};
  }
  return {};
}

}  // namespace weightedtau

// [[Rcpp::export(rng = false)]]
bool cpp_is_mean_or_sum(const std::vector<double>& total, const Rcpp::NumericMatrix& members) {
  weightedtau::Excerpt columns;
  for (const double* first = members.begin(); first != members.end(); first += total.size())
    columns.emplace_back(first, first + total.size());
  return weightedtau::is_mean_or_sum(total, columns);
}
