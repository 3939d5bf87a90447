// Tests the core without R, so that it can run under sanitizers and on other architectures.
// Usage: core-test SCRATCH_FOLDER quick|full|huge
#include <array>
#include <cstdio>
#include <string>

#include "lists.h"
#include "pairs.h"
#include "statistics.h"
#include "system.h"

int main(int argc, char** argv) {
  if (argc != 3) return 2;
  using namespace weightedtau;
  const bool quick = argv[2] == std::string("quick");
  for (std::size_t n = 0; n <= 1100; n += quick && n > 40 ? 53 : 1) {
    for (int pattern = 0; pattern < kPatterns; ++pattern) {
      test_pair(n, pattern, static_cast<int>((pattern + n) % kPatterns));
    }
  }
  // Every size at which a method changes is a power of two.
  for (int bits = 11; bits <= (quick ? 17 : 20); ++bits) {
    for (const int offset : {-1, 0, 1}) {
      const int pattern = (bits + 4 * offset) % kPatterns;
      test_pair((std::size_t{1} << bits) + offset, 0, pattern);
      test_pair((std::size_t{1} << bits) + offset, bits <= 18 ? pattern : 4, 4);
    }
  }
  // Buckets too large for the cache, in either vector.
  for (const int pattern : {3, 6, 7, 9}) {
    if (!quick) test_pair(600000, pattern, 8);
    if (!quick || pattern == 7) test_pair(600000, pattern == 7 ? 7 : 4, pattern);
  }
  test_pair(200000, 3, 3);
  test_pair(200000, 4, 5);
  for (int index = 0; index < kPathCount; ++index) {
    const auto path = static_cast<Path>(index);
    for (int pattern = 0; pattern < kPatterns; ++pattern) {
      for (const std::size_t n : {2, 9, 80, 300, 5000}) test_path(path, n, pattern, 0);
      test_path(path, 5000, 3, pattern);
    }
    test_path(path, 140000, 4, 3);
  }
  for (std::size_t n = 0; n <= 130; ++n) test_table(Path::item_masks, n, 8);
  test_table(Path::item_masks, 5, 260);  // several tiles each way
  for (const std::size_t n : {130, 1030, 5000}) test_table(Path::pair_clumps, n, 8);
  test_path(Path::one_tree, 300001, 0, 4);  // from both ends
  for (const CpuPath cpu : {CpuPath::portable, fastest_cpu_path()}) {
    test_rotation(quick ? 1100000 : 1 << 24, cpu);
    if (!quick) test_rotation((1 << 24) + 1, cpu);
    if (argv[2] == std::string("huge")) test_rotation((1 << 28) + 1, cpu);  // 4 GB
  }
  for (const std::size_t n : {50, 300000}) {
    test_companions(n);
    for (const std::size_t window : {std::size_t{1}, n / 2, n}) test_groups(n, window);
  }
  for (const std::size_t n : {40, 300, 5000, 70000}) {
    for (const int pattern : {0, 4}) test_bootstrap(n, pattern, Paths());
    test_bootstrap(n, 0, Paths().force(Path::untied_sums, false));
  }
  for (const std::size_t length : {1, 10, 700, 40000}) {
    for (const int pattern : {0, 4}) test_lists(length, pattern);
  }
  test_sparse_draws();
  test_means_and_contrasts();
  test_arrangements();
  test_grid(argv[1]);
  test_far_offset(argv[1]);
  test_buffer_store();
  test_stopping();
#ifdef __x86_64__
  // Windows has no AVX2 path, and must not fall back further than it has to.
  expect(fastest_cpu_path() != CpuPath::portable || !__builtin_cpu_supports("sse4.2"),
         "takes SSE4.2");
#endif
  const std::array paths = {"portable", "SSE4.2", "AVX2"};
  std::printf("%d checks, %d wrong, up to the %s path\n", checks, failures,
              paths[static_cast<int>(fastest_cpu_path())]);
  return failures == 0 ? 0 : 1;
}
