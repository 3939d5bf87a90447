// What two spellings of one id have in common: the id in lower case, without its separators and
// leading zeros. Whatever could change a number stays.
//
//   "Model-3.5 Large"  model3.5large     "lr_-1"  lr-1      "007"     7
//   "model_3-5-large"  model3.5large     "1e-3"   1e-3      "lr0.01"  lr0.01
#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>

namespace weightedtau {

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }

inline bool is_ascii(char c) { return static_cast<unsigned char>(c) < 128; }

inline char to_lower(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }

inline bool is_space(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

inline bool is_separator(char c) {
  return is_space(c) || c == '-' || c == '_' || c == '.' || c == ':' || c == '/' || c == '(' ||
         c == ')' || c == '\'';
}

// Whether the "-" or "." at `at` is a number's sign or its leading point, and not a hyphen or a
// full stop that ends a word.
inline bool starts_number(std::string_view id, std::size_t at) {
  if (id[at] != '-' && id[at] != '.') return false;
  if (at == 0) return true;
  const char before = to_lower(id[at - 1]);
  if (id[at] == '-' && before == 'e' && at >= 2 && is_digit(id[at - 2])) return true;  // exponent
  return is_ascii(before) && !is_digit(before) && (before < 'a' || before > 'z') && before != ')';
}

// Appends what counts of the separators [begin, end), which stand before a digit.
inline void keep_before_digit(std::string_view id, std::size_t begin, std::size_t end,
                              std::string& key) {
  std::size_t number = end;
  if (id[number - 1] == '.' && starts_number(id, number - 1)) --number;
  if (number > begin && id[number - 1] == '-' && starts_number(id, number - 1)) --number;
  if (begin > 0 && is_digit(id[begin - 1])) key += '.';
  key += id.substr(number, end - number);
}

// Only ASCII letters change case. `key` is reused, to save an allocation for each id.
inline void write_loose_key(std::string_view id, std::string& key) {
  key.clear();
  for (std::size_t at = 0; at < id.size();) {
    const std::size_t begin = at;
    while (at < id.size() && is_separator(id[at])) ++at;
    if (at == id.size()) break;
    if (at > begin && is_digit(id[at])) keep_before_digit(id, begin, at, key);
    key += to_lower(id[at++]);
  }
  if (key.empty()) {
    key = id;
  } else if (key[0] == '0' && std::all_of(key.begin(), key.end(), is_digit)) {
    key.erase(0, std::min(key.find_first_not_of('0'), key.size() - 1));
  }
}

}  // namespace weightedtau
