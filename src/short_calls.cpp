// The quick way in for small input, on which R's steps would take longer than the work. It refuses
// nothing: whatever is not plainly valid, clean and defined gives NULL, and takes those steps.
#include <Rcpp.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <new>
#include <optional>
#include <string_view>
#include <vector>

#include "base/paths.h"
#include "base/team.h"
#include "glue.h"
#include "option_names.h"
#include "option_rules.h"
#include "short_arguments.h"
#include "short_input.h"
#include "short_options.h"
#include "sort/keys.h"
#include "statistics/correlation.h"
#include "statistics/matrix.h"
#include "statistics/missing.h"
#include "statistics/tie_rule.h"
#include "weigh/plan.h"

namespace wt = weightedtau;

namespace {

using wt::Arguments;
using Shape = wt::ShortInput::Shape;

// Beside a table an option may name a column, and `data$typo` is NULL by mistake. R sees to both.
bool has_plain_rows(const Arguments& arguments, Shape shape, bool is_ap) {
  const auto is_absent = [&](Arguments::Name name) {
    const bool is_variable = shape == Shape::vectors && TYPEOF(arguments.code(name)) == SYMSXP;
    return (arguments.is_constant(name) || is_variable) && Rf_isNull(arguments[name]);
  };
  const auto is_given = [&](Arguments::Name name) {
    return (arguments.is_constant(name) || shape == Shape::vectors) && !Rf_isNull(arguments[name]);
  };
  return is_absent(Arguments::by) && is_absent(Arguments::item) && is_absent(Arguments::cluster) &&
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

bool has_known_threads(SEXP threads) {
  static SEXP option = Rf_install("weightedtau.threads");
  if (Rf_isNull(threads)) threads = Rf_GetOption1(option);
  return Rf_isNull(threads) || wt::is_count(threads);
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

// Fills in the matrix of `values`. Returns whether all are defined, and none needs a warning.
bool correlate(const wt::ShortInput& input, const wt::ShortWeighting& weighting,
               wt::Missing missing, wt::CpuPath cpu, double* values) try {
  const wt::Team team(1, std::min(cpu, wt::fastest_cpu_path()));
  wt::TieFindings findings;
  wt::TieFindings* const wanted = weighting.checks_ties ? &findings : nullptr;
  const wt::Scores* const first = input.columns.data();
  if (input.has_second_side && input.count == 2) {
    *values = wt::correlate_scores(first[0], first[1], weighting.plan, missing, team, wanted).value;
  } else {
    wt::Sides sides{{first, first + (input.has_second_side ? 1 : input.count)}, {}};
    if (input.has_second_side) sides.y.emplace(first + 1, first + input.count);
    wt::Causes causes{wt::StatusSets(sides.x.size()), wt::StatusSets(sides.second().size()),
                      wt::StatusSets(1)};
    wt::correlate_columns(sides, weighting.plan, missing, team, {values, causes, 0, wanted});
  }
  const auto is_decided = [](const auto& entry) { return entry.drop > wt::kDecisiveDrop; };
  return std::none_of(values, values + input.entries(), [](double x) { return std::isnan(x); }) &&
         std::none_of(findings.entries.begin(), findings.entries.end(), is_decided);
} catch (const std::bad_alloc&) {
  return false;
}

SEXP as_matrix(const wt::ShortInput& input, const double* values) {
  const int count = static_cast<int>(input.count);
  SEXP matrix = PROTECT(Rf_allocMatrix(REALSXP, count, count));
  std::copy_n(values, input.entries(), REAL(matrix));
  if (!Rf_isNull(input.names)) {
    SEXP dimnames = PROTECT(Rf_allocVector(VECSXP, 2));
    for (const int side : {0, 1}) SET_VECTOR_ELT(dimnames, side, input.names);
    Rf_setAttrib(matrix, R_DimNamesSymbol, dimnames);
    UNPROTECT(1);
  }
  UNPROTECT(1);
  return matrix;
}

// As R's correlate_terms(): the left side with each term, or else every pair.
SEXP as_data_frame(const wt::ShortInput& input, const double* values) {
  const R_xlen_t count = input.count;
  const R_xlen_t pairs = input.has_second_side ? count - 1 : count * (count - 1) / 2;
  Rcpp::CharacterVector x(pairs);
  Rcpp::CharacterVector y(pairs);
  Rcpp::NumericVector estimate(pairs);
  for (R_xlen_t i = 0, row = 0; row < pairs; ++i) {
    for (R_xlen_t j = i + 1; j < count; ++j, ++row) {
      SET_STRING_ELT(x, row, input.headers[i]);
      SET_STRING_ELT(y, row, input.headers[j]);
      estimate[row] = values[input.has_second_side ? row : i + j * count];
    }
  }
  const Rcpp::IntegerVector n(pairs, static_cast<int>(input.rows));
  Rcpp::List table = Rcpp::List::create(Rcpp::Named("x") = x, Rcpp::Named("y") = y,
                                        Rcpp::Named("estimate") = estimate, Rcpp::Named("n") = n,
                                        Rcpp::Named("shared") = Rcpp::clone(n));
  table.attr("class") = "data.frame";
  table.attr("row.names") = Rcpp::IntegerVector::create(NA_INTEGER, -static_cast<int>(pairs));
  return table;
}

SEXP answer(const Arguments& arguments, SEXP statistic, wt::CpuPath cpu) {
  // 1. Read.
  wt::ShortInput input;
  const bool is_ap = std::string_view(CHAR(STRING_ELT(statistic, 0))) == "ap";
  if (arguments.has_empty()) return R_NilValue;
  SEXP x = arguments[Arguments::x];
  SEXP y = arguments[Arguments::y];
  if (!input.read(x, y, arguments[Arguments::data]) ||
      input.rows * input.entries() > wt::kMostShortCells ||
      !has_plain_rows(arguments, input.shape, is_ap)) {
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
      has_known_threads(arguments[Arguments::threads]);

  // 2. Check.
  const bool ranks_last =
      missing == wt::Missing::rank_last || missing == wt::Missing::drop_if_in_both;
  weighting.settings[wt::kMissingLast] = ranks_last;
  if (!are_known || wt::find_contradiction(weighting.settings) || input.shows_sign(decreasing))
    return R_NilValue;

  // 3. Compute. A gap in a table gives NA here, and so is left to R.
  const bool are_vectors = input.shape == Shape::vectors;
  if (are_vectors && wt::drops_items(missing)) drop_missing(input, weighting.given, missing);
  missing = are_vectors && ranks_last ? wt::Missing::rank_last : wt::Missing::propagate;
  for (R_xlen_t j = 0; j < input.count; ++j)
    input.columns[j].decreasing = Rf_isNull(decreasing) || LOGICAL_ELT(decreasing, 0) != 0;
  std::array<double, wt::kMostShortColumns * wt::kMostShortColumns> values;
  if (input.rows < 2 || (!is_ap && !weighting.tabulate(input.rows, arguments.frame)) ||
      !correlate(input, weighting, missing, cpu, values.data())) {
    return R_NilValue;
  }
  if (are_vectors) return Rf_ScalarReal(values[0]);
  return (input.shape == Shape::table ? as_matrix : as_data_frame)(input, values.data());
}

}  // namespace

// The value of the `call` that has this `frame`, or NULL. Tests that force a path of the core, in
// `overrides`, take R's steps.
// [[Rcpp::export(rng = false)]]
SEXP cpp_short_call(SEXP call, SEXP frame, SEXP statistic, SEXP overrides) {
  static SEXP cpu_name = Rf_install("cpu");
  static SEXP paths_name = Rf_install("paths");
  auto cpu = wt::CpuPath::portable;
  if (Rf_xlength(Rf_eval(paths_name, overrides)) > 0 ||
      !wt::read_choice(Rf_eval(cpu_name, overrides), wt::kCpuPaths, cpu)) {
    return R_NilValue;
  }
  return answer(Arguments(frame, call), statistic, cpu);
}
