// Connects flat policies to OpenSpiel's states and algorithms.
#ifndef SPIELFORGE_POLICY_LAYOUT_H_
#define SPIELFORGE_POLICY_LAYOUT_H_

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "open_spiel/spiel.h"
#include "spielforge.h"

namespace spielforge {

// One flat policy for each player, who reads only their own slots of it.
using Profile = std::vector<const double*>;

// A game, and the place of each of its information states in a flat policy.
class PolicyLayout {
 public:
  // The arguments are those of sf_engine_create.
  PolicyLayout(std::shared_ptr<const open_spiel::Game> game, int64_t nodes, int32_t info_states,
               const int32_t* players, const int32_t* slot_starts, const int32_t* actions,
               const int32_t* name_starts, const char* names, sf_poll poll);

  const open_spiel::Game& game() const { return *game_; }
  int players() const { return game_->NumPlayers(); }
  int info_states() const { return static_cast<int>(owners_.size()); }
  int slots() const { return slot_starts_.back(); }
  int owner(int info_state) const { return owners_[info_state]; }
  int first_slot(int info_state) const { return slot_starts_[info_state]; }
  std::span<const int32_t> actions(int info_state) const {
    return {actions_.data() + slot_starts_[info_state],
            actions_.data() + slot_starts_[info_state + 1]};
  }

  // The information state of the player to move. Throws if the layout lacks it.
  int Find(const open_spiel::State& state) const;

  // Counts a visited node, and now and then lets the host stop the work.
  void Tick() const;

  Profile Everyone(const double* policy) const { return Profile(players(), policy); }
  std::vector<double> UniformPolicy() const;

  // OpenSpiel's own algorithms.
  std::vector<double> ExpectedReturns(const Profile& profile) const;
  double NashConv(const double* policy) const;
  double BestResponse(int player, const double* policy, double tolerance, double* response) const;

 private:
  void RequireMemoryForBestResponse() const;

  std::shared_ptr<const open_spiel::Game> game_;
  int64_t nodes_;
  std::vector<int32_t> owners_;
  std::vector<int32_t> slot_starts_;
  std::vector<int32_t> actions_;
  std::vector<absl::flat_hash_map<std::string, int>> by_name_;  // One map per player.
  sf_poll poll_;
  mutable int64_t ticks_ = 0;
};

}  // namespace spielforge

#endif  // SPIELFORGE_POLICY_LAYOUT_H_
