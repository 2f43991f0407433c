// Times OpenSpiel's own C++ solver for scripts/benchmark, and prints one JSON object.
//
//   open-spiel-peer iteration GAME SECONDS        mean time of a CFR+ iteration after the first
//   open-spiel-peer run GAME ITERATIONS           a whole run, without measuring the result
//   open-spiel-peer nash-conv GAME SECONDS        mean time of NashConv on the uniform policy
//   open-spiel-peer target GAME SECONDS TARGET    solving time until the exploitability is TARGET
#include <chrono>
#include <cmath>
#include <cstdio>
#include <string>
#include <vector>

#include "open_spiel/algorithms/cfr.h"
#include "open_spiel/algorithms/tabular_exploitability.h"
#include "open_spiel/policy.h"
#include "open_spiel/spiel.h"

namespace {

using open_spiel::algorithms::CFRPlusSolver;
using open_spiel::algorithms::NashConv;

template <typename Work>
double Time(Work work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

template <typename Work>
void PrintMean(double budget, Work work) {
  double seconds = 0;
  int count = 0;
  for (; seconds < budget; ++count) seconds += Time(work);
  std::printf("{\"seconds\": %.9g, \"count\": %d}\n", seconds / count, count);
}

// Measures after every tenth more iterations, like the other contestants.
void PrintTimeToTarget(const open_spiel::Game& game, double budget, double target) {
  CFRPlusSolver solver(game);
  double seconds = 0;
  int iteration = 0;
  bool reached = false;
  for (int next = 10; !reached && seconds < budget; next += (next + 9) / 10) {
    for (; iteration < next && seconds < budget; ++iteration) {
      seconds += Time([&] { solver.EvaluateAndUpdatePolicy(); });
    }
    reached = NashConv(game, *solver.AveragePolicy(), true) / game.NumPlayers() <= target;
  }
  std::printf("{\"seconds\": %.9g, \"count\": %d, \"reached\": %s}\n", seconds, iteration,
              reached ? "true" : "false");
}

}  // namespace

int main(int argc, char** argv) {
  const std::vector<std::string> arguments(argv + 1, argv + argc);
  const std::string mode = arguments.size() >= 3 ? arguments[0] : "";
  if (mode == "iteration" || mode == "run") {
    const auto game = open_spiel::LoadGame(arguments[1]);
    CFRPlusSolver solver(*game);
    solver.EvaluateAndUpdatePolicy();
    if (mode == "iteration") {
      PrintMean(std::stod(arguments[2]), [&] { solver.EvaluateAndUpdatePolicy(); });
    } else {
      for (int i = 1; i < std::stoi(arguments[2]); ++i) solver.EvaluateAndUpdatePolicy();
      std::puts("{}");
    }
  } else if (mode == "nash-conv") {
    const auto game = open_spiel::LoadGame(arguments[1]);
    const open_spiel::TabularPolicy policy = open_spiel::GetUniformPolicy(*game);
    PrintMean(std::stod(arguments[2]), [&] { NashConv(*game, policy); });
  } else if (mode == "target" && arguments.size() == 4) {
    PrintTimeToTarget(*open_spiel::LoadGame(arguments[1]), std::stod(arguments[2]),
                      std::stod(arguments[3]));
  } else {
    std::fputs("usage: open-spiel-peer iteration|run|nash-conv|target GAME AMOUNT [TARGET]\n",
               stderr);
    return 2;
  }
  return 0;
}
