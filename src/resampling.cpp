// The entry points behind comparisons and stability. `resampling` is a list of the `seed`, the
// `count` of resamples, the number of `units`, and for clusters the `unit_of_row`, from 0.
#include <Rcpp.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <vector>

#include "base/buffer.h"
#include "base/jobs.h"
#include "base/team.h"
#include "glue.h"
#include "resample/bootstrap.h"
#include "resample/contrasts.h"
#include "resample/item_means.h"
#include "resample/pooling.h"
#include "resample/split_halves.h"
#include "sort/keys.h"
#include "sort/sort.h"
#include "statistics/matrix.h"
#include "statistics/missing.h"
#include "weigh/plan.h"

namespace wt = weightedtau;

namespace {

wt::Resampling read_resampling(const Rcpp::List& resampling) {
  SEXP unit_of_row = resampling["unit_of_row"];
  return {wt::read_seed(resampling["seed"]), Rcpp::as<std::size_t>(resampling["count"]),
          Rcpp::as<std::size_t>(resampling["units"]),
          Rf_isNull(unit_of_row) ? nullptr : wt::view_indices(unit_of_row)};
}

// From the list that new_pooling() makes in R.
wt::Pooling read_pooling(const Rcpp::List& pooling) {
  const auto from_zero = [&](const char* name) {
    auto numbers = Rcpp::as<std::vector<wt::Index>>(pooling[name]);
    for (wt::Index& number : numbers) --number;
    return numbers;
  };
  const std::vector<wt::Index> first = from_zero("first");
  const std::vector<wt::Index> second = from_zero("second");
  const std::vector<wt::Index> result = from_zero("result");
  wt::Pooling read{{}, Rcpp::as<std::size_t>(pooling["results"]), pooling["skips_undefined"]};
  for (std::size_t i = 0; i < first.size(); ++i)
    read.pairs.push_back({first[i], second[i], result[i]});
  return read;
}

Rcpp::NumericVector new_matrix(std::size_t rows, std::size_t columns) {
  auto values = wt::new_vector<Rcpp::NumericVector>(rows * columns);
  values.attr("dim") = Rcpp::Dimension(rows, columns);
  return values;
}

// `columns` is a list of double vectors, and `items` is as find_units() makes it in R.
template <class Work>
void with_table(const Rcpp::List& columns, const Rcpp::List& items, const wt::Index* cluster_of_row,
                std::size_t clusters, const Rcpp::List& context, const Work& work) {
  std::vector<const double*> scores;
  for (SEXP column : columns)
    scores.push_back(static_cast<const double*>(wt::view_scores(column, true).data));
  wt::with_team(context, [&](const wt::Team& team) {
    const wt::ClusterTable table(scores, wt::read_groups(items, team), cluster_of_row, clusters,
                                 team);
    work(table, team);
  });
}

}  // namespace

// [[Rcpp::export(rng = false)]]
double cpp_most_rows(const Rcpp::List& resampling, SEXP unit_sizes, const Rcpp::List& context) {
  const wt::Resampling how = read_resampling(resampling);
  const wt::Index* const sizes = wt::view_indices(unit_sizes);
  double most = 0;
  wt::with_team(context, [&](const wt::Team& team) {
    most = static_cast<double>(how.most_rows(sizes, team));
  });
  return most;
}

// How often each resample, in a column, has each unit. The tests replay the resamples from this.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector cpp_multiples(const Rcpp::List& resampling, const Rcpp::List& context) {
  const wt::Resampling how = read_resampling(resampling);
  Rcpp::NumericVector multiples = new_matrix(how.units, how.count);
  wt::with_team(context, [&](const wt::Team& team) {
    for (std::size_t i = 0; i < how.count; ++i)
      std::copy_n(how.draw(i, team).data(), how.units, multiples.begin() + i * how.units);
  });
  return multiples;
}

// A row for each resample and a column for each result of the `pooling`.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector cpp_bootstrap(const Rcpp::List& scores, const Rcpp::List& pooling,
                                  const Rcpp::List& plan, const Rcpp::List& resampling,
                                  int most_rows, const Rcpp::List& context) {
  const wt::Sides sides{wt::view_columns(scores, "x"), wt::view_columns(scores, "y")};
  const wt::Pooling pairs = read_pooling(pooling);
  const wt::Plan core_plan = wt::read_plan(plan);
  const wt::Missing missing = wt::read_missing(scores);
  const wt::Resampling how = read_resampling(resampling);
  Rcpp::NumericVector values = new_matrix(how.count, pairs.results);
  wt::with_team(context, [&](const wt::Team& team) {
    wt::bootstrap(sides.all(), pairs, core_plan, missing, how, most_rows, team, values.begin());
  });
  return values;
}

// A row for each item and a column for each of the `columns`: how many items have a better mean.
// Every item has a row.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector cpp_rank_means(const Rcpp::List& columns, const Rcpp::List& items,
                                   const Rcpp::List& clusters, bool decreasing,
                                   const Rcpp::List& context) {
  const std::vector<wt::TimesDrawn> once(Rf_xlength(clusters["names"]), 1);
  Rcpp::NumericVector ranks = new_matrix(Rf_xlength(items["names"]), columns.size());
  with_table(columns, items, wt::view_indices(clusters["of_row"]), once.size(), context,
             [&](const wt::ClusterTable& table, const wt::Team& team) {
               wt::ItemMeans means(table, team);
               means.add_all(once.data());
               const std::vector<wt::Index> all = means.items_with_rows();
               for (std::size_t j = 0; j < table.columns(); ++j) {
                 const wt::Column ranked = means.rank(j, all, decreasing);
                 std::transform(ranked.labels.data(), ranked.labels.data() + all.size(),
                                ranks.begin() + j * all.size(), wt::first_position);
               }
             });
  return ranks;
}

// As cpp_bootstrap(), for the items' means of the `columns`.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector cpp_bootstrap_means(const Rcpp::List& columns, const Rcpp::List& items,
                                        bool decreasing, const Rcpp::List& pooling,
                                        const Rcpp::List& plan, const Rcpp::List& resampling,
                                        const Rcpp::List& context) {
  const wt::Pooling pairs = read_pooling(pooling);
  const wt::Plan core_plan = wt::read_plan(plan);
  const wt::Resampling how = read_resampling(resampling);
  Rcpp::NumericVector values = new_matrix(how.count, pairs.results);
  with_table(columns, items, how.unit_of_row, how.units, context,
             [&](const wt::ClusterTable& table, const wt::Team& team) {
               wt::bootstrap_means(table, pairs, core_plan, decreasing, how, team, values.begin());
             });
  return values;
}

// A row for each split and a column for each size. `cells` is as as_cell_table() makes it in R, and
// `splitting` is a list of the `seed`, the `count` of splits, the `sizes` and `against_all`.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector cpp_split_halves(const Rcpp::List& cells, bool decreasing,
                                     const Rcpp::List& plan, const Rcpp::List& splitting,
                                     const Rcpp::List& context) {
  const wt::Plan core_plan = wt::read_plan(plan);
  const wt::Splitting how{
      wt::read_seed(splitting["seed"]), Rcpp::as<std::size_t>(splitting["count"]),
      Rcpp::as<std::vector<std::size_t>>(splitting["sizes"]), splitting["against_all"]};
  const Rcpp::List clusters = cells["clusters"];
  Rcpp::NumericVector values = new_matrix(how.count, how.sizes.size());
  with_table(Rcpp::List::create(cells["values"]), cells["items"],
             wt::view_indices(clusters["of_row"]), Rf_xlength(clusters["names"]), context,
             [&](const wt::ClusterTable& table, const wt::Team& team) {
               wt::split_halves(table, core_plan, decreasing, how, team, values.begin());
             });
  return values;
}

// A named row for each field of a summary, and a column for each contrast: column `first` of the
// values minus column `second`, as R/stat-intervals.R describes `contrasts`. `percentiles` is
// empty, or has the fields of Percentiles.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_contrasts(const Rcpp::NumericMatrix& values, const Rcpp::List& contrasts,
                         const std::vector<double>& percentiles, const Rcpp::List& context) {
  const auto first = Rcpp::as<std::vector<int>>(contrasts["first"]);
  const auto second = Rcpp::as<std::vector<int>>(contrasts["second"]);
  const auto rounding = Rcpp::as<double>(contrasts["rounding"]);
  constexpr std::array kFields = {"count", "mean", "sd", "median", "low", "high", "p_value"};
  Rcpp::List table(kFields.size());
  table.names() = Rcpp::CharacterVector(kFields.begin(), kFields.end());
  std::array<double*, kFields.size()> out;
  for (std::size_t j = 0; j < out.size(); ++j) {
    table[j] = wt::new_vector<Rcpp::NumericVector>(first.size());
    out[j] = REAL(table[j]);
  }
  std::optional<wt::Percentiles> how;
  if (!percentiles.empty()) how = {percentiles.at(0), percentiles.at(1), percentiles.at(2)};
  const std::size_t n = values.nrow();
  const auto column = [n, data = values.begin()](int j) {
    return j > 0 ? data + (j - 1) * n : nullptr;
  };
  wt::with_team(context, [&](const wt::Team& team) {
    team.expect_visits(static_cast<double>(first.size() * n));
    wt::for_each_solo_job(first.size(), n, 1, team, [&](std::size_t i, const wt::Team&) {
      const wt::ContrastSummary of =
          wt::summarise_contrast(column(first[i]), column(second[i]), n, rounding, how);
      const std::array found = {of.count, of.mean, of.sd, of.median, of.low, of.high, of.p_value};
      for (std::size_t j = 0; j < found.size(); ++j) out[j][i] = wt::to_r(found[j]);
    });
  });
  return table;
}
