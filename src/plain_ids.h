// Numbers text ids in one pass, for as long as none needs R's rules for spellings.
#pragma once

#include <Rcpp.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <vector>

#include "base/buffer.h"
#include "loose_key.h"
#include "sort/keys.h"

namespace weightedtau {

// The strings lie all over the heap, so each is fetched some steps before it is read.
inline const char* read_ahead(const SEXP* strings, std::size_t i, std::size_t n) {
  constexpr std::size_t kSteps = 16;
  constexpr std::size_t kCacheLine = 64;
  if (i + kSteps < n) {
    const auto* const later = reinterpret_cast<const char*>(strings[i + kSteps]);
    __builtin_prefetch(later);
    __builtin_prefetch(later + kCacheLine);
  }
  return CHAR(strings[i]);
}

class PlainIds {
 public:
  static constexpr Index kNotPlain = std::numeric_limits<Index>::max();

  explicit PlainIds(std::size_t most) : shift_(63 - bit_width(most)), slots_(mask() + 1) {
    ids_.reserve(most);
  }

  // The number of the i-th of n `strings`, from 0 in the order in which they first came. It is not
  // plain if it is missing, blank or unusual, or may be another spelling of an earlier one.
  Index number(const SEXP* strings, std::size_t i, std::size_t n) {
    const char* const text = read_ahead(strings, i, n);
    const LooseHash hash = hash_loosely(text);
    if (strings[i] == NA_STRING || hash.is_unusual) return kNotPlain;
    for (std::size_t at = hash.value >> shift_;; at = (at + 1) & mask()) {
      if (slots_[at] == 0) {
        ids_.push_back({hash.value, strings[i]});
        slots_[at] = static_cast<Index>(ids_.size());
        return slots_[at] - 1;
      }
      const Id& earlier = ids_[slots_[at] - 1];
      if (earlier.hash == hash.value)
        return earlier.text == strings[i] ? slots_[at] - 1 : kNotPlain;
    }
  }

 private:
  struct Id {
    std::uint64_t hash;
    SEXP text;
  };

  std::size_t mask() const { return ~std::uint64_t{0} >> shift_; }

  int shift_;
  std::vector<Index> slots_;  // the number of an id, from 1
  std::vector<Id> ids_;
};

inline bool are_plain_ids(SEXP strings) {
  const auto n = static_cast<std::size_t>(XLENGTH(strings));
  const SEXP* const all = STRING_PTR_RO(strings);
  PlainIds ids(n);
  for (std::size_t i = 0; i < n; ++i) {
    if (ids.number(all, i, n) == PlainIds::kNotPlain) return false;
  }
  return true;
}

}  // namespace weightedtau
