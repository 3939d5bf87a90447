// Binary files in which every failure is reported.
#pragma once

#include <algorithm>
#include <cerrno>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <fstream>
#include <stdexcept>
#include <string>
#include <utility>

#include "base/team.h"

namespace weightedtau {

// A cause outside the program. It is the one exception whose message reaches the user.
struct Failure : std::runtime_error {
  using std::runtime_error::runtime_error;
};

class File {
 public:
  static constexpr std::ios::openmode kRead = std::ios::in;
  static constexpr std::ios::openmode kReplace = std::ios::out;
  static constexpr std::ios::openmode kAppend = std::ios::app | std::ios::ate;

  File(std::string path, std::ios::openmode mode, const Team& team)
      : path_(std::move(path)), reads_(mode == kRead), team_(team) {
    checked([&] { file_.open(path_, mode | std::ios::binary); });
  }

  const std::string& path() const { return path_; }

  std::uint64_t size() {
    checked([&] { file_.seekg(0, std::ios::end); });
    return static_cast<std::uint64_t>(file_.tellg());
  }

  // Where the next write goes.
  std::uint64_t offset() { return static_cast<std::uint64_t>(file_.tellp()); }

  void read(std::uint64_t offset, void* data, std::size_t bytes) {
    file_.seekg(static_cast<std::streamoff>(offset));
    in_pieces(static_cast<char*>(data), bytes, [&](char* at, std::size_t n) { file_.read(at, n); });
  }

  void write(const void* data, std::size_t bytes) {
    in_pieces(static_cast<const char*>(data), bytes,
              [&](const char* at, std::size_t n) { file_.write(at, n); });
  }

  // What was written is not safe until this has returned.
  void close() {
    checked([&] { file_.close(); });
  }

 private:
  // Interrupts are answered between pieces.
  template <class Byte, class Move>
  void in_pieces(Byte* data, std::size_t bytes, const Move& move) {
    constexpr std::size_t kPiece = std::size_t{1} << 22;
    for (std::size_t done = 0; done < bytes; done += kPiece) {
      team_.checkpoint();
      checked([&] { move(data + done, std::min(kPiece, bytes - done)); });
    }
  }

  template <class Step>
  void checked(const Step& step) {
    errno = 0;
    step();
    if (file_) return;
    const char* const guess = reads_ ? "the file ends too soon" : "the disk may be full";
    const std::string cause = errno != 0 ? std::strerror(errno) : guess;
    throw Failure((reads_ ? "Cannot read \"" : "Cannot write \"") + path_ + "\": " + cause + ".");
  }

  std::string path_;
  bool reads_;
  const Team& team_;
  std::fstream file_;
};

}  // namespace weightedtau
