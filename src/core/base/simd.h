// Lets one generic loop be compiled for each CPU path.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>

#include "base/buffer.h"
#include "base/paths.h"

// Generic code takes on the instruction set of the function that it is inlined into.
#define WEIGHTEDTAU_INLINE __attribute__((always_inline))

namespace weightedtau {

using FourCounts = Index __attribute__((vector_size(16)));

// 16-byte vectors: SSE2 or NEON.
struct PortableInstructions {
  using Words = std::uint64_t __attribute__((vector_size(16)));
  using Doubles = double __attribute__((vector_size(16)));
  // SSE2 cannot compare 64-bit lanes, so keys go one at a time.
  using Keys = std::uint64_t;
  using SignedKeys = std::int64_t;

  // sums += weights * counts, for four lanes.
  WEIGHTEDTAU_INLINE static void add_products(std::array<Doubles, 2>& sums, const double* weights,
                                              FourCounts counts) {
    const auto at = [counts](int i) { return static_cast<double>(static_cast<int>(counts[i])); };
    sums[0] += Doubles{weights[0], weights[1]} * Doubles{at(0), at(1)};
    sums[1] += Doubles{weights[2], weights[3]} * Doubles{at(2), at(3)};
  }

  // The same with one weight for all.
  WEIGHTEDTAU_INLINE static void add_multiples(std::array<Doubles, 2>& sums, double weight,
                                               FourCounts counts) {
    const std::array<double, 4> weights = {weight, weight, weight, weight};
    add_products(sums, weights.data(), counts);
  }

  // Every ARM64 has such an instruction. On baseline x86-64 the builtin would be a library call.
  WEIGHTEDTAU_INLINE static Index popcount(std::uint64_t bits) {
#ifdef __aarch64__
    return static_cast<Index>(__builtin_popcountll(bits));
#else
    bits -= (bits >> 1) & 0x5555555555555555;
    bits = (bits & 0x3333333333333333) + ((bits >> 2) & 0x3333333333333333);
    bits = (bits + (bits >> 4)) & 0x0f0f0f0f0f0f0f0f;
    return static_cast<Index>((bits * 0x0101010101010101) >> 56);
#endif
  }
};

// The same vectors, with a popcount and comparisons of 64-bit lanes.
struct Sse42Instructions : PortableInstructions {
  using Keys = Words;
  using SignedKeys = std::int64_t __attribute__((vector_size(16)));

  WEIGHTEDTAU_INLINE static Index popcount(std::uint64_t bits) {
    return static_cast<Index>(__builtin_popcountll(bits));
  }
};

struct Avx2Instructions {
  using Words = std::uint64_t __attribute__((vector_size(32)));
  using Doubles = double __attribute__((vector_size(32)));
  using Keys = Words;
  using SignedKeys = std::int64_t __attribute__((vector_size(32)));

  WEIGHTEDTAU_INLINE static void add_products(std::array<Doubles, 1>& sums, const double* weights,
                                              FourCounts counts) {
    using Signed = int __attribute__((vector_size(16)));
    const auto lanes = reinterpret_cast<Signed>(counts);
    const auto at = [&lanes](int i) { return static_cast<double>(lanes[i]); };
    Doubles weight;
    std::memcpy(&weight, weights, sizeof weight);
    sums[0] += weight * Doubles{at(0), at(1), at(2), at(3)};
  }

  WEIGHTEDTAU_INLINE static void add_multiples(std::array<Doubles, 1>& sums, double weight,
                                               FourCounts counts) {
    const auto at = [counts](int i) { return static_cast<double>(static_cast<int>(counts[i])); };
    sums[0] += weight * Doubles{at(0), at(1), at(2), at(3)};
  }

  WEIGHTEDTAU_INLINE static Index popcount(std::uint64_t bits) {
    return static_cast<Index>(__builtin_popcountll(bits));
  }
};

#ifdef WEIGHTEDTAU_AVX2
template <class Kernel>
WEIGHTEDTAU_AVX2 void run_with_avx2(const Kernel& kernel) {
  const Kernel local = kernel;  // A copy can live in registers.
  local(Avx2Instructions{});
}
#endif

#ifdef WEIGHTEDTAU_SSE42
template <class Kernel>
WEIGHTEDTAU_SSE42 void run_with_sse42(const Kernel& kernel) {
  const Kernel local = kernel;
  local(Sse42Instructions{});
}
#endif

template <class Kernel>
__attribute__((noinline)) void run_portably(const Kernel& kernel) {
  const Kernel local = kernel;
  local(PortableInstructions{});
}

// Calls kernel(instructions), which must be a WEIGHTEDTAU_INLINE lambda.
template <class Kernel>
void run_on([[maybe_unused]] CpuPath cpu, const Kernel& kernel) {
#ifdef WEIGHTEDTAU_AVX2
  if (cpu == CpuPath::avx2) return run_with_avx2(kernel);
#endif
  run_portably(kernel);
}

// The same for the few kernels that gain by SSE4.2, and so repay the time to compile them again.
template <class Kernel>
void run_on_any(CpuPath cpu, const Kernel& kernel) {
#ifdef WEIGHTEDTAU_SSE42
  if (cpu == CpuPath::sse42) return run_with_sse42(kernel);
#endif
  run_on(cpu, kernel);
}

// Vectors are passed by reference, because by value their ABI depends on the instruction set.
template <class Vector>
WEIGHTEDTAU_INLINE inline void load(Vector& vector, const void* from) {
  std::memcpy(&vector, from, sizeof vector);
}

template <class Vector>
WEIGHTEDTAU_INLINE inline void store(void* to, const Vector& vector) {
  std::memcpy(to, &vector, sizeof vector);
}

// Calls step(lanes, i) for i = 0, width, 2 * width, ... with a Vector as `lanes`, and then for
// each element left over with a Scalar.
template <class Vector, class Scalar, class Step>
WEIGHTEDTAU_INLINE inline void for_lanes(std::size_t n, const Step& step) {
  constexpr std::size_t kWidth = sizeof(Vector) / sizeof(Scalar);  // NOLINT(bugprone-sizeof-*)
  std::size_t i = 0;
#pragma GCC unroll 2
  for (; i + kWidth <= n; i += kWidth) {
    Vector lanes;
    step(lanes, i);
  }
  for (; i < n; ++i) {
    Scalar lane;
    step(lane, i);
  }
}

// The same on a CPU path, for n keys. The step must be a WEIGHTEDTAU_INLINE lambda.
template <class Step>
void for_key_lanes(CpuPath cpu, std::size_t n, const Step& step) {
  run_on(cpu, [=](auto instructions) WEIGHTEDTAU_INLINE {
    for_lanes<typename decltype(instructions)::Keys, std::uint64_t>(n, step);
  });
}

}  // namespace weightedtau
