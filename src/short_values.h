// The plain values that a short call takes. Anything else is left to R.
#pragma once

#include <Rcpp.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>

#include "base/paths.h"
#include "base/team.h"
#include "glue.h"
#include "option_names.h"
#include "sort/keys.h"

namespace weightedtau {

// Up to these sizes, no call needs a thread, a progress bar or an answer to Ctrl-C.
constexpr std::size_t kMostShortRows = kBlock / 2;
constexpr std::size_t kMostShortColumns = 32;
constexpr std::size_t kMostShortCells = 40000;  // rows times pairs of columns

inline bool is_plain(SEXP value, int type) { return TYPEOF(value) == type && !Rf_isObject(value); }

inline bool has_numbers(SEXP value) {
  return TYPEOF(value) == REALSXP || TYPEOF(value) == INTSXP || TYPEOF(value) == LGLSXP;
}

// Its stored numbers are its order.
inline bool is_score_vector(SEXP value) {
  SEXP classes = Rf_getAttrib(value, R_ClassSymbol);
  const R_xlen_t known = Rf_inherits(value, "ordered") ? 2 : Rf_inherits(value, "Date") ? 1 : 0;
  return has_numbers(value) && Rf_xlength(classes) == known &&
         Rf_isNull(Rf_getAttrib(value, R_DimSymbol));
}

inline bool is_plain_frame(SEXP value) {
  return TYPEOF(value) == VECSXP && XLENGTH(value) > 0 && Rf_inherits(value, "data.frame") &&
         !Rf_inherits(value, "AsIs") && !Rf_inherits(value, "grouped_df") &&
         !Rf_isNull(Rf_getAttrib(value, R_NamesSymbol));
}

// A name or a prefix of only one. All of them together stand for the first.
template <class Value, std::size_t Count>
bool read_choice(SEXP option, const Names<Value, Count>& names, Value& value) {
  if (!is_plain(option, STRSXP)) return false;
  if (XLENGTH(option) == 1) {
    const std::optional<Value> found = match_name(CHAR(STRING_ELT(option, 0)), names);
    value = found.value_or(value);
    return found.has_value();
  }
  if (XLENGTH(option) != Count) return false;
  for (std::size_t i = 0; i < Count; ++i) {
    if (names[i].first != CHAR(STRING_ELT(option, i))) return false;
  }
  value = names[0].second;
  return true;
}

inline bool is_flag(SEXP option) {
  return is_plain(option, LGLSXP) && XLENGTH(option) == 1 && LOGICAL_ELT(option, 0) != NA_LOGICAL;
}

inline bool is_plain_numeric(SEXP value) {
  return is_plain(value, REALSXP) || is_plain(value, INTSXP);
}

inline bool is_count(SEXP option, double least = 1) {
  return is_plain_numeric(option) && XLENGTH(option) == 1 && Rf_asReal(option) >= least &&
         Rf_asReal(option) == std::floor(Rf_asReal(option));
}

// R frees these when the call returns or fails.
template <class T>
T* new_array(std::size_t n) {
  return reinterpret_cast<T*>(R_alloc(n + 1, sizeof(T)));
}

inline double* copy_values(const Scores& scores) {
  double* const values = new_array<double>(scores.size);
  for (std::size_t i = 0; i < scores.size; ++i) values[i] = value_at(scores, i);
  return values;
}

inline bool has_known_threads(SEXP threads) {
  static SEXP option = Rf_install("weightedtau.threads");
  if (Rf_isNull(threads)) threads = Rf_GetOption1(option);
  return Rf_isNull(threads) || is_count(threads);
}

// None if a test forces a path of the core in R's `overrides`, and so takes R's steps.
inline std::optional<CpuPath> short_cpu_path(SEXP overrides) {
  static SEXP cpu_name = Rf_install("cpu");
  static SEXP paths_name = Rf_install("paths");
  auto cpu = CpuPath::portable;
  if (Rf_xlength(Rf_eval(paths_name, overrides)) > 0 ||
      !read_choice(Rf_eval(cpu_name, overrides), kCpuPaths, cpu)) {
    return std::nullopt;
  }
  return std::min(cpu, fastest_cpu_path());
}

}  // namespace weightedtau
