// The entry points that compare the spellings of ids.
#include <Rcpp.h>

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
#include "plain_ids.h"
#include "sort/distinct_rows.h"
#include "sort/keys.h"

namespace wt = weightedtau;

// The positions, from 1, of the few ids that need R's slower functions: `untidy` ones, and
// `numerals`.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_unusual_ids(SEXP ids) {
  const SEXP* const strings = STRING_PTR_RO(ids);
  const auto n = static_cast<std::size_t>(Rf_xlength(ids));
  std::vector<int> untidy;
  std::vector<int> numerals;
  for (std::size_t i = 0; i < n; ++i) {
    const std::string_view id = wt::read_ahead(strings, i, n);
    if (wt::is_untidy(id)) untidy.push_back(static_cast<int>(i + 1));
    if (wt::may_spell_number(id)) numerals.push_back(static_cast<int>(i + 1));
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
      wt::write_loose_key(wt::read_ahead(strings, i, n), key);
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
