#include <Rcpp.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>

#include "glue.h"
#include "names.h"
#include "signs.h"
#include "sort/keys.h"
#include "totals.h"

namespace weightedtau {
namespace {

// If a column's last value is the sum of the others, or their mean, roughly how often a score would
// come that near.
using Chances = std::array<std::optional<double>, 2>;

// Nothing if the column cannot tell.
std::optional<Chances> chances_of_total(const Scores& column) {
  const std::size_t others = column.size - 1;
  const double last = value_at(column, others);
  std::array<double, kSampleSize> sample;
  std::size_t count = 0;
  double total = 0;
  double squares = 0;
  bool has_lower = false;
  bool has_higher = false;
  const std::size_t stride = (others - 1) / kSampleSize + 1;
  for (std::size_t i = 0; i < others; i += stride) {
    const double value = value_at(column, i);
    if (std::isnan(value)) continue;
    sample[count++] = value;
    total += value - last;
    squares += (value - last) * (value - last);
    has_lower |= value <= last;
    has_higher |= value >= last;
  }
  const double offset = total / static_cast<double>(count);
  const double spread = std::sqrt(squares / static_cast<double>(count) - offset * offset);
  if (!(spread > 1e-7 * std::abs(offset))) return std::nullopt;
  const bool is_outside = !has_lower || !has_higher;

  if (stride > 1) {
    // The sample shows that most last rows are neither, which spares a long column its sum.
    if (!is_outside && std::abs(offset) > 0.2 * spread) return Chances();
    total = 0;
  }
  auto known = static_cast<double>(stride > 1 ? 0 : count);
  for (std::size_t i = 0; stride > 1 && i < others; ++i) {
    const double value = value_at(column, i);
    total += std::isnan(value) ? 0 : value - last;
    known += std::isnan(value) ? 0 : 1;
  }

  // Whole scores are exact. Others may have been rounded after they were added up.
  const std::array<double, 2> gaps = {total + (known - 1) * last, total / known};
  const std::array<double, 2> roundings = {std::sqrt(known), 0.5};
  const double own_rounding = last_decimal(&last, 1) / 2 + 1e-9 * std::abs(last);
  std::optional<double> unit;
  Chances chances;
  for (std::size_t kind = 0; kind < 2; ++kind) {
    if (!(std::abs(gaps[kind]) <= own_rounding + 0.1 * roundings[kind])) continue;
    if (!unit) unit = last_decimal(sample.data(), count);
    const double tolerance = own_rounding + (*unit < 1 ? *unit * roundings[kind] : 0);
    if (std::abs(gaps[kind]) > tolerance) continue;
    const double chance = std::min(1.0, 2 * tolerance / (spread + std::abs(gaps[kind] - offset)));
    chances[kind] = is_outside ? chance / static_cast<double>(column.size) : chance;
  }
  return chances;
}

// Whether the last of some text starts with a word such as "Total".
bool ends_in_total(SEXP text) {
  R_xlen_t at = Rf_xlength(text) - 1;
  if (at >= 0 && Rf_isFactor(text) != 0) {
    at = R_xlen_t{INTEGER_ELT(text, at)} - 1;
    text = Rf_getAttrib(text, R_LevelsSymbol);
  }
  if (TYPEOF(text) != STRSXP || at < 0 || at >= XLENGTH(text)) return false;
  std::string label = in_lower_case(CHAR(STRING_ELT(text, at)));
  label.erase(0, label.find_first_not_of(' '));
  if (label.rfind("grand ", 0) == 0) label.erase(0, 6);
  const std::string word = label.substr(0, label.find_first_not_of("abcdefghijklmnopqrstuvwxyz"));
  constexpr std::array kWords = {"total", "sum", "mean", "average", "avg", "all", "overall"};
  return std::find(kWords.begin(), kWords.end(), word) != kWords.end();
}

bool has_total_label(SEXP frame) {
  for (R_xlen_t j = 0; j < XLENGTH(frame); ++j) {
    if (ends_in_total(VECTOR_ELT(frame, j))) return true;
  }
  return ends_in_total(Rf_getAttrib(frame, R_RowNamesSymbol));
}

}  // namespace

double last_decimal(const double* values, std::size_t n) {
  double scale = 1;
  for (int digits = 0; digits <= 8; ++digits, scale *= 10) {
    const auto is_off = [scale](double value) {
      return std::abs(value * scale - std::rint(value * scale)) > 1e-12 * std::abs(value * scale);
    };
    if (std::none_of(values, values + n, is_off)) return 1 / scale;
  }
  return 0;
}

const char* find_total_row(SEXP frame) {
  constexpr int kMostColumns = 20;
  const R_xlen_t n = XLENGTH(frame) == 0 ? 0 : Rf_xlength(VECTOR_ELT(frame, 0));
  int telling = 0;
  std::array<int, 2> fitting = {0, 0};
  std::array<double, 2> joint = {1, 1};
  for (R_xlen_t j = 0; n >= 4 && j < XLENGTH(frame) && telling < kMostColumns; ++j) {
    if (!is_numeric_column(VECTOR_ELT(frame, j), n)) continue;
    const auto chances = chances_of_total(view_scores(VECTOR_ELT(frame, j), true));
    if (!chances) continue;
    ++telling;
    for (std::size_t kind = 0; kind < 2; ++kind) {
      fitting[kind] += (*chances)[kind] ? 1 : 0;
      joint[kind] *= (*chances)[kind].value_or(1);
    }
  }
  for (std::size_t kind = 0; kind < 2; ++kind) {
    if (fitting[kind] == 0 || 2 * fitting[kind] < telling) continue;
    if (joint[kind] * R::choose(telling, fitting[kind]) < kTotalChance || has_total_label(frame))
      return kind == 0 ? "sum" : "mean";
  }
  return nullptr;
}

}  // namespace weightedtau

// [[Rcpp::export(rng = false)]]
SEXP cpp_total_row(SEXP frame) {
  const char* const kind = weightedtau::find_total_row(frame);
  return kind == nullptr ? R_NilValue : Rf_mkString(kind);
}
