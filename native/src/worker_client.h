// Runs OpenSpiel in a worker process, where a crash, a hang or a flood of memory does no harm.
#ifndef SPIELFORGE_WORKER_CLIENT_H_
#define SPIELFORGE_WORKER_CLIENT_H_

#include <cstdint>
#include <string>
#include <vector>

#include "game.h"
#include "spielforge.h"

namespace spielforge {

// Throws unless the game loads and can be played. A game string that passed is not tried again.
void RehearseInWorker(const GameSource& source);

// Returns the bytes of each array of the tree.
std::vector<std::string> FlattenInWorker(const GameSource& source, int64_t max_nodes,
                                         int32_t max_depth, sf_poll poll);

}  // namespace spielforge

#endif  // SPIELFORGE_WORKER_CLIENT_H_
