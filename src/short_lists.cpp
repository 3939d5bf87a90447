// The quick way to the rank-biased overlap of small tables, and of two vectors of ids. See
// short_calls.cpp.
#include <Rcpp.h>

#include <algorithm>
#include <climits>
#include <cmath>
#include <cstddef>
#include <optional>
#include <vector>

#include "base/buffer.h"
#include "base/team.h"
#include "glue.h"
#include "option_names.h"
#include "plain_ids.h"
#include "short_input.h"
#include "short_read.h"
#include "short_results.h"
#include "short_values.h"
#include "sort/keys.h"
#include "sort/ties.h"
#include "statistics/list_pairs.h"
#include "statistics/matrix.h"
#include "statistics/ranked_lists.h"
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

SEXP overlap_ids(SEXP x, SEXP y, const wt::RboPlan& plan, wt::CpuPath cpu) {
  const auto shared = match_lists(x, y);
  if (!shared) return R_NilValue;
  const wt::Team team(1, cpu);
  const wt::RankedList first{nullptr, nullptr, static_cast<wt::Index>(XLENGTH(x))};
  const wt::RankedList second{nullptr, nullptr, static_cast<wt::Index>(XLENGTH(y))};
  const wt::Rbo rbo(plan, std::max(first.size, second.size), team);
  return Rcpp::wrap(rbo.of(first, second, shared->data(), shared->size(), team));
}

// Each column is a list of the items that it has a score for.
SEXP overlap_columns(const wt::ShortInput& input, const wt::RboPlan& plan, wt::CpuPath cpu) {
  std::vector<double> scores;
  std::vector<wt::Index> item;
  std::vector<wt::Index> list;
  for (wt::Index j = 0; j < input.count; ++j) {
    for (wt::Index i = 0; i < input.rows; ++i) {
      const double score = wt::value_at(input.columns[j], i);
      if (std::isnan(score)) continue;
      scores.push_back(score);
      item.push_back(i);
      list.push_back(j);
    }
  }
  const wt::Team team(1, cpu);
  const wt::Scores view{scores.data(), scores.size(), wt::Scores::Type::float64,
                        input.columns[0].decreasing};
  const wt::RankedLists lists({view, item.data(), list.data(), input.rows, 1, input.count}, team);
  const wt::ListSides sides{wt::make_run(0, input.in_x),
                            wt::make_run(input.count - input.in_y(), input.count)};
  std::vector<double> values(input.entries());
  std::vector<int> items(values.size());
  std::vector<int> shared(values.size());
  wt::Causes causes{wt::StatusSets(input.in_x), wt::StatusSets(input.in_y()), wt::StatusSets(1)};
  wt::overlap_lists(
      lists, sides, plan, team,
      wt::ListOutput{values.data(), causes, sides.is_mirrored(), items.data(), shared.data()});
  if (std::any_of(values.begin(), values.end(), [](double x) { return std::isnan(x); }))
    return R_NilValue;
  return wt::as_result(input, values.data(), R_NilValue, items.data(), shared.data());
}

// R asks whether two vectors of such numbers are ids, ranks or scores.
bool are_whole(const wt::Scores& scores) {
  for (std::size_t i = 0; i < scores.size; ++i) {
    if (wt::value_at(scores, i) != std::floor(wt::value_at(scores, i))) return false;
  }
  return true;
}

}  // namespace

// The value of a call without keys, or NULL.
// [[Rcpp::export(rng = false)]]
SEXP cpp_short_rbo(SEXP x, SEXP y, SEXP data, SEXP decreasing, SEXP p, SEXP ties, SEXP bound,
                   SEXP threads, SEXP overrides) {
  const auto cpu = wt::short_cpu_path(overrides);
  wt::RboPlan plan;
  plan.p = wt::is_plain(p, REALSXP) && XLENGTH(p) == 1 ? REAL_ELT(p, 0) : 0;
  if (!cpu || !(plan.p > 0 && plan.p < 1) || !wt::read_choice(ties, wt::kRboTies, plan.ties) ||
      !wt::read_choice(bound, wt::kRboBounds, plan.bound) || !wt::has_known_threads(threads)) {
    return R_NilValue;
  }
  if (is_list_of_ids(x) && is_list_of_ids(y) && Rf_isNull(data) && Rf_isNull(decreasing))
    return overlap_ids(x, y, plan, *cpu);
  wt::ShortInput input;
  if (!wt::read_short(x, y, data, {}, input) || !input.take_direction(decreasing) ||
      (input.shape == wt::ShortInput::Shape::vectors && Rf_isNull(decreasing) &&
       are_whole(input.columns[0]))) {
    return R_NilValue;
  }
  return overlap_columns(input, plan, *cpu);
}
