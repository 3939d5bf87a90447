// What the name of a column says that it holds. Only the letters of ASCII count.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <initializer_list>
#include <string>
#include <string_view>

#include "loose_key.h"

namespace weightedtau {

inline std::string in_lower_case(std::string_view text) {
  std::string lower(text);
  std::transform(lower.begin(), lower.end(), lower.begin(), to_lower);
  return lower;
}

// Removes the first of these `starts` that the text has, and says whether there was one.
inline bool strip_start(std::string_view& text, std::initializer_list<std::string_view> starts) {
  for (const std::string_view start : starts) {
    if (text.substr(0, start.size()) != start) continue;
    text.remove_prefix(start.size());
    return true;
  }
  return false;
}

// Whether it has a part of any word for ranks or p-values.
inline bool hints_at_direction(std::string_view name) {
  const std::string lower = in_lower_case(name);
  constexpr std::array kHints = {"rank", "pos", "place", "val", "adj", "fdr"};
  return lower == "p" || std::any_of(kHints.begin(), kHints.end(), [&](const char* hint) {
           return lower.find(hint) != std::string::npos;
         });
}

// What R, readr and pandas call a column without a header: "", "X", "X.1", "...1" or "Unnamed: 0".
inline bool is_stand_in_name(std::string_view name) {
  const bool is_numbered = strip_start(name, {"..."});
  if (!is_numbered) {
    if (name.empty()) return true;
    if (!strip_start(name, {"X", "Unnamed: 0", "Unnamed..0"})) return false;
    if (name.empty()) return true;
    if (!strip_start(name, {"."})) return false;
  }
  return !name.empty() && std::all_of(name.begin(), name.end(), is_digit);
}

// Such as "mol_id", "molId", "qid", "No." or "topic_nr", but not "valid".
inline bool is_id_name(std::string_view name) {
  const auto is_small = [](char c) { return c >= 'a' && c <= 'z'; };
  const std::string lower = in_lower_case(name);
  for (const std::string_view end : {"id", "qid", "docid", "itemid", "userid"}) {
    const std::size_t at = lower.size() - std::min(lower.size(), end.size());
    if (std::string_view(lower).substr(at) != end) continue;
    if (at == 0 || !is_small(lower[at - 1]) || (is_small(name[at - 1]) && !is_small(name[at])))
      return true;
  }
  std::string_view rest = lower;
  const bool has_noun = strip_start(rest, {"topic", "query", "user", "fold", "seed", "row", "item",
                                           "node", "vertex", "subject", "question"});
  if (has_noun) strip_start(rest, {".", "_", " "});
  const bool has_counter = strip_start(rest, {"no", "nr", "number", "index"});
  return (has_noun || has_counter) && (rest.empty() || rest == ".");
}

}  // namespace weightedtau
