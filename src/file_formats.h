// Knows a file that holds something other than raw numbers by its first bytes.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <string_view>
#include <utility>

#include "loose_key.h"

namespace weightedtau {

constexpr std::size_t kBytesToKnowFormat = 1024;

// Being printable is not enough, since the float 0.7 reads "?333". Text also has no byte beyond
// ASCII, unless it is long, and it has lines, a list of numbers, or the start of JSON.
inline bool is_text(std::string_view start) {
  const auto is_printable = [&](char c) {
    if (!is_ascii(c) || c == 127) return start.size() >= 100;
    return c >= ' ' || c == '\t' || c == '\n' || c == '\r';
  };
  if (!std::all_of(start.begin(), start.end(), is_printable)) return false;
  int short_lines = 0;
  int long_lines = 0;
  int gaps = 0;  // between two numbers
  for (std::size_t i = 0; i < start.size(); ++i) {
    const std::string_view rest = start.substr(i + 1);
    const bool is_word =
        is_digit(start[i]) || (to_lower(start[i]) >= 'a' && to_lower(start[i]) <= 'z');
    short_lines += is_word && (rest.substr(0, 1) == "\n" || rest.substr(0, 2) == "\r\n") ? 1 : 0;
    if (start[i] == '\n')
      long_lines = std::min(rest.find('\n'), rest.size()) >= 4 ? long_lines + 1 : 0;
    const std::size_t next = rest.find_first_not_of(",; \t");
    const bool has_gap = is_digit(start[i]) && next > 0 && next < rest.size();
    gaps += has_gap && (is_digit(rest[next]) || rest[next] == '-') ? 1 : 0;
    if (long_lines == 3) return true;
  }
  return (short_lines >= 2 && start.back() == '\n') || gaps >= 2 ||
         (start.substr(0, 2) == "{\"" && start.find("\":", 2) != std::string_view::npos);
}

// A phrase for a message, or null for what may be raw numbers.
inline const char* name_format(std::string_view start) {
  using namespace std::string_view_literals;
  constexpr const char* kText = "a text file";
  constexpr const char* kObjects = "a file of R objects";
  constexpr const char* kCompressed = "a compressed file, as .gz and .rds are";
  // A question mark stands for any byte.
  constexpr std::array<std::pair<std::string_view, const char*>, 17> kSignatures = {
      {{"\x93NUMPY", "a NumPy file with a header"},
       {"PK\3\4", "a zip archive, such as .npz or .xlsx"},
       {"MATLAB ", "a MATLAB file"},
       {"\x89HDF\r\n\x1a\n", "an HDF5 file"},
       {"PAR1", "a Parquet file"},
       {"ARROW1", "an Arrow file"},
       {"RDX?\n", kObjects},
       {"RDA?\n", kObjects},
       {"X\n\0\0\0\2\0"sv, kObjects},
       {"X\n\0\0\0\3\0"sv, kObjects},
       {"\x1f\x8b\x08", kCompressed},
       {"BZh?1A", kCompressed},
       {"\3757zXZ\0"sv, kCompressed},
       {"(\xb5/\xfd", kCompressed},
       {"\xef\xbb\xbf????????", kText},
       {"\xff\xfe?\0?\0?\0?\0?\0?\0?\0?\0"sv, kText},
       {"\xfe\xff\0?\0?\0?\0?\0?\0?\0?\0?"sv, kText}}};
  if (is_text(start)) return kText;
  const auto matches = [](char wanted, char found) { return wanted == '?' || wanted == found; };
  for (const auto& [signature, name] : kSignatures) {
    if (signature.size() <= start.size() &&
        std::equal(signature.begin(), signature.end(), start.begin(), matches)) {
      return name;
    }
  }
  return nullptr;
}

}  // namespace weightedtau
