// The one exception whose message reaches the user.
#ifndef WEIGHTEDTAU_BASE_FAILURE_H
#define WEIGHTEDTAU_BASE_FAILURE_H

#include <stdexcept>

namespace weightedtau {

// A cause outside the program.
struct Failure : std::runtime_error {
  using std::runtime_error::runtime_error;
};

}  // namespace weightedtau

#endif
