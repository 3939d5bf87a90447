// Which code runs: the vector instructions and the special paths. Both are chosen at run time, and
// tests and the benchmark can force either.
#pragma once

#if defined(__x86_64__) && defined(__GNUC__)
#define WEIGHTEDTAU_SSE42 __attribute__((target("sse4.2,popcnt")))
// Not on Windows: MinGW's GCC misaligns AVX spills (GCC bug 54412).
#ifndef _WIN32
#define WEIGHTEDTAU_AVX2 __attribute__((target("avx2,bmi2,popcnt")))
#endif
#endif

namespace weightedtau {

// From slow to fast. All do the same arithmetic in the same order, so none changes a bit.
enum class CpuPath { portable, sse42, avx2 };

inline CpuPath fastest_cpu_path() {
#ifdef WEIGHTEDTAU_AVX2
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2") &&
      __builtin_cpu_supports("popcnt")) {
    return CpuPath::avx2;
  }
#endif
#ifdef WEIGHTEDTAU_SSE42
  if (__builtin_cpu_supports("sse4.2") && __builtin_cpu_supports("popcnt")) return CpuPath::sse42;
#endif
  return CpuPath::portable;
}

// Faster ways to the same result, each taken where it pays. CONTRIBUTING.md says what each gains.
enum class Path {
  item_masks,
  clumps,
  pair_clumps,
  fixed_width_hash,
  closed_gap,
  one_tree,
  untied_sums,
  few_ties,
  product_tree,
  sparse_draws,
  untied_halves,
  untied_lists,
  unit_diagonal,
};

constexpr int kPathCount = static_cast<int>(Path::unit_diagonal) + 1;

class Paths {
 public:
  // A path that is forced on is still left out where it would be wrong.
  Paths& force(Path path, bool on) {
    forced_ |= bit(path);
    on_ = on ? on_ | bit(path) : on_ & ~bit(path);
    return *this;
  }

  bool is_forced(Path path) const { return (forced_ & bit(path)) != 0; }

  bool take(Path path, bool pays = true) const {
    return is_forced(path) ? (on_ & bit(path)) != 0 : pays;
  }

 private:
  static unsigned bit(Path path) { return 1U << static_cast<int>(path); }

  unsigned forced_ = 0;
  unsigned on_ = 0;
};

}  // namespace weightedtau
