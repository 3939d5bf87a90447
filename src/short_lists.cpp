// The quick way to the rank-biased overlap of two vectors of ids. See short_calls.cpp.
#include <Rcpp.h>

#include <algorithm>
#include <climits>
#include <cstddef>
#include <optional>
#include <vector>

#include "base/buffer.h"
#include "base/team.h"
#include "option_names.h"
#include "plain_ids.h"
#include "short_values.h"
#include "statistics/rbo.h"

namespace wt = weightedtau;

namespace {

bool is_list_of_ids(SEXP ids) {
  return wt::is_plain(ids, STRSXP) && XLENGTH(ids) > 0 && XLENGTH(ids) <= INT_MAX / 2 &&
         Rf_isNull(Rf_getAttrib(ids, R_NamesSymbol)) && Rf_isNull(Rf_getAttrib(ids, R_DimSymbol));
}

// None if an id is not plain, or a list has it twice.
std::optional<std::vector<wt::SharedItem>> match_lists(SEXP x, SEXP y) {
  const auto in_x = static_cast<wt::Index>(XLENGTH(x));
  const auto in_y = static_cast<wt::Index>(XLENGTH(y));
  const SEXP* const x_ids = STRING_PTR_RO(x);
  const SEXP* const y_ids = STRING_PTR_RO(y);
  wt::PlainIds ids(in_x + in_y);
  const auto number = [&ids](const SEXP* strings, wt::Index i, wt::Index n) {
    if (i % wt::kBlock == wt::kBlock - 1) Rcpp::checkUserInterrupt();
    return ids.number(strings, i, n);
  };
  for (wt::Index i = 0; i < in_x; ++i) {
    if (number(x_ids, i, in_x) != i) return std::nullopt;
  }
  std::vector<wt::SharedItem> shared;
  shared.reserve(std::min(in_x, in_y));
  std::vector<bool> is_in_y(in_x + in_y);
  for (wt::Index i = 0; i < in_y; ++i) {
    const wt::Index item = number(y_ids, i, in_y);
    if (item == wt::PlainIds::kNotPlain || is_in_y[item]) return std::nullopt;
    is_in_y[item] = true;
    if (item < in_x) shared.push_back({item, i});
  }
  return shared;
}

}  // namespace

// The value, or NULL. `others` has the options that such a call must not set.
// [[Rcpp::export(rng = false)]]
SEXP cpp_short_rbo(SEXP x, SEXP y, SEXP others, SEXP p, SEXP ties, SEXP bound, SEXP threads,
                   SEXP overrides) {
  const auto cpu = wt::short_cpu_path(overrides);
  wt::RboPlan plan;
  plan.p = wt::is_plain(p, REALSXP) && XLENGTH(p) == 1 ? REAL_ELT(p, 0) : 0;
  if (!cpu || !is_list_of_ids(x) || !is_list_of_ids(y) || !Rf_isNull(others) ||
      !(plan.p > 0 && plan.p < 1) || !wt::read_choice(ties, wt::kRboTies, plan.ties) ||
      !wt::read_choice(bound, wt::kRboBounds, plan.bound) || !wt::has_known_threads(threads)) {
    return R_NilValue;
  }
  const auto shared = match_lists(x, y);
  if (!shared) return R_NilValue;
  const wt::Team team(1, *cpu);
  const wt::RankedList first{nullptr, nullptr, static_cast<wt::Index>(XLENGTH(x))};
  const wt::RankedList second{nullptr, nullptr, static_cast<wt::Index>(XLENGTH(y))};
  const wt::Rbo rbo(plan, std::max(first.size, second.size), team);
  return Rcpp::wrap(rbo.of(first, second, shared->data(), shared->size(), team));
}
