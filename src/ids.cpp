// The entry points that compare the spellings of ids.
#include <Rcpp.h>

#include <algorithm>
#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/buffer.h"
#include "base/team.h"
#include "glue.h"
#include "loose_key.h"
#include "sort/distinct_rows.h"
#include "sort/keys.h"

namespace wt = weightedtau;

namespace {

// The strings lie all over the heap, so each is fetched some steps before it is read.
std::string_view read_ahead(const SEXP* strings, std::size_t i, std::size_t n) {
  constexpr std::size_t kSteps = 16;
  constexpr std::size_t kCacheLine = 64;
  if (i + kSteps < n) {
    const auto* const later = reinterpret_cast<const char*>(strings[i + kSteps]);
    __builtin_prefetch(later);
    __builtin_prefetch(later + kCacheLine);
  }
  return CHAR(strings[i]);
}

bool may_spell_number(std::string_view id) {
  const auto is_numeral = [](char c) {
    return wt::is_digit(c) || c == ' ' || c == '.' || c == '+' || c == '-' || c == 'e' || c == 'E';
  };
  return std::all_of(id.begin(), id.end(), is_numeral) &&
         !std::all_of(id.begin(), id.end(), wt::is_digit);
}

}  // namespace

// The positions, from 1, of the few ids that need R's slower functions: `untidy` ones, which have
// a space at an end or letters beyond ASCII, and `numerals` that are more than digits, such as
// "1e+05".
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_unusual_ids(SEXP ids) {
  const SEXP* const strings = STRING_PTR_RO(ids);
  const auto n = static_cast<std::size_t>(Rf_xlength(ids));
  std::vector<int> untidy;
  std::vector<int> numerals;
  for (std::size_t i = 0; i < n; ++i) {
    const std::string_view id = read_ahead(strings, i, n);
    if (id.empty()) continue;
    if (wt::is_space(id.front()) || wt::is_space(id.back()) ||
        !std::all_of(id.begin(), id.end(), wt::is_ascii)) {
      untidy.push_back(static_cast<int>(i + 1));
    }
    if (may_spell_number(id)) numerals.push_back(static_cast<int>(i + 1));
  }
  return Rcpp::List::create(Rcpp::Named("untidy") = untidy, Rcpp::Named("numerals") = numerals);
}

// The positions, from 1, of the `later` ids whose loose key an earlier id has, and of the `first`
// with that key.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_alike_ids(SEXP ids, const Rcpp::List& context) {
  const SEXP* const strings = STRING_PTR_RO(ids);
  const auto n = static_cast<std::size_t>(Rf_xlength(ids));
  std::vector<int> later;
  std::vector<int> first;
  wt::with_team(context, [&](const wt::Team& team) {
    std::string key;
    std::string first_key;
    wt::Buffer<wt::Key> hashes(n);
    team.for_each_in_order(n, [&](std::size_t i) {
      wt::write_loose_key(read_ahead(strings, i, n), key);
      hashes[i] = std::hash<std::string>{}(key);
    });
    wt::Buffer<wt::Index> patterns(n);
    const std::vector<wt::Index> firsts = std::move(
        wt::find_distinct_rows({wt::Scores::of_keys(hashes.data(), n)}, n, team, patterns.data())
            ->firsts);
    team.for_each_in_order(n, [&](std::size_t i) {
      const std::size_t earliest = firsts[patterns[i]];
      if (earliest == i) return;
      wt::write_loose_key(CHAR(strings[i]), key);
      wt::write_loose_key(CHAR(strings[earliest]), first_key);
      if (key != first_key) return;  // Equal hashes alone must not join two items.
      later.push_back(static_cast<int>(i + 1));
      first.push_back(static_cast<int>(earliest + 1));
    });
  });
  return Rcpp::List::create(Rcpp::Named("later") = later, Rcpp::Named("first") = first);
}
