// The entry point behind rbo().
#include <Rcpp.h>

#include <cstddef>
#include <optional>

#include "base/team.h"
#include "glue.h"
#include "option_names.h"
#include "sort/ties.h"
#include "statistics/list_pairs.h"
#include "statistics/matrix.h"
#include "statistics/ranked_lists.h"
#include "statistics/rbo.h"

namespace wt = weightedtau;

// As cpp_correlate(), for the `entries` that overlap_lists() makes in R. If the plan
// `counts_items`, `n` and `shared` have those of each pair. `repeated` is an entry that a list has
// twice, from 1.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_rbo(const Rcpp::List& entries, const Rcpp::List& plan, const Rcpp::List& context) {
  const auto groups = Rcpp::as<std::size_t>(entries["groups"]);
  const auto in_x = Rcpp::as<wt::Index>(entries["in_x"]);
  const auto width = Rcpp::as<wt::Index>(entries["width"]);
  const wt::ListSides sides{{0, in_x}, {Rcpp::as<bool>(entries["has_y"]) ? in_x : 0, width}};
  const wt::ListEntries rows{wt::view_scores(entries["score"], entries["decreasing"]),
                             wt::view_indices(entries["item"]),
                             wt::view_indices(entries["list"]),
                             Rcpp::as<std::size_t>(entries["items"]),
                             groups,
                             width};
  const wt::RboPlan core_plan{plan["p"], wt::read_name(plan["ties"], wt::kRboTies),
                              wt::read_name(plan["bound"], wt::kRboBounds)};

  const std::size_t count = groups * sides.x.size() * sides.y.size();
  const bool counts_items = plan.containsElementNamed("counts_items");
  auto values = wt::new_vector<Rcpp::NumericVector>(count);
  auto items = wt::new_vector<Rcpp::IntegerVector>(counts_items ? count : 0);
  auto shared = wt::new_vector<Rcpp::IntegerVector>(counts_items ? count : 0);
  wt::Causes causes{wt::StatusSets(sides.x.size()), wt::StatusSets(sides.y.size()),
                    wt::StatusSets(groups), NA_REAL};
  std::optional<wt::Index> repeated;
  const wt::ListOutput out{values.begin(), causes, sides.is_mirrored(),
                           counts_items ? items.begin() : nullptr, shared.begin()};
  wt::with_team(context, [&](const wt::Team& team) {
    const wt::RankedLists lists(rows, team);
    repeated = lists.repeated();
    if (!repeated) wt::overlap_lists(lists, sides, core_plan, team, out);
  });
  return Rcpp::List::create(Rcpp::Named("value") = values,
                            Rcpp::Named("causes") = wt::write_causes(causes),
                            Rcpp::Named("n") = items, Rcpp::Named("shared") = shared,
                            Rcpp::Named("repeated") = repeated ? *repeated + 1.0 : 0.0);
}
