#include "policy_layout.h"

#include <algorithm>
#include <utility>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "guard.h"
#include "open_spiel/algorithms/best_response.h"
#include "open_spiel/algorithms/expected_returns.h"
#include "open_spiel/algorithms/tabular_exploitability.h"
#include "open_spiel/policy.h"
#include "usable_memory.h"

namespace spielforge {
namespace {

constexpr int64_t kTicksPerPoll = 1 << 12;
// TabularBestResponse keeps a whole State for each node: about 1.6 kB on three-player Leduc.
constexpr double kBestResponseBytesPerNode = 2000;

// Policies are found by state, not by string, since two players may share a string.
class FlatPolicy : public open_spiel::Policy {
 public:
  FlatPolicy(const PolicyLayout& layout, Profile profile)
      : layout_(layout), profile_(std::move(profile)) {}

  using Policy::GetStatePolicy;
  open_spiel::ActionsAndProbs GetStatePolicy(const open_spiel::State& state,
                                             open_spiel::Player player) const override {
    layout_.Tick();
    const int info_state = layout_.Find(state);
    const double* probability = profile_[player] + layout_.first_slot(info_state);
    open_spiel::ActionsAndProbs row;
    for (int32_t action : layout_.actions(info_state)) row.emplace_back(action, *probability++);
    return row;
  }

 private:
  const PolicyLayout& layout_;
  Profile profile_;
};

}  // namespace

PolicyLayout::PolicyLayout(std::shared_ptr<const open_spiel::Game> game, int64_t nodes,
                           int32_t info_states, const int32_t* players, const int32_t* slot_starts,
                           const int32_t* actions, const int32_t* name_starts, const char* names,
                           sf_poll poll)
    : game_(std::move(game)),
      nodes_(nodes),
      owners_(players, players + info_states),
      slot_starts_(slot_starts, slot_starts + info_states + 1),
      actions_(actions, actions + slot_starts[info_states]),
      by_name_(game_->NumPlayers()),
      poll_(poll) {
  for (int i = 0; i < info_states; ++i) {
    Require(players[i] >= 0 && players[i] < game_->NumPlayers(), "no such player");
    by_name_[players[i]].emplace(std::string(names + name_starts[i], names + name_starts[i + 1]),
                                 i);
  }
}

int PolicyLayout::Find(const open_spiel::State& state) const {
  const std::string name = state.InformationStateString();
  const auto& names = by_name_[state.CurrentPlayer()];
  const auto found = names.find(name);
  if (found == names.end()) {
    throw Error(SF_BAD_INPUT, absl::StrCat("the copied tree lacks information state '", name, "'"));
  }
  return found->second;
}

void PolicyLayout::Tick() const {
  if (++ticks_ % kTicksPerPoll == 0 && poll_ != nullptr) CallHost([&] { return poll_(ticks_); });
}

std::vector<double> PolicyLayout::UniformPolicy() const {
  std::vector<double> policy;
  for (int i = 0; i < info_states(); ++i) {
    const size_t count = actions(i).size();
    policy.insert(policy.end(), count, 1.0 / static_cast<double>(count));
  }
  return policy;
}

std::vector<double> PolicyLayout::ExpectedReturns(const Profile& profile) const {
  return open_spiel::algorithms::ExpectedReturns(*game_->NewInitialState(),
                                                 FlatPolicy(*this, profile), /*depth_limit=*/-1,
                                                 /*use_infostate_get_policy=*/false);
}

double PolicyLayout::NashConv(const double* policy) const {
  RequireMemoryForBestResponse();
  return open_spiel::algorithms::NashConv(*game_, FlatPolicy(*this, Everyone(policy)),
                                          /*use_state_get_policy=*/true);
}

double PolicyLayout::BestResponse(int player, const double* policy, double tolerance,
                                  double* response) const {
  Require(player >= 0 && player < players(), "no such player");
  RequireMemoryForBestResponse();
  const FlatPolicy others(*this, Everyone(policy));
  open_spiel::algorithms::TabularBestResponse best(*game_, player, &others,
                                                   /*prob_cut_threshold=*/-1,
                                                   static_cast<float>(tolerance));
  const double value = best.Value(*game_->NewInitialState());
  if (response == nullptr) return value;
  const open_spiel::TabularPolicy table = best.GetBestResponsePolicy();
  for (const auto& [name, info_state] : by_name_[player]) {
    const open_spiel::ActionsAndProbs& row = table.PolicyTable().at(name);
    double* probability = response + first_slot(info_state);
    for (int32_t action : actions(info_state)) *probability++ = open_spiel::GetProb(row, action);
  }
  return value;
}

// The kernel would kill the whole process rather than refuse an allocation, so refuse here.
void PolicyLayout::RequireMemoryForBestResponse() const {
  const double needed = kBestResponseBytesPerNode * static_cast<double>(nodes_);
  if (needed < 1e8) return;
  const auto usable = static_cast<double>(UsableMemory());
  if (needed > 0.75 * usable) {
    throw Error(SF_NO_MEMORY,
                absl::StrFormat("OpenSpiel's best response needs about %.0f GB for this game, too "
                                "much of this machine's %.0f GB; use the fast engine's instead",
                                needed / 1e9, usable / 1e9));
  }
}

}  // namespace spielforge
