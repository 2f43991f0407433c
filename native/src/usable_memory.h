#ifndef SPIELFORGE_USABLE_MEMORY_H_
#define SPIELFORGE_USABLE_MEMORY_H_

#include <unistd.h>

#include <algorithm>
#include <cstdint>
#include <fstream>

namespace spielforge {

// The machine's memory in bytes, or the container's limit if that is lower.
inline int64_t UsableMemory() {
  const int64_t physical = sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE);
  int64_t limit = 0;
  return std::ifstream("/sys/fs/cgroup/memory.max") >> limit ? std::min(physical, limit) : physical;
}

}  // namespace spielforge

#endif  // SPIELFORGE_USABLE_MEMORY_H_
