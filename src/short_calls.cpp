// The quick way in for small input, on which R's steps would take longer than the work. It refuses
// nothing: whatever is not plainly valid, clean and defined gives NULL, and takes those steps.
#include <Rcpp.h>

#include <array>
#include <cmath>
#include <cstddef>
#include <string_view>

#include "base/paths.h"
#include "glue.h"
#include "option_names.h"
#include "option_rules.h"
#include "short_arguments.h"
#include "short_input.h"
#include "short_options.h"
#include "short_results.h"
#include "short_values.h"
#include "statistics/missing.h"
#include "weigh/plan.h"

namespace wt = weightedtau;

namespace {

using wt::Arguments;
using Shape = wt::ShortInput::Shape;

// Beside a table an option may name a column, and `data$typo` is NULL by mistake. R sees to both.
bool read_rows(const Arguments& arguments, wt::ShortInput& input, bool is_ap) {
  const Shape shape = input.shape;
  const auto is_absent = [&](Arguments::Name name) {
    const bool is_variable = shape == Shape::vectors && TYPEOF(arguments.code(name)) == SYMSXP;
    return (arguments.is_constant(name) || is_variable) && Rf_isNull(arguments[name]);
  };
  const auto is_given = [&](Arguments::Name name) {
    return (arguments.is_constant(name) || shape == Shape::vectors) && !Rf_isNull(arguments[name]);
  };
  const auto read_groups = [&] {
    return shape == Shape::vectors ? input.groups.read(arguments[Arguments::by], input.rows)
                                   : input.read_groups();
  };
  return (is_absent(Arguments::by) || read_groups()) && is_absent(Arguments::item) &&
         is_absent(Arguments::cluster) &&
         (is_ap || (is_given(Arguments::rank) &&
                    (is_absent(Arguments::weights) || is_given(Arguments::weights))));
}

bool read_ap_plan(const Arguments& arguments, wt::Plan& plan) {
  auto variant = wt::Statistic::tau;
  SEXP symmetric = arguments[Arguments::symmetric];
  if (!wt::read_choice(arguments[Arguments::ties], wt::kApVariants, variant) ||
      !wt::is_flag(symmetric)) {
    return false;
  }
  plan = wt::ap_plan(variant, LOGICAL_ELT(symmetric, 0) != 0);
  return true;
}

// Of two vectors, and of the numbers that are `given` by row, if any.
void drop_missing(wt::ShortInput& input, double* given, wt::Missing missing) {
  const std::array<double*, 2> kept = {wt::new_doubles(input.rows), wt::new_doubles(input.rows)};
  std::size_t count = 0;
  for (R_xlen_t i = 0; i < input.rows; ++i) {
    for (const int j : {0, 1}) kept[j][count] = wt::value_at(input.columns[j], i);
    if (given != nullptr) given[count] = given[i];
    if (!wt::drops(missing, std::isnan(kept[0][count]), std::isnan(kept[1][count]))) ++count;
  }
  input.rows = static_cast<R_xlen_t>(count);
  for (const int j : {0, 1}) input.columns[j] = {kept[j], count};
}

SEXP answer(const Arguments& arguments, SEXP statistic, wt::CpuPath cpu) {
  // 1. Read.
  wt::ShortInput input;
  const bool is_ap = std::string_view(CHAR(STRING_ELT(statistic, 0))) == "ap";
  if (arguments.has_empty()) return R_NilValue;
  SEXP x = arguments[Arguments::x];
  SEXP y = arguments[Arguments::y];
  if (!input.read(x, y, arguments[Arguments::data], arguments.code(Arguments::by)) ||
      input.rows * input.entries() > wt::kMostShortCells || !read_rows(arguments, input, is_ap)) {
    return R_NilValue;
  }
  wt::ShortWeighting weighting;
  wt::Plan& plan = weighting.plan;
  auto missing = wt::Missing::propagate;
  SEXP decreasing = arguments[Arguments::decreasing];
  const bool are_known =
      (is_ap ? read_ap_plan(arguments, plan)
             : wt::read_choice(statistic, wt::kStatistics, plan.statistic) &&
                   weighting.read(arguments, input)) &&
      wt::read_choice(arguments[Arguments::use], wt::kUses, missing) &&
      wt::read_choice(arguments[Arguments::algorithm], wt::kMustMerge, plan.must_merge) &&
      (Rf_isNull(decreasing) || wt::is_flag(decreasing)) &&
      wt::has_known_threads(arguments[Arguments::threads]);

  // 2. Check.
  const bool ranks_last =
      missing == wt::Missing::rank_last || missing == wt::Missing::drop_if_in_both;
  weighting.settings[wt::kMissingLast] = ranks_last;
  if (!are_known || wt::find_contradiction(weighting.settings) || input.shows_sign(decreasing))
    return R_NilValue;

  // 3. Compute. A gap in a table or in a group gives NA here, and so is left to R.
  const bool is_pair = input.shape == Shape::vectors && input.groups.count == 0;
  if (is_pair && wt::drops_items(missing)) drop_missing(input, weighting.given, missing);
  missing = is_pair && ranks_last ? wt::Missing::rank_last : wt::Missing::propagate;
  input.set_direction(decreasing);
  if (input.rows < 2 || (!is_ap && !weighting.tabulate(input, arguments.frame))) return R_NilValue;
  const wt::ShortResult result =
      wt::correlate_short(input, plan, weighting.checks_ties, missing, cpu);
  if (!result.is_plain) return R_NilValue;
  if (input.shape == Shape::vectors) return wt::as_vector(input, result.values);
  return (input.shape == Shape::table ? wt::as_matrix : wt::as_data_frame)(input, result.values);
}

}  // namespace

// The value of the `call` that has this `frame`, or NULL.
// [[Rcpp::export(rng = false)]]
SEXP cpp_short_call(SEXP call, SEXP frame, SEXP statistic, SEXP overrides) {
  const auto cpu = wt::short_cpu_path(overrides);
  return cpu ? answer(Arguments(frame, call), statistic, *cpu) : R_NilValue;
}
