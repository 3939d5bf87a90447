// The options of a short call, from its arguments to a plan.
// R code may run and fail while these exist, so they own no memory but R's.
#pragma once

#include <Rcpp.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <string_view>

#include "option_names.h"
#include "option_rules.h"
#include "short_arguments.h"
#include "short_input.h"
#include "short_values.h"
#include "weigh/plan.h"
#include "weigh/prepared_plan.h"
#include "weigh/weigher.h"

namespace weightedtau {

// A copy, or null if they are not n good numbers of that kind.
inline double* copy_numbers(SEXP vector, std::size_t n, Numbers kind) {
  if (!has_numbers(vector) || Rf_isObject(vector) || Rf_isMatrix(vector) ||
      static_cast<std::size_t>(XLENGTH(vector)) != n) {
    return nullptr;
  }
  double* const values = copy_values(view_scores(vector, true));
  return find_bad_number(values, n, kind) == n ? values : nullptr;
}

// As R's weigh_ranks(), in place. R's stop_weigher() reports a function that fails.
inline bool weigh_ranks(SEXP weigher, const char* name, double* ranks, std::size_t n, SEXP frame) {
  if (!Rf_isFunction(weigher)) {
    Weigher builtin;
    if (!read_choice(weigher, kCurves, builtin.curve)) return false;
    builtin.weigh_in_place(ranks, n);
    return true;
  }
  if (n == 0) return true;
  struct Job {
    SEXP call;
    SEXP frame;
    const char* name;
  };
  Job job{PROTECT(Rf_lang2(weigher, R_NilValue)), frame, name};
  SETCADR(job.call, Rf_allocVector(REALSXP, static_cast<R_xlen_t>(n)));
  std::copy_n(ranks, n, REAL(CADR(job.call)));
  const auto run = [](void* own) { return Rf_eval(static_cast<Job*>(own)->call, R_BaseEnv); };
  const auto fail = [](SEXP error, void* own) {
    const Job& failed = *static_cast<Job*>(own);
    SEXP label = PROTECT(Rf_mkString(failed.name));
    SEXP call = PROTECT(Rf_lang1(Rf_install("sys.call")));
    Rf_eval(PROTECT(Rf_lang4(Rf_install("stop_weigher"), error, label, call)), failed.frame);
    UNPROTECT(3);
    return R_NilValue;
  };
  const double* const weights =
      copy_numbers(PROTECT(R_withCallingErrorHandler(run, &job, fail, &job)), n, Numbers::weights);
  UNPROTECT(2);
  if (weights != nullptr) std::copy_n(weights, n, ranks);
  return weights != nullptr;
}

// The weighting of weighted_tau() and weighted_gamma().
class ShortWeighting {
 public:
  Plan plan;
  Settings settings;
  double* given = nullptr;  // the weights or the ranks, by row
  bool checks_ties = false;

  // As R's tau_weighting().
  bool read(const Arguments& arguments, SEXP rank, SEXP weights, ShortInput& input) {
    weigher_ = arguments[Arguments::weigher];
    SEXP rank_ties = arguments[Arguments::rank_ties];
    SEXP top_k = arguments[Arguments::top_k];
    plan.asymmetric = TYPEOF(weigher_) == VECSXP;
    if (plan.asymmetric || Rf_isFunction(weigher_)) plan.weigher.curve = Weigher::Curve::table;
    const bool are_known =
        (has_table() || read_choice(weigher_, kCurves, plan.weigher.curve)) &&
        (is_plain_numeric(rank) || read_choice(rank, kRanksBy, plan.ranks_by)) &&
        (Rf_isNull(rank_ties) || read_choice(rank_ties, kTieWeights, plan.tie_weight)) &&
        read_choice(arguments[Arguments::combine], kCombinations, plan.combine) &&
        read_choice(arguments[Arguments::tails], kTails, plan.weigher.tails) && is_count(top_k);
    if (!are_known) return false;
    plan.weigher.top_k = Rf_asReal(top_k);

    settings[kWeights] = !Rf_isNull(weights);
    settings[kGivenRanks] = is_plain_numeric(rank);
    settings[kOneSide] = !plan.is_symmetric();
    settings[kOtherWeigher] = plan.weigher.curve != Weigher::Curve::hyperbolic;
    settings[kAsymmetric] = plan.asymmetric;
    settings[kTopK] = std::isfinite(plan.weigher.top_k);
    settings[kBothTails] = plan.weigher.tails != Weigher::Tails::top;
    settings[kAveraged] = plan.tie_weight == TieWeight::mean;
    if (settings[kWeights] || settings[kGivenRanks]) {
      SEXP by_row = settings[kWeights] ? weights : rank;
      const Numbers kind = settings[kWeights] ? Numbers::weights : Numbers::ranks;
      given = input.raters.count == 0 && input.fits(by_row) ? copy_numbers(by_row, input.rows, kind)
                                                            : nullptr;
      return given != nullptr;
    }
    const bool is_flat = plan.weigher.curve == Weigher::Curve::constant && !settings[kTopK];
    checks_ties = Rf_isNull(rank_ties) && !plan.asymmetric && !is_flat;
    return true;
  }

  // As R's build_plan(), for the rows that are left.
  bool tabulate(const ShortInput& input, SEXP frame) {
    if (given != nullptr) return weigh_items(input.rows, frame);
    if (!has_table()) return true;
    const auto count =
        static_cast<std::size_t>(std::min<double>(input.longest(), plan.weigher.top_k));
    const auto fill = [&](Weigher& weigher, SEXP function, const char* name, std::size_t first) {
      double* const table = new_array<double>(count);
      std::iota(table, table + count, 1.0);
      std::fill_n(table, first, 0.0);
      weigher.table = table;
      const bool is_good = weigh_ranks(function, name, table + first, count - first, frame);
      plan.has_extreme_weights |= has_extreme(table, count);
      return is_good;
    };
    if (!plan.asymmetric) return fill(plan.weigher, weigher_, "weigher", 0);
    SEXP names = Rf_getAttrib(weigher_, R_NamesSymbol);
    return Rf_xlength(names) == 2 && std::string_view(CHAR(STRING_ELT(names, 0))) == "upper" &&
           std::string_view(CHAR(STRING_ELT(names, 1))) == "lower" &&
           fill(plan.upper.emplace(plan.weigher), VECTOR_ELT(weigher_, 0), "weigher$upper", 0) &&
           fill(plan.weigher, VECTOR_ELT(weigher_, 1), "weigher$lower", 1);
  }

 private:
  SEXP weigher_ = R_NilValue;

  bool has_table() const { return plan.weigher.curve == Weigher::Curve::table; }

  bool weigh_items(std::size_t n, SEXP frame) {
    if (settings[kGivenRanks]) {
      const auto is_weighed = [&](double rank) {
        return std::isfinite(rank) && rank <= plan.weigher.top_k;
      };
      double* weighed = new_array<double>(n);
      const std::size_t count = std::copy_if(given, given + n, weighed, is_weighed) - weighed;
      if (!weigh_ranks(weigher_, "weigher", weighed, count, frame)) return false;
      for (std::size_t i = 0; i < n; ++i) given[i] = is_weighed(given[i]) ? *weighed++ : 0;
    }
    plan.weigher.curve = Weigher::Curve::constant;
    plan.item_weights = given;
    plan.ranks_by = {true, false};
    plan.has_extreme_weights = has_extreme(given, n);
    return true;
  }
};

}  // namespace weightedtau
