// The spielforge-worker program: loads the library that started it, and serves one request.
#include <dlfcn.h>
#include <unistd.h>

#include <cstdio>

#include "spielforge.h"

int main(int argc, char** argv) {
  if (argc != 2) {
    std::fputs("spielforge-worker is started by the Spielforge library, not by hand\n", stderr);
    return 2;
  }
  void* library = dlopen(argv[1], RTLD_NOW);
  void* entry = library == nullptr ? nullptr : dlsym(library, "sf_worker_main");
  if (entry == nullptr) {
    std::fprintf(stderr, "%s\n", dlerror());
    return 1;
  }
  // After a crash the heap may be corrupt, so no destructor runs.
  _exit(reinterpret_cast<decltype(&sf_worker_main)>(entry)());
}
