package org.spielforge.internal.psro;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.spielforge.Fixtures.assertRefused;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spielforge.Engine;
import org.spielforge.FastEngine;
import org.spielforge.Fixtures;
import org.spielforge.Schedule;
import org.spielforge.Solution;
import org.spielforge.game.GameTree;
import org.spielforge.game.Policy;
import org.spielforge.ports.KuhnPoker;
import org.spielforge.psro.MetaSolver;
import org.spielforge.psro.Populations;
import org.spielforge.psro.PsroVariant;

class PsroTest {
  private static final Engine KUHN = FastEngine.of(Fixtures.KUHN);

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4})
  void theTensorAndTheGradientAgree(int players) {
    FastPsro run =
        (FastPsro)
            FastEngine.of(GameTree.of(new KuhnPoker(players)))
                .psro(PsroVariant.named("pm:steps=50"));
    run.step(7);
    PlanGame game = run.plans();
    Random random = new Random(players);
    double[][] mixtures = Vectors.zeros(game);
    for (double[] mixture : mixtures) {
      Arrays.setAll(mixture, j -> j == 1 ? 0 : random.nextDouble() / mixture.length);
    }
    for (int p = 0; p < players; p++) {
      double[] byTensor = new double[game.size(p)];
      double[] byGradient = new double[game.size(p)];
      game.tensor().payoffs(p, mixtures, byTensor);
      game.payoffsWithoutTensor(p, mixtures, byGradient);
      assertArrayEquals(byTensor, byGradient, 1e-14);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"shor", "shor/train_as_eval", "pm", "rm", "alpharank", "uniform"})
  void measuringChangesNoBit(String id) {
    Engine engine = FastEngine.of(Fixtures.KUHN_3P);
    Solution measured = engine.psro(PsroVariant.named(id)).solve(Schedule.of(20).measuringEvery(1));
    assertEquals(Fixtures.run(engine.psro(PsroVariant.named(id)), 20), measured.policy());
  }

  @Test
  void doubleOracleSolvesKuhnExactly() {
    assertEquals(
        0, KUHN.psro(PsroVariant.named("nash")).solve(Schedule.of(20)).exploitability(), 1e-9);
  }

  @Test
  void aMetaSolverCanUseThePapersUtilities() {
    List<Integer> seen = new ArrayList<>();
    MetaSolver inspecting =
        (game, t) -> {
          Populations populations = game.populations().orElseThrow();
          int last = game.size(0) - 1;
          assertEquals(
              game.payoff(1, last, 0), populations.value(populations.profile(last, 0))[1], 1e-15);
          Policy mixture = populations.aggregate(game.uniform());
          double[] payoffs = new double[game.size(0)];
          game.payoffs(0, game.uniform(), payoffs);
          assertEquals(
              Arrays.stream(payoffs).average().orElseThrow(),
              populations.evaluate(mixture).value(0),
              1e-15);
          assertEquals(KUHN.bestResponse(mixture, 1e-12), populations.bestResponse(mixture));
          seen.add(10 * t + game.size(0));
          return game.uniform();
        };
    Fixtures.run(KUHN.psro(PsroVariant.of("inspecting", () -> inspecting)), 3);
    assertEquals(List.of(11, 22, 33, 34), seen);
  }

  private static void assertNamed(double[] weights, String message) {
    PsroVariant variant =
        PsroVariant.of(
            "mine", () -> (game, t) -> t < 2 ? game.uniform() : new double[][] {{1, 1}, weights});
    assertRefused(() -> KUHN.psro(variant).step(5), "mine", "iteration 2", "player 1", message);
  }

  @Test
  void badWeightsAreNamedWithTheIteration() {
    assertNamed(new double[] {1, Double.NaN}, "NaN at index 1");
    assertNamed(new double[] {-1, 2}, "-1.0 at index 0");
    assertNamed(new double[] {0, 0}, "only zeros");
    assertNamed(new double[] {1, 1, 1}, "3 weights");
    assertNamed(null, "null");
    PsroVariant badJudge =
        PsroVariant.named("uniform")
            .evaluatedBy(PsroVariant.of("judge", () -> (game, t) -> new double[1][]));
    assertRefused(
        () -> Fixtures.run(KUHN.psro(badJudge), 2), "evaluation meta-solver judge", "iteration 2");
  }
}
