// Flattens a game into the arrays of sf_tree_copy.
#ifndef SPIELFORGE_TREE_H_
#define SPIELFORGE_TREE_H_

#include <cstdint>
#include <string_view>

#include "absl/functional/function_ref.h"
#include "open_spiel/spiel.h"

namespace spielforge {

// Reports the node count now and then, and at the end emits the bytes of each array in the order
// of SF_TREE_*.
void FlattenTree(const open_spiel::Game& game, int64_t max_nodes, int32_t max_depth,
                 absl::FunctionRef<void(int64_t)> progress,
                 absl::FunctionRef<void(std::string_view)> emit);

}  // namespace spielforge

#endif  // SPIELFORGE_TREE_H_
