// Tests of what the core asks of the system: files, memory and threads.
#pragma once

#include <fstream>
#include <stdexcept>
#include <string>
#include <vector>

#include "disk/file.h"
#include "disk/grid.h"
#include "disk/score_file.h"
#include "expect.h"

namespace weightedtau {

// One shard through a grid of one cell. The tests in R cover the larger grids.
inline void test_grid(const std::string& folder) {
  current_case = "grid";
  const std::size_t n = 150000;
  Random random(1);
  const Doubles x = make_scores(4, n, random);
  const Doubles y = make_scores(7, n, random);
  const Team team(2);
  std::vector<Point> sample = sample_shard(view(x), view(y), 1, 100);
  std::sort(sample.begin(), sample.end());
  const std::string dealt = folder + "/dealt";
  const std::string counted = folder + "/counted";
  std::vector<Slice> slices = deal_shard(view(x), view(y), 1, draw_lines(sample, 5),
                                         std::vector<std::string>(5, dealt), team);
  const auto weigh = [](double* ranks, std::size_t size) { Weigher().weigh_in_place(ranks, size); };
  const ColumnSummary summary = count_column(slices, 0, 0, {}, {}, counted, weigh, team);
  const Band band{{{{counted, 0, n}, 0, n, summary.has_ties, 0, {}, {}}}, 0, n, {}};
  const BandWeights found = weigh_band(band, {true, true}, weigh, team);
  expect(close((found.own[kX].tau() + found.own[kY].tau()) / 2, reference_tau(x, y, true)),
         "equals the reference");
  expect(close((found.mean[kX].tau() + found.mean[kY].tau()) / 2,
               correlation_of(x, y, with_averaged_ties(Plan()), team)),
         "averages ties as in memory");
  std::remove(dealt.c_str());
  std::remove(counted.c_str());
}

// LeakSanitizer and ThreadSanitizer watch what is left behind.
inline void test_stopping() {
  current_case = "stopping";
  Random random(2);
  const Doubles x = make_scores(0, 400000, random);
  const Doubles y = make_scores(4, 400000, random);
  for (const bool must_merge : {false, true}) {
    Plan plan;
    plan.must_merge = must_merge;
    const Team team(3, fastest_cpu_path(), {}, [](double) { throw std::runtime_error("stop"); });
    bool stopped = false;
    try {
      for (int i = 0; i < 1000; ++i) correlation_of(x, y, plan, team);
    } catch (const std::runtime_error&) {
      stopped = true;
    }
    expect(stopped, "the monitor's exception reaches the caller");
  }
}

// Offsets of 32 bits, the default of some Windows functions, would wrap. The file is sparse.
inline void test_far_offset(const std::string& folder) {
  current_case = "a file of over 4 GiB";
  const std::string path = folder + "/sparse";
  const std::uint64_t offset = std::uint64_t{5} << 30;
  const Doubles written = {0.25, -3};
  const Team team;
  std::ofstream(path, std::ios::binary).seekp(static_cast<std::streamoff>(offset - 1)).put(0);
  File writer(path, File::kAppend, team);
  expect(writer.offset() == offset, "appending starts at the end");
  writer.write(written.data(), 16);
  writer.close();
  Doubles read(2);
  File stored(path, File::kRead, team);
  read_score_file<double>(stored, false, offset / 8, 2, team, read.data());
  expect(read == written, "the scores are read back");
  std::remove(path.c_str());
}

inline void test_buffer_store() {
  current_case = "the buffer store";
  const auto kept = [] { return trim_buffer_store(std::size_t{1} << 40); };
  expect(trim_buffer_store(0) == 0, "it can be emptied");
  {
    const Team team;
    const char* const first = Buffer<char>(100000).data();
    expect(kept() >= 100000, "a released buffer is kept");
    const Buffer<char> second(90000);
    expect(second.data() == first && kept() == 0, "a kept buffer is used again");
    std::vector<Buffer<char>> many;
    for (int i = 0; i < 100; ++i) many.emplace_back(3000000);
  }
  expect(kept() > kMostKeptBytes / 2 && kept() <= kMostKeptBytes, "the limit holds after a call");
}

}  // namespace weightedtau
