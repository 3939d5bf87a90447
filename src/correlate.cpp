// The entry points behind weighted_tau(), ap_cor() and the other plain indices.
#include <Rcpp.h>

#include <algorithm>
#include <cstddef>
#include <cstdlib>
#include <utility>
#include <vector>

#include "base/buffer.h"
#include "base/team.h"
#include "glue.h"
#include "sort/sort.h"
#include "statistics/correlation.h"
#include "statistics/groups.h"
#include "statistics/matrix.h"
#include "statistics/missing.h"
#include "statistics/overlaps.h"
#include "statistics/tie_rule.h"
#include "weigh/plan.h"

namespace wt = weightedtau;

namespace {

// Any entry that is `decided`, from 1, and the largest `chance` that any column's ties give.
Rcpp::List write_findings(const wt::SampledFindings& sampled, const wt::MatrixOutput& table) {
  double chance = 0;
  for (const wt::TieFindings& findings : sampled.groups)
    chance += findings.largest_chance / static_cast<double>(sampled.groups.size());
  Rcpp::List written = Rcpp::List::create(Rcpp::Named("chance") = chance);
  if (const auto decided = wt::find_decided(sampled, table)) {
    written["decided"] = Rcpp::List::create(
        Rcpp::Named("x") = decided->entry.x + 1, Rcpp::Named("y") = decided->entry.y + 1,
        Rcpp::Named("value") = decided->value, Rcpp::Named("drop") = decided->entry.drop,
        Rcpp::Named("groups") = decided->groups);
  }
  return written;
}

}  // namespace

// The `value`, column-major with any groups first, the `causes` of its NAs, and what was seen of
// its `ties` if the plan `checks_ties`. The value gets the attributes in `shape` here, because R
// would copy it to set them.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_correlate(const Rcpp::List& scores, const Rcpp::List& plan, SEXP groups,
                         const Rcpp::List& shape, const Rcpp::List& context) {
  wt::Sides sides{wt::view_columns(scores, "x"), {}};
  if (!Rf_isNull(scores["y"])) sides.y = wt::view_columns(scores, "y");
  const wt::Plan core_plan = wt::read_plan(plan);
  const wt::Missing missing = wt::read_missing(scores);
  const std::size_t n = Rcpp::as<int>(scores["n"]);
  const Rcpp::List grouping(groups);
  const std::size_t count = Rf_isNull(groups) ? 1 : Rf_xlength(grouping["names"]);

  auto values = wt::new_vector<Rcpp::NumericVector>(count * sides.entries());
  wt::Causes causes{wt::StatusSets(sides.x.size()), wt::StatusSets(sides.second().size()),
                    wt::StatusSets(count), NA_REAL};
  const bool checks_ties = wt::checks_ties(plan) && count > 0;
  wt::SampledFindings sampled(checks_ties ? count : 0);
  const wt::MatrixOutput out{values.begin(), causes, 0, checks_ties ? sampled.of(0) : nullptr};
  wt::with_team(context, [&](const wt::Team& team) {
    if (Rf_isNull(groups)) {
      team.expect_visits(wt::visits_to_correlate(sides, core_plan, n));
      return wt::correlate_columns(sides, core_plan, missing, team, out);
    }
    wt::correlate_groups(sides, wt::read_groups(grouping, team), core_plan, missing, team,
                         values.begin(), causes, checks_ties ? &sampled : nullptr);
  });
  const Rcpp::List ties = checks_ties ? write_findings(sampled, out) : Rcpp::List();
  for (const char* name : {"dim", "dimnames", "names"}) {
    if (shape.containsElementNamed(name)) values.attr(name) = shape[name];
  }
  return Rcpp::List::create(Rcpp::Named("value") = values,
                            Rcpp::Named("causes") = wt::write_causes(causes),
                            Rcpp::Named("ties") = ties);
}

// The counts `n` and `shared` of each pair of columns, group after group. The pairs are column
// `first` of `x` and column `second` of the other side, from 1.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_overlaps(const Rcpp::List& scores, SEXP groups, const Rcpp::IntegerVector& first,
                        const Rcpp::IntegerVector& second, const Rcpp::List& context) {
  const wt::Sides sides{wt::view_columns(scores, "x"), wt::view_columns(scores, "y")};
  const std::size_t start_of_second = Rf_isNull(scores["y"]) ? 0 : sides.x.size();
  const wt::Missing missing = wt::read_missing(scores);
  const Rcpp::List grouping(groups);
  const std::size_t count = Rf_isNull(groups) ? 1 : Rf_xlength(grouping["names"]);
  const wt::Index* const of_row =
      Rf_isNull(groups) ? nullptr : wt::view_indices(grouping["of_row"]);
  const std::size_t pairs = first.size();
  auto items = wt::new_vector<Rcpp::IntegerVector>(count * pairs);
  auto shared = wt::new_vector<Rcpp::IntegerVector>(count * pairs);
  wt::with_team(context, [&](const wt::Team& team) {
    const wt::Overlaps overlaps(sides.all(), of_row, count, team);
    for (std::size_t pair = 0; pair < pairs; ++pair) {
      if (pair % 64 == 0) team.checkpoint();
      const std::size_t i = first.begin()[pair] - 1;
      const std::size_t j = second.begin()[pair] - 1 + start_of_second;
      overlaps.count(i, j, missing, {items.begin() + pair, shared.begin() + pair, pairs});
    }
  });
  return Rcpp::List::create(Rcpp::Named("n") = items, Rcpp::Named("shared") = shared);
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_pairs(const Rcpp::List& scores, const Rcpp::List& plan, const Rcpp::List& context) {
  const wt::Plan core_plan = wt::read_plan(plan);
  wt::Correlation result;
  bool minds_ties = false;
  const wt::Status status = wt::with_pairing(
      scores, core_plan, false, context, [&](wt::Pairing pairing, const wt::Team& team) {
        minds_ties = wt::minds_ties(plan, core_plan, pairing);
        result = wt::correlate(std::move(pairing), core_plan, team);
        return result.status;
      });
  Rcpp::NumericMatrix pairs = wt::write_pairs(result.pairs);
  if (status == wt::Status::missing) std::fill(pairs.begin(), pairs.end(), NA_REAL);
  return Rcpp::List::create(Rcpp::Named("pairs") = pairs, Rcpp::Named("minds_ties") = minds_ties);
}

// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector cpp_curve_weights(SEXP curve, const Rcpp::NumericVector& ranks) {
  Rcpp::NumericVector weights = Rcpp::clone(ranks);
  wt::read_weigher(curve, R_PosInf).weigh_in_place(weights.begin(), weights.size());
  return weights;
}

// Whether the system would grant this much memory. None of it is touched, so this takes no time.
// [[Rcpp::export(rng = false)]]
bool cpp_can_allocate(double bytes) {
  if (bytes >= 0x1p62) return false;
  // Through a volatile pointer, since a compiler may assume that an unused allocation succeeds.
  void* volatile memory = std::malloc(static_cast<std::size_t>(bytes));
  const bool granted = memory != nullptr;
  std::free(memory);
  return granted;
}

// Returns the bytes that the core still keeps for later calls.
// [[Rcpp::export(rng = false)]]
double cpp_trim_buffer_store(double most_bytes) {
  return static_cast<double>(wt::trim_buffer_store(static_cast<std::size_t>(most_bytes)));
}
