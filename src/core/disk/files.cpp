#include "disk/files.h"

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <utility>

namespace weightedtau {
namespace {

// Interrupts are answered between pieces.
constexpr std::size_t kPiece = std::size_t{1} << 22;

Failure failure(const char* action, const std::string& path, const char* if_unknown) {
  const std::string cause = errno != 0 ? std::strerror(errno) : if_unknown;
  return Failure(std::string("Cannot ") + action + " \"" + path + "\": " + cause + ".");
}

}  // namespace

FileWriter::FileWriter(std::string path, Mode mode, const Team& team)
    : path_(std::move(path)), team_(team) {
  errno = 0;
  file_.open(path_, std::ios::binary | std::ios::ate |
                        (mode == Mode::append ? std::ios::app : std::ios::trunc));
  check();
  start_ = static_cast<std::uint64_t>(file_.tellp());
}

void FileWriter::write(const void* data, std::size_t bytes) {
  for (std::size_t done = 0; done < bytes; done += kPiece) {
    team_.checkpoint();
    errno = 0;
    file_.write(static_cast<const char*>(data) + done, std::min(kPiece, bytes - done));
    check();
  }
}

void FileWriter::close() {
  errno = 0;
  file_.close();
  check();
}

void FileWriter::check() const {
  if (!file_) throw failure("write", path_, "the disk may be full");
}

FileReader::FileReader(std::string path, const Team& team) : path_(std::move(path)), team_(team) {
  errno = 0;
  file_.open(path_, std::ios::binary);
  check();
}

void FileReader::read(std::uint64_t offset, void* data, std::size_t bytes) {
  file_.seekg(static_cast<std::streamoff>(offset));
  for (std::size_t done = 0; done < bytes; done += kPiece) {
    team_.checkpoint();
    errno = 0;
    file_.read(static_cast<char*>(data) + done, std::min(kPiece, bytes - done));
    check();
  }
}

void FileReader::check() const {
  if (!file_) throw failure("read", path_, "the file ends too soon");
}

}  // namespace weightedtau
