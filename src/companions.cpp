// The entry points behind tau_items(), tau_profile() and the tests.
#include <Rcpp.h>

#include <array>
#include <string>
#include <utility>
#include <vector>

#include "base/team.h"
#include "glue.h"
#include "resample/permutation_test.h"
#include "sort/keys.h"
#include "sort/sort.h"
#include "sort/ties.h"
#include "statistics/correlation.h"
#include "statistics/items.h"
#include "statistics/profile.h"
#include "statistics/top_overlap.h"
#include "weigh/plan.h"

namespace wt = weightedtau;

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_items(const Rcpp::List& scores, const Rcpp::List& plan, const Rcpp::List& context) {
  const wt::Plan core_plan = wt::read_plan(plan);
  const auto n = Rcpp::as<int>(scores["n"]);
  auto rank_x = wt::new_vector<Rcpp::NumericVector>(n);
  auto rank_y = wt::new_vector<Rcpp::NumericVector>(n);
  auto concordant = wt::new_vector<Rcpp::IntegerVector>(n);
  auto discordant = wt::new_vector<Rcpp::IntegerVector>(n);
  auto contribution = wt::new_vector<Rcpp::NumericVector>(n);
  auto loss = wt::new_vector<Rcpp::NumericVector>(n);
  wt::Runs clumps;
  std::array<wt::Runs, 2> ties;
  bool minds_ties = false;
  const wt::ItemColumns columns{{rank_x.begin(), rank_y.begin()},
                                concordant.begin(),
                                discordant.begin(),
                                contribution.begin(),
                                loss.begin(),
                                &clumps};
  const wt::Status status = wt::with_pairing(
      scores, core_plan, true, context, [&](wt::Pairing pairing, const wt::Team& team) {
        ties = pairing.ties;
        minds_ties = wt::minds_ties(plan, core_plan, pairing);
        return wt::explain_items(std::move(pairing), core_plan, team, columns);
      });
  return Rcpp::List::create(
      Rcpp::Named("status") = wt::name_of(status), Rcpp::Named("clumps") = wt::write_runs(clumps),
      Rcpp::Named("minds_ties") = minds_ties,
      Rcpp::Named("ties") =
          Rcpp::List::create(Rcpp::Named("rank_x") = wt::write_runs(ties[wt::kX]),
                             Rcpp::Named("rank_y") = wt::write_runs(ties[wt::kY])),
      Rcpp::Named("columns") = Rcpp::List::create(
          Rcpp::Named("rank_x") = rank_x, Rcpp::Named("rank_y") = rank_y,
          Rcpp::Named("concordant") = concordant, Rcpp::Named("discordant") = discordant,
          Rcpp::Named("contribution") = contribution, Rcpp::Named("loss") = loss));
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_profile(const Rcpp::List& scores, const Rcpp::List& plan,
                       const std::vector<double>& depths, const Rcpp::NumericVector& item_ranks,
                       bool with_overlap, const Rcpp::List& context) {
  const wt::Plan core_plan = wt::read_plan(plan);
  Rcpp::NumericVector values(static_cast<R_xlen_t>(depths.size()));
  Rcpp::NumericVector overlap(with_overlap ? values.size() : 0, NA_REAL);
  bool minds_ties = false;
  const wt::Status status = wt::with_pairing(
      scores, core_plan, false, context, [&](wt::Pairing pairing, const wt::Team& team) {
        minds_ties = wt::minds_ties(plan, core_plan, pairing);
        if (with_overlap && !pairing.x_labels.empty())
          wt::top_overlap(pairing, core_plan.weigher.tails, depths, team, overlap.begin());
        return wt::profile_depths(std::move(pairing), core_plan, depths, item_ranks.begin(), team,
                                  values.begin());
      });
  return Rcpp::List::create(Rcpp::Named("status") = wt::name_of(status),
                            Rcpp::Named("value") = values, Rcpp::Named("overlap") = overlap,
                            Rcpp::Named("minds_ties") = minds_ties);
}

// With an empty `seed`, `count` is the number of distinct arrangements and all are listed.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_permuted(const Rcpp::List& scores, const Rcpp::List& plan, double observed,
                        const std::string& moved, int count, const std::vector<int>& seed,
                        const Rcpp::List& context) {
  const wt::Scores x = wt::view_vector(scores, "x");
  const wt::Scores y = wt::view_vector(scores, "y");
  const wt::Plan core_plan = wt::read_plan(plan);
  const wt::Axis axis = moved == "x" ? wt::kX : wt::kY;
  wt::NullSummary summary{observed};
  wt::with_team(context, [&](const wt::Team& team) {
    const std::array<wt::Column, 2> columns = {wt::label_scores(x, team),
                                               wt::label_scores(y, team)};
    if (seed.empty()) {
      wt::list_arrangements(columns, axis, core_plan, count, team, summary);
    } else {
      wt::sample_arrangements(columns, axis, core_plan, wt::read_seed(seed), count, team, summary);
    }
  });
  return Rcpp::List::create(Rcpp::Named("count") = static_cast<int>(summary.count),
                            Rcpp::Named("at_most") = static_cast<double>(summary.at_most),
                            Rcpp::Named("at_least") = static_cast<double>(summary.at_least),
                            Rcpp::Named("sum") = summary.sum.value(),
                            Rcpp::Named("sum_of_squares") = summary.sum_of_squares.value());
}
