// The extra threads of one call. They are joined before it returns, so none outlives a fork.
#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <cstddef>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace weightedtau {

// They stay between the steps of a call, because starting a thread can take as long as a step.
class ThreadPool {
 public:
  ~ThreadPool() {
    announce([this] { leaving_ = true; });
    for (std::thread& thread : threads_) thread.join();
  }

  // Runs `work` on this thread and on each of `others` that is ready in time. It must not throw.
  void share(const std::function<void()>& work, std::size_t others) {
    try {
      while (threads_.size() < others) threads_.emplace_back([this] { serve(); });
    } catch (const std::exception&) {  // The threads that did start take over the work.
    }
    announce([&] {
      work_ = &work;
      ++round_;
    });
    work();
    const auto lock = wait_until([this] { return working_ == 0; });
    work_ = nullptr;
  }

 private:
  void serve() {
    for (std::size_t served = 0;;) {
      auto lock = wait_until([&] { return leaving_ || round_ != served; });
      if (leaving_) return;
      served = round_;
      if (work_ == nullptr) continue;
      const std::function<void()>& work = *work_;
      ++working_;
      lock.unlock();
      work();
      announce([this] { --working_; });
    }
  }

  template <class Change>
  void announce(const Change& change) {
    std::unique_lock<std::mutex> lock(mutex_);
    change();
    lock.unlock();
    changed_.notify_all();
  }

  // Polls briefly before it sleeps: most waits are shorter than waking up takes.
  template <class Condition>
  std::unique_lock<std::mutex> wait_until(Condition condition) {
    using Clock = std::chrono::steady_clock;
    const Clock::time_point deadline = Clock::now() + std::chrono::microseconds(200);
    while (!condition() && Clock::now() < deadline) std::this_thread::yield();
    std::unique_lock<std::mutex> lock(mutex_);
    changed_.wait(lock, condition);
    return lock;
  }

  std::vector<std::thread> threads_;
  std::mutex mutex_;
  std::condition_variable changed_;
  const std::function<void()>* work_ = nullptr;
  // Written under the mutex; atomic so that waiting threads can poll them.
  std::atomic<std::size_t> round_{0};
  std::atomic<int> working_{0};
  std::atomic<bool> leaving_{false};
};

}  // namespace weightedtau
