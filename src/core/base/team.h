// Threads, interruption and progress.
#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <memory>

#include "base/paths.h"

namespace weightedtau {

// Items in one task. It is fixed, so sums do not depend on the number of threads.
constexpr std::size_t kBlock = std::size_t{1} << 16;

// Items in one step of a task, few enough for several arrays of them to fit the L1 cache.
constexpr std::size_t kBatch = 1024;

constexpr std::size_t count_blocks(std::size_t n, std::size_t block = kBlock) {
  return (n + block - 1) / block;
}

// The threads wanted, capped by the cores and by OMP_THREAD_LIMIT.
int allowed_threads(int wanted);

// Shares out the tasks of one call. Small jobs start no thread. Its end trims the buffer store.
class Team {
 public:
  // Called now and then with the fraction done, on the thread that made the team. It stops the
  // work by throwing.
  using Monitor = std::function<void(double)>;

  explicit Team(int threads = 1, CpuPath cpu = fastest_cpu_path(), Paths paths = {},
                Monitor monitor = nullptr);
  ~Team();

  // A team of one for use inside a task. It stops when this one does, reports no progress, and must
  // not outlive it.
  Team solo() const;

  int threads() const { return threads_; }
  CpuPath cpu() const { return cpu_; }
  Paths paths() const { return paths_; }

  // Progress is counted in items visited; this sets the number that means "done".
  void expect_visits(double visits) const;
  void add_visits(std::size_t visits) const;

  // Throws if the work has been stopped. Long serial loops call it every few milliseconds.
  void checkpoint() const;

  // Calls task(0), ..., task(tasks - 1), which together visit `visits` items.
  template <class Task>
  void run(std::size_t tasks, std::size_t visits, const Task& task) const {
    if (tasks == 1 && visits <= kBlock) {
      task(std::size_t{0});
    } else {
      distribute(tasks, visits, std::cref(task));
    }
  }

  // Calls task(begin, end) for each block of [0, n), in any order.
  template <class Task>
  void for_blocks(std::size_t n, const Task& task) const {
    run(count_blocks(n), n,
        [&](std::size_t block) { task(block * kBlock, std::min(n, (block + 1) * kBlock)); });
  }

  // The same in order, on this thread.
  template <class Task>
  void for_blocks_in_order(std::size_t n, const Task& task, std::size_t block = kBlock) const {
    for (std::size_t begin = 0; begin < n; begin += block) {
      if (begin > 0) checkpoint();
      task(begin, std::min(n, begin + block));
    }
  }

  // Both again, with a call of visit(i) for each item.
  template <class Visit>
  void for_each(std::size_t n, const Visit& visit) const {
    for_blocks(n, each(visit));
  }
  template <class Visit>
  void for_each_in_order(std::size_t n, const Visit& visit) const {
    for_blocks_in_order(n, each(visit));
  }

 private:
  struct Control;

  template <class Visit>
  static auto each(const Visit& visit) {
    return [&visit](std::size_t begin, std::size_t end) {
      const Visit local = visit;  // A copy can live in registers.
      for (std::size_t i = begin; i < end; ++i) local(i);
    };
  }

  explicit Team(const Team* whole);

  void distribute(std::size_t tasks, std::size_t visits,
                  const std::function<void(std::size_t)>& task) const;

  int threads_;
  CpuPath cpu_;
  Paths paths_;
  std::unique_ptr<Control> own_control_;  // null in a solo team
  Control* control_;
};

}  // namespace weightedtau
