// What two spellings of one id have in common: the id in lower case, without its separators and
// leading zeros. Whatever could change a number stays.
//
//   "Model-3.5 Large"  model3.5large     "lr_-1"  lr-1      "007"     7
//   "model_3-5-large"  model3.5large     "1e-3"   1e-3      "lr0.01"  lr0.01
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace weightedtau {

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }

constexpr bool is_ascii(char c) { return static_cast<unsigned char>(c) < 128; }

constexpr char to_lower(char c) {
  return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
}

constexpr bool is_space(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

constexpr bool is_separator(char c) {
  return is_space(c) || c == '-' || c == '_' || c == '.' || c == ':' || c == '/' || c == '(' ||
         c == ')' || c == '\'';
}

// It has a space at an end, or letters beyond ASCII.
inline bool is_untidy(std::string_view id) {
  return !id.empty() && (is_space(id.front()) || is_space(id.back()) ||
                         !std::all_of(id.begin(), id.end(), is_ascii));
}

// It may be a number with more than digits, such as "1e+05".
inline bool may_spell_number(std::string_view id) {
  const auto is_numeral = [](char c) {
    return is_digit(c) || c == ' ' || c == '.' || c == '+' || c == '-' || c == 'e' || c == 'E';
  };
  return std::all_of(id.begin(), id.end(), is_numeral) &&
         std::any_of(id.begin(), id.end(), is_digit) &&
         !std::all_of(id.begin(), id.end(), is_digit);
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

struct LooseHash {
  std::uint64_t value;
  bool is_unusual;  // blank, untidy, or perhaps a number
};

// Ids with one loose key have one hash. It skips every separator, and "0" adds nothing to a hash
// of 0, so it needs no key to be written.
inline LooseHash hash_loosely(const char* id) {
  constexpr int kSkipped = 256;
  static constexpr std::array<int, 256> kCodes = [] {
    std::array<int, 256> codes{};
    for (int c = 0; c < 256; ++c) {
      const auto letter = static_cast<char>(c);
      codes[c] = is_ascii(letter) && !is_separator(letter) ? to_lower(letter) ^ '0' : kSkipped;
    }
    return codes;
  }();
  std::uint64_t hash = 0;
  int seen = 0;
  const char* end = id;
  for (; *end != 0; ++end) {
    const int code = kCodes[static_cast<unsigned char>(*end)];
    hash = code == kSkipped ? hash : (hash + code) * 0x9E3779B97F4A7C15;
    seen |= code;
  }
  const std::string_view text(id, end - id);
  return {hash, text.empty() || (seen >= kSkipped && is_untidy(text)) || may_spell_number(text)};
}

}  // namespace weightedtau
