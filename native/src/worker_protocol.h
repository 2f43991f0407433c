// What a worker process and its parent say to each other. Both are the same build of the library.
#ifndef SPIELFORGE_WORKER_PROTOCOL_H_
#define SPIELFORGE_WORKER_PROTOCOL_H_

#include <sys/socket.h>
#include <unistd.h>

#include <cerrno>
#include <cstdint>
#include <string_view>

namespace spielforge {

// The worker's end of the socket. Its standard output and error carry OpenSpiel's own chatter.
inline constexpr int kWorkerSocket = 3;

// Followed by the text of the game.
struct Request {
  int32_t source;
  int32_t max_depth;
  int64_t max_nodes;  // 0 asks only for a rehearsal.
  int64_t text_length;
};

enum class FrameKind : int32_t { kProgress, kArray, kDone };

// kProgress has a node count in `value`. The others are followed by `value` bytes: an array of the
// tree, or the message that goes with `status`.
struct Frame {
  FrameKind kind;
  int32_t status;
  int64_t value;
};

template <typename T>
std::string_view BytesOf(const T& value) {
  return {reinterpret_cast<const char*>(&value), sizeof value};
}

// Both return false once the other side is gone.
inline bool SendAll(int socket, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t sent = send(socket, bytes.data(), bytes.size(), MSG_NOSIGNAL);
    if (sent < 0 && errno != EINTR) return false;
    if (sent > 0) bytes.remove_prefix(sent);
  }
  return true;
}

inline bool ReceiveAll(int socket, void* buffer, size_t length) {
  auto* next = static_cast<char*>(buffer);
  while (length > 0) {
    const ssize_t received = read(socket, next, length);
    if (received == 0 || (received < 0 && errno != EINTR)) return false;
    if (received > 0) {
      next += received;
      length -= received;
    }
  }
  return true;
}

}  // namespace spielforge

#endif  // SPIELFORGE_WORKER_PROTOCOL_H_
