#include "base/team.h"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <exception>
#include <functional>
#include <memory>
#include <mutex>
#include <thread>
#include <utility>

#include "base/buffer.h"
#include "base/paths.h"
#include "base/thread_pool.h"

namespace weightedtau {
namespace {

using Clock = std::chrono::steady_clock;

constexpr std::chrono::milliseconds kMonitorInterval{50};

// Less work than this does not repay starting a thread.
constexpr std::size_t kVisitsPerThread = kBlock;

// Unwinds the other tasks once one has failed. The first failure is what the caller sees.
struct Stopped {};

}  // namespace

int allowed_threads(int wanted) {
  static const long cores = std::thread::hardware_concurrency();
  long allowed = cores > 0 ? std::min<long>(wanted, cores) : wanted;
  if (const char* text = std::getenv("OMP_THREAD_LIMIT")) {
    const long limit = std::strtol(text, nullptr, 10);
    if (limit > 0) allowed = std::min(allowed, limit);
  }
  return static_cast<int>(allowed);
}

struct Team::Control {
  Monitor monitor;
  std::thread::id owner = std::this_thread::get_id();
  Clock::time_point last_call = Clock::now();
  double expected_visits = 0;
  std::atomic<std::uint64_t> visits{0};
  std::atomic<bool> stopped{false};
  ThreadPool pool;
};

Team::Team(int threads, CpuPath cpu, Paths paths, Monitor monitor)
    : threads_(threads),
      cpu_(cpu),
      paths_(paths),
      own_control_(std::make_unique<Control>()),
      control_(own_control_.get()) {
  control_->monitor = std::move(monitor);
}

Team::Team(const Team* whole)
    : threads_(1), cpu_(whole->cpu_), paths_(whole->paths_), control_(whole->control_) {}

Team::~Team() {
  if (own_control_) trim_buffer_store();
}

Team Team::solo() const { return Team(this); }

void Team::expect_visits(double visits) const {
  if (own_control_) control_->expected_visits = visits;
}

void Team::add_visits(std::size_t visits) const {
  if (own_control_) control_->visits += visits;
}

void Team::checkpoint() const {
  Control& control = *control_;
  if (control.stopped) throw Stopped();
  if (!control.monitor || std::this_thread::get_id() != control.owner) return;
  if (Clock::now() - control.last_call < kMonitorInterval) return;
  // The expected number is an estimate, so never claim to have finished.
  const auto visits = static_cast<double>(control.visits);
  control.monitor(std::min(0.99, visits / std::max(1.0, control.expected_visits)));
  control.last_call = Clock::now();
}

void Team::distribute(std::size_t tasks, std::size_t visits,
                      const std::function<void(std::size_t)>& task) const {
  const auto run_one = [&](std::size_t index) {
    checkpoint();
    task(index);
    add_visits(visits / tasks);
  };
  const std::size_t threads =
      std::min({static_cast<std::size_t>(threads_), tasks, visits / kVisitsPerThread});
  if (threads <= 1) {
    for (std::size_t index = 0; index < tasks; ++index) run_one(index);
    return;
  }

  std::atomic<std::size_t> next{0};
  std::mutex failure_mutex;
  std::exception_ptr failure;
  const auto work = [&] {
    try {
      for (std::size_t index = next++; index < tasks; index = next++) run_one(index);
    } catch (...) {
      const std::lock_guard<std::mutex> lock(failure_mutex);
      if (!failure) failure = std::current_exception();
      control_->stopped = true;
    }
  };

  control_->pool.share(work, threads - 1);
  if (failure) std::rethrow_exception(failure);
}

}  // namespace weightedtau
