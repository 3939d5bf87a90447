// The entry points behind read_scores().
#include <Rcpp.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <string>

#include "base/paths.h"
#include "base/team.h"
#include "disk/file.h"
#include "disk/score_file.h"
#include "file_formats.h"
#include "glue.h"
#include "option_names.h"
#include "short_values.h"

namespace wt = weightedtau;

namespace {

struct Type {
  std::size_t bytes;
  decltype(&wt::read_score_file<double>) read;
};

constexpr wt::Names<Type, 4> kTypes = {{{"double", {8, wt::read_score_file<double>}},
                                        {"float", {4, wt::read_score_file<float>}},
                                        {"int", {4, wt::read_score_file<std::int32_t>}},
                                        {"long", {8, wt::read_score_file<std::int64_t>}}}};

constexpr bool kIsBigEndian = __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__;
constexpr wt::Names<bool, 2> kSwapsBytes = {{{"big", !kIsBigEndian}, {"little", kIsBigEndian}}};

const char* find_format(wt::File& file, std::uint64_t bytes) {
  std::array<char, wt::kBytesToKnowFormat> start;
  const std::size_t size = std::min<std::uint64_t>(bytes, start.size());
  file.read(0, start.data(), size);
  return wt::name_format({start.data(), size});
}

}  // namespace

// What a file of so many `bytes` is known to hold, or NULL.
// [[Rcpp::export(rng = false)]]
SEXP cpp_file_format(const std::string& path, double bytes, const Rcpp::List& context) {
  const char* format = nullptr;
  wt::with_team(context, [&](const wt::Team& team) {
    wt::File file(path, wt::File::kRead, team);
    format = find_format(file, static_cast<std::uint64_t>(bytes));
  });
  return format == nullptr ? R_NilValue : Rf_mkString(format);
}

// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector cpp_read_scores(const std::string& path, SEXP type, SEXP endian, double skip,
                                    double n, const Rcpp::List& context) {
  const auto read = wt::read_name(type, kTypes).read;
  const bool swaps = wt::read_name(endian, kSwapsBytes);
  auto scores = wt::new_vector<Rcpp::NumericVector>(static_cast<std::size_t>(n));
  wt::with_team(context, [&](const wt::Team& team) {
    wt::File file(path, wt::File::kRead, team);
    read(file, swaps, static_cast<std::uint64_t>(skip), scores.size(), team, scores.begin());
  });
  return scores;
}

// A few scores from a file that has no fault, or else NULL. See short_calls.cpp.
// [[Rcpp::export(rng = false)]]
SEXP cpp_short_read(SEXP path, SEXP type_name, SEXP endian, SEXP skip, SEXP n) try {
  constexpr double kMostScores = 1 << 17;
  Type type = kTypes[0].second;
  bool swaps = false;
  if (!wt::read_choice(type_name, kTypes, type) || !wt::read_choice(endian, kSwapsBytes, swaps) ||
      !wt::is_count(skip, 0) || !(Rf_isNull(n) || wt::is_count(n))) {
    return R_NilValue;
  }
  const wt::Team team(1, wt::CpuPath::portable);
  wt::File file(CHAR(STRING_ELT(path, 0)), wt::File::kRead, team);
  const std::uint64_t bytes = file.size();
  const double left =
      static_cast<double>(bytes) / static_cast<double>(type.bytes) - Rf_asReal(skip);
  const double count = Rf_isNull(n) ? left : Rf_asReal(n);
  if (bytes % type.bytes != 0 || count < 1 || count > std::min(left, kMostScores) ||
      find_format(file, bytes) != nullptr) {
    return R_NilValue;
  }
  auto scores = wt::new_vector<Rcpp::NumericVector>(static_cast<std::size_t>(count));
  type.read(file, swaps, static_cast<std::uint64_t>(Rf_asReal(skip)), scores.size(), team,
            scores.begin());
  return scores;
} catch (const wt::Failure&) {
  return R_NilValue;
}
