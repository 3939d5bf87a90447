// The quick way in for small input, on which R's steps would take longer than the work. It refuses
// nothing: whatever is not plainly valid, clean and defined gives NULL, and takes those steps.
#include <Rcpp.h>

#include <cmath>
#include <cstddef>
#include <optional>
#include <string_view>

#include "base/paths.h"
#include "glue.h"
#include "option_names.h"
#include "option_rules.h"
#include "short_arguments.h"
#include "short_formula.h"
#include "short_input.h"
#include "short_options.h"
#include "short_read.h"
#include "short_results.h"
#include "short_values.h"
#include "sort/keys.h"
#include "statistics/missing.h"
#include "weigh/plan.h"

namespace wt = weightedtau;

namespace {

using wt::Arguments;
using Shape = wt::ShortInput::Shape;

// The value of an option that goes by row, or none if R must read it: beside a table it may be
// code about the columns, and `data$typo` is NULL by mistake.
std::optional<SEXP> read_by_row(const Arguments& arguments, Arguments::Name name,
                                const wt::ShortInput& input) {
  SEXP code = arguments.code(name);
  if (arguments.is_constant(name)) return code;
  const bool are_vectors = input.shape == Shape::vectors;
  if (!are_vectors && (input.shape != Shape::formula || input.raters.count > 0))
    return std::nullopt;
  SEXP value = are_vectors ? arguments[name] : wt::find_column(input.frame, code);
  if (Rf_isNull(value) && !(are_vectors && TYPEOF(code) == SYMSXP)) return std::nullopt;
  return value;
}

// Of the keys, only `by` is taken here, as a vector beside two others or as a column.
bool read_keys(const Arguments& arguments, wt::ShortInput& input) {
  if (read_by_row(arguments, Arguments::item, input) != R_NilValue ||
      read_by_row(arguments, Arguments::cluster, input) != R_NilValue) {
    return false;
  }
  const std::optional<SEXP> by = read_by_row(arguments, Arguments::by, input);
  return by == R_NilValue ||
         (by && !arguments.is_constant(Arguments::by) && input.groups.read(*by, input.rows));
}

bool read_tau_plan(const Arguments& arguments, wt::ShortInput& input,
                   wt::ShortWeighting& weighting) {
  const std::optional<SEXP> rank = read_by_row(arguments, Arguments::rank, input);
  const std::optional<SEXP> weights = read_by_row(arguments, Arguments::weights, input);
  return rank && weights && weighting.read(arguments, *rank, *weights, input);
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

// Of all the columns at once, and of the numbers that are `given` by row, if any.
void drop_missing(wt::ShortInput& input, double* given, wt::Missing missing) {
  double* const kept = wt::new_array<double>(input.count * input.rows);
  const std::size_t most = input.rows;
  input.rows = 0;
  for (std::size_t i = 0; i < most; ++i) {
    std::size_t gaps = 0;
    for (std::size_t j = 0; j < input.count; ++j) {
      const double value = kept[j * most + input.rows] = wt::value_at(input.columns[j], i);
      gaps += std::isnan(value) ? 1 : 0;
    }
    if (given != nullptr) given[input.rows] = given[i];
    if (!wt::drops(missing, gaps > 0, gaps == input.count)) ++input.rows;
  }
  for (std::size_t j = 0; j < input.count; ++j)
    input.columns[j] = {kept + j * most, input.rows, wt::Scores::Type::float64,
                        input.columns[j].decreasing};
}

SEXP answer(const Arguments& arguments, SEXP statistic, wt::CpuPath cpu) {
  // 1. Read.
  wt::ShortInput input;
  const bool is_ap = std::string_view(CHAR(STRING_ELT(statistic, 0))) == "ap";
  if (arguments.has_empty()) return R_NilValue;
  SEXP x = arguments[Arguments::x];
  SEXP y = arguments[Arguments::y];
  SEXP by = arguments.code(Arguments::by);
  const wt::Taken taken = {by, arguments.code(Arguments::weights), arguments.code(Arguments::rank)};
  if (!wt::read_short(x, y, arguments[Arguments::data], taken, input) ||
      !read_keys(arguments, input))
    return R_NilValue;
  wt::ShortWeighting weighting;
  wt::Plan& plan = weighting.plan;
  auto missing = wt::Missing::propagate;
  SEXP use = arguments[Arguments::use];
  const bool are_known =
      (is_ap ? read_ap_plan(arguments, plan)
             : wt::read_choice(statistic, wt::kStatistics, plan.statistic) &&
                   read_tau_plan(arguments, input, weighting)) &&
      wt::read_choice(use, wt::kUses, missing) &&
      wt::read_choice(arguments[Arguments::algorithm], wt::kMustMerge, plan.must_merge) &&
      wt::has_known_threads(arguments[Arguments::threads]);

  // 2. Check.
  const bool ranks_last =
      missing == wt::Missing::rank_last || missing == wt::Missing::drop_if_in_both;
  weighting.settings[wt::kMissingLast] = ranks_last;
  if (!are_known || wt::find_contradiction(weighting.settings) ||
      !input.take_direction(arguments[Arguments::decreasing]))
    return R_NilValue;

  // 3. Compute. A gap that stays in a table or in a group gives NA here, and so is left to R.
  const bool is_pair = input.shape == Shape::vectors && input.groups.count == 0;
  const bool is_pairwise = CHAR(STRING_ELT(use, 0))[0] == 'p';
  const bool drops_rows = missing == wt::Missing::drop_item && !is_pairwise;
  if (is_pair ? wt::drops_items(missing) : drops_rows && input.groups.count == 0)
    drop_missing(input, weighting.given, missing);
  missing = is_pair && ranks_last ? wt::Missing::rank_last : wt::Missing::propagate;
  if (input.rows < 2 || (!is_ap && !weighting.tabulate(input, arguments.frame))) return R_NilValue;
  const wt::ShortResult result =
      wt::correlate_short(input, plan, weighting.checks_ties, missing, cpu);
  return result.is_plain ? wt::as_result(input, result.values, by) : R_NilValue;
}

}  // namespace

// The value of the `call` that has this `frame`, or NULL.
// [[Rcpp::export(rng = false)]]
SEXP cpp_short_call(SEXP call, SEXP frame, SEXP statistic, SEXP overrides) {
  const auto cpu = wt::short_cpu_path(overrides);
  return cpu ? answer(Arguments(frame, call), statistic, *cpu) : R_NilValue;
}
