// The quick way in for two short vectors, on which R's checks would take longer than the work.
// Whatever is not plainly valid and defined gives NULL, and is left to those checks and messages.
// R reaches these through .Call(): passing the options through a wrapper would double the time.
#ifndef R_NO_REMAP
#define R_NO_REMAP
#endif
#include <Rinternals.h>

#include <algorithm>
#include <cmath>
#include <new>
#include <optional>

#include "option_names.h"
#include "statistics/correlation.h"
#include "statistics/tie_rule.h"
#include "weigh/prepared_plan.h"

namespace wt = weightedtau;

namespace {

// Up to this length, no call needs a thread, a progress bar or an answer to Ctrl-C.
constexpr R_xlen_t kLongest = wt::kBlock / 2;

bool is_plain(SEXP value, int type) { return TYPEOF(value) == type && !Rf_isObject(value); }

// One name in full.
template <class Value, std::size_t Count>
bool read(SEXP option, const wt::Names<Value, Count>& names, Value& value) {
  if (!is_plain(option, STRSXP) || XLENGTH(option) != 1) return false;
  const std::optional<Value> found = wt::find_name(CHAR(STRING_ELT(option, 0)), names);
  value = found.value_or(value);
  return found.has_value();
}

// The same, or all the choices, which stand for the first.
template <class Value, std::size_t Count>
bool read_choice(SEXP option, const wt::Names<Value, Count>& names, Value& value) {
  if (!is_plain(option, STRSXP) || XLENGTH(option) != Count) return read(option, names, value);
  for (std::size_t i = 0; i < Count; ++i) {
    if (names[i].first != CHAR(STRING_ELT(option, i))) return false;
  }
  value = names[0].second;
  return true;
}

bool read_flag(SEXP option, bool& value) {
  if (!is_plain(option, LGLSXP) || XLENGTH(option) != 1) return false;
  value = LOGICAL_ELT(option, 0) != 0;
  return LOGICAL_ELT(option, 0) != NA_LOGICAL;
}

bool read_count(SEXP option, double& value) {
  if (!(is_plain(option, REALSXP) || is_plain(option, INTSXP)) || XLENGTH(option) != 1)
    return false;
  value = Rf_asReal(option);
  return value >= 1 && value == std::floor(value);
}

bool has_valid_threads(SEXP threads) {
  if (Rf_isNull(threads)) threads = Rf_GetOption1(Rf_install("weightedtau.threads"));
  double count = 0;
  return Rf_isNull(threads) || read_count(threads, count);
}

// Its names must be absent or agree with those met so far.
bool is_short_vector(SEXP vector, R_xlen_t n, SEXP& names) {
  if (!(is_plain(vector, REALSXP) || is_plain(vector, INTSXP) || is_plain(vector, LGLSXP)) ||
      XLENGTH(vector) != n || n > kLongest || !Rf_isNull(Rf_getAttrib(vector, R_DimSymbol))) {
    return false;
  }
  SEXP own = Rf_getAttrib(vector, R_NamesSymbol);
  if (Rf_isNull(names)) names = own;
  return Rf_isNull(own) || R_compute_identical(own, names, 0);
}

// Weights by item leave no room for the options that they replace.
bool read_weights(SEXP weights, R_xlen_t n, SEXP& names, wt::Plan& plan) {
  if (Rf_isNull(weights)) return true;
  const bool defaults = plan.weigher.curve == wt::Weigher::Curve::hyperbolic &&
                        plan.is_symmetric() && std::isinf(plan.weigher.top_k) &&
                        plan.tie_weight == wt::TieWeight::own;
  if (!defaults || TYPEOF(weights) != REALSXP || !is_short_vector(weights, n, names)) return false;
  const double* const values = plan.item_weights = REAL_RO(weights);
  plan.ranks_by = {true, false};
  return std::all_of(values, values + n, [](double weight) { return weight >= 0; }) &&
         !wt::has_extreme(values, n);
}

// An option that was typed as `data$typo` is NULL by mistake, and R has an error for it. `typed` is
// NULL or the call c(weights, ...) as the user wrote those options, of which the others are NULL.
bool may_have_typo(SEXP typed, SEXP weights) {
  for (SEXP rest = Rf_isNull(weights) ? CDR(typed) : CDDR(typed); !Rf_isNull(rest);
       rest = CDR(rest)) {
    if (TYPEOF(CAR(rest)) == LANGSXP) return true;
  }
  return false;
}

// The options that every function has.
struct Common {
  SEXP decreasing, use, algorithm, threads, cpu;
};

SEXP correlate_if_plain(SEXP x, SEXP y, SEXP weights, wt::Plan plan, const Common& options,
                        bool checks_ties = false) {
  bool decreasing = true;
  auto missing = wt::Missing::propagate;
  auto cpu = wt::CpuPath::portable;
  SEXP names = R_NilValue;
  const R_xlen_t n = Rf_xlength(x);
  if (!(is_short_vector(x, n, names) && is_short_vector(y, n, names) &&
        read_weights(weights, n, names, plan) &&
        (Rf_isNull(options.decreasing) || read_flag(options.decreasing, decreasing)) &&
        read(options.use, wt::kUses, missing) &&
        read_choice(options.algorithm, wt::kMustMerge, plan.must_merge) &&
        read(options.cpu, wt::kCpuPaths, cpu) && has_valid_threads(options.threads))) {
    return R_NilValue;
  }
  // R explains what both tails contradict.
  const bool ranks_missing_last =
      missing == wt::Missing::rank_last || missing == wt::Missing::drop_if_in_both;
  if (plan.weigher.tails != wt::Weigher::Tails::top && (ranks_missing_last || !Rf_isNull(weights)))
    return R_NilValue;

  // R may have to expand a sequence, and can fail at that. No destructor is pending yet.
  const auto view = [&](SEXP vector) -> wt::Scores {
    const auto type =
        TYPEOF(vector) == REALSXP ? wt::Scores::Type::float64 : wt::Scores::Type::int32;
    return {DATAPTR_RO(vector), static_cast<std::size_t>(n), type, decreasing};
  };
  const wt::Scores x_scores = view(x);
  const wt::Scores y_scores = view(y);
  cpu = std::min(cpu, wt::fastest_cpu_path());
  if (missing != wt::Missing::rank_last) missing = wt::Missing::propagate;
  wt::Outcome result;
  bool is_decided = false;  // by the rule for ties, of which R warns
  try {
    wt::TieFindings findings;
    result = wt::correlate_scores(x_scores, y_scores, plan, missing, wt::Team(1, cpu),
                                  checks_ties ? &findings : nullptr);
    is_decided = !findings.entries.empty() && findings.entries[0].drop > wt::kDecisiveDrop;
  } catch (const std::bad_alloc&) {
    return R_NilValue;
  }
  return result.status == wt::Status::ok && !is_decided ? Rf_ScalarReal(result.value) : R_NilValue;
}

}  // namespace

// R calls a function of more than 16 arguments by a slower route.
// [[Rcpp::export(rng = false)]]
SEXP cpp_short_tau(SEXP x, SEXP y, SEXP statistic, SEXP weigher, SEXP combine, SEXP rank,
                   SEXP weights, SEXP top_k, SEXP tails, SEXP rank_ties, SEXP decreasing, SEXP use,
                   SEXP algorithm, SEXP threads, SEXP typed, SEXP cpu) {
  if (may_have_typo(typed, weights)) return R_NilValue;
  const bool checks_ties = Rf_isNull(rank_ties);
  wt::Plan plan;
  const bool valid = read(statistic, wt::kStatistics, plan.statistic) &&
                     read(weigher, wt::kCurves, plan.weigher.curve) &&
                     read_choice(combine, wt::kCombinations, plan.combine) &&
                     read(rank, wt::kRanksBy, plan.ranks_by) &&
                     read_count(top_k, plan.weigher.top_k) &&
                     read_choice(tails, wt::kTails, plan.weigher.tails) &&
                     (checks_ties || read(rank_ties, wt::kTieWeights, plan.tie_weight));
  return valid ? correlate_if_plain(x, y, weights, plan, {decreasing, use, algorithm, threads, cpu},
                                    checks_ties && Rf_isNull(weights))
               : R_NilValue;
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_short_ap(SEXP x, SEXP y, SEXP ties, SEXP symmetric, SEXP decreasing, SEXP use,
                  SEXP algorithm, SEXP threads, SEXP typed, SEXP cpu) {
  if (may_have_typo(typed, R_NilValue)) return R_NilValue;
  auto variant = wt::Statistic::tau;
  bool both_ways = false;
  if (!read_choice(ties, wt::kApVariants, variant) || !read_flag(symmetric, both_ways))
    return R_NilValue;
  return correlate_if_plain(x, y, R_NilValue, wt::ap_plan(variant, both_ways),
                            {decreasing, use, algorithm, threads, cpu});
}
