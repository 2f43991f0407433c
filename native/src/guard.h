// The boundary that turns every way in which OpenSpiel can fail into a status and a message.
#ifndef SPIELFORGE_GUARD_H_
#define SPIELFORGE_GUARD_H_

#include <cstdint>
#include <stdexcept>
#include <string>

#include "absl/functional/function_ref.h"

namespace spielforge {

class Error : public std::runtime_error {
 public:
  Error(int32_t status, const std::string& message)
      : std::runtime_error(message), status_(status) {}
  int32_t status() const { return status_; }

 private:
  int32_t status_;
};

// Runs `body` and returns its status. Exceptions, OpenSpiel's fatal errors, calls to exit and
// faults all come back as a status. A fault skips destructors, so what `body` held is leaked.
int32_t Guarded(absl::FunctionRef<void()> body);

// Runs a callback outside the guard, since a JVM raises and handles faults of its own. Throws
// SF_ABORTED unless the callback returns 0.
void CallHost(absl::FunctionRef<int32_t()> callback);

const std::string& LastError();

// Throws SF_BAD_INPUT with `message` unless `condition` holds.
void Require(bool condition, const char* message);

// Rewrites one of OpenSpiel's messages on one line, without its source location.
std::string TidyMessage(const std::string& message);

}  // namespace spielforge

#endif  // SPIELFORGE_GUARD_H_
