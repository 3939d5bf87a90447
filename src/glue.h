// From R objects to the core's views, and from the core's failures to R conditions.
#pragma once

#include <Rcpp.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "base/buffer.h"
#include "base/team.h"
#include "option_names.h"
#include "sort/keys.h"
#include "sort/sort.h"
#include "sort/ties.h"
#include "statistics/correlation.h"
#include "statistics/groups.h"
#include "statistics/matrix.h"
#include "statistics/missing.h"
#include "statistics/tie_rule.h"
#include "weigh/pair_weights.h"
#include "weigh/plan.h"
#include "weigh/weigher.h"

namespace weightedtau {

template <class Value, std::size_t Count>
Value read_name(SEXP string, const Names<Value, Count>& names) {
  const auto name = Rcpp::as<std::string>(string);
  const std::optional<Value> value = find_name(name, names);
  if (!value) Rcpp::stop("Unknown name: " + name);
  return *value;
}

// Uninitialised.
SEXP allocate_vector(SEXPTYPE type, std::size_t n);

template <class Vector>
Vector new_vector(std::size_t n) {
  Vector vector(allocate_vector(Vector::r_type::value, n));
  prefer_huge_pages(vector.begin(), n * sizeof *vector.begin());
  return vector;
}

// A whole vector or matrix as one run of scores. Nothing is copied. Text has no order here: its
// keys are the addresses of the strings.
Scores view_scores(SEXP vector, bool decreasing);

// One of the numbers of such a view. It is NaN if it is missing.
inline double value_at(const Scores& scores, std::size_t i) {
  if (scores.type == Scores::Type::float64) return static_cast<const double*>(scores.data)[i];
  if (scores.type == Scores::Type::int32) {
    const int value = static_cast<const int*>(scores.data)[i];
    return value == NA_INTEGER ? R_NaN : value;
  }
  const std::int64_t value = static_cast<const std::int64_t*>(scores.data)[i];
  return value == INT64_MIN ? R_NaN : static_cast<double>(value);
}

// Side "x" or "y" of the list that as_score_table() makes in R. An absent side has no columns.
std::vector<Scores> view_columns(const Rcpp::List& scores, const char* side);

inline Scores view_vector(const Rcpp::List& scores, const char* side) {
  return view_columns(scores, side).at(0);
}

// An integer vector with no negative value.
inline const Index* view_indices(SEXP vector) {
  return static_cast<const Index*>(view_scores(vector, false).data);
}

// From the list that groups_of() makes in R.
inline Groups read_groups(const Rcpp::List& groups, const Team& team) {
  SEXP of_row = groups["of_row"];
  return collect_groups(view_indices(of_row), Rf_xlength(of_row), Rf_xlength(groups["names"]),
                        team);
}

// A named row for each kind of pair, and the columns "x" and "y" for the two rankings.
Rcpp::NumericMatrix write_pairs(const PairsByAxis& pairs);

// One column of that matrix.
PairWeights read_pairs(const Rcpp::NumericVector& pairs);

// The `first` position of each, from 1, and its `size`.
Rcpp::List write_runs(const Runs& runs);

const char* name_of(Status status);

// For each status that was met, by its name, the columns of `x` and `y` and the groups that had it.
Rcpp::List write_causes(const Causes& causes);

// R tells NA from the core's NaN.
inline double to_r(double value) { return std::isnan(value) ? NA_REAL : value; }

// From the two numbers that draw_seed() gives in R.
inline std::uint64_t read_seed(const std::vector<int>& seed) {
  return static_cast<std::uint64_t>(seed.at(0)) << 32 | seed.at(1);
}

// The treatment that apply_use() has left to the core.
inline Missing read_missing(const Rcpp::List& scores) {
  return read_name(scores["use_in_core"], kUses);
}

// A built-in curve's name, or a table of weights by position.
Weigher read_weigher(SEXP weigher, double top_k);

// The list that build_plan() makes in R. It must outlive the result.
Plan read_plan(const Rcpp::List& plan);

inline bool checks_ties(const Rcpp::List& plan) {
  return plan.containsElementNamed("checks_ties") && Rcpp::as<bool>(plan["checks_ties"]);
}

// Whether the rule for ties is to be checked, and may decide the index of this pairing.
inline bool minds_ties(const Rcpp::List& plan, const Plan& core_plan, const Pairing& pairing) {
  return checks_ties(plan) &&
         may_decide(pairing.ties[kX], pairing.ties[kY], pairing.x_labels.size(), core_plan);
}

// Sorts and pairs the two vectors in `scores`, and hands them to `work` unless a missing score
// leaves the result undefined.
Status with_pairing(const Rcpp::List& scores, const Plan& plan, bool with_items,
                    const Rcpp::List& context,
                    const std::function<Status(Pairing, const Team&)>& work);

// Runs `work` under the context that new_context() makes in R. An interrupt or an R error unwinds
// the C++ stack first, so threads are joined and memory is freed.
void with_team(const Rcpp::List& context, const std::function<void(const Team&)>& work);

}  // namespace weightedtau
