package example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.spielforge.Solution;
import org.spielforge.game.GameTree;
import org.spielforge.openspiel.OpenSpielEngine;
import org.spielforge.openspiel.OpenSpielGame;
import org.spielforge.ports.KuhnPoker;
import org.spielforge.ports.PortCheck;
import org.spielforge.psro.NormalFormGame;
import org.spielforge.psro.PsroVariant;

class OptimistTest {
  @Test
  void solvesLeducAndOpenSpielAgrees() {
    try (OpenSpielGame game = OpenSpielGame.load("leduc");
        OpenSpielEngine judge = game.engine()) {
      Solution solution = Optimist.solve(game.tree(), 1000);
      assertTrue(solution.exploitability() < 1e-3);
      assertEquals(judge.nashConv(solution.policy()), solution.evaluation().nashConv(), 1e-12);
    }
  }

  @Test
  void solvesAPureJavaGameThatMatchesOpenSpiels() {
    Solution solution = Optimist.solve(GameTree.of(new KuhnPoker(2)), 1000);
    assertEquals(-1.0 / 18, solution.evaluation().value(0), 1e-4); // Kuhn (1950)
    try (OpenSpielGame original = OpenSpielGame.load("kuhn_poker")) {
      PortCheck.assertSame(original, new KuhnPoker(2));
    }
  }

  @Test
  void usesAMetaSolverByItself() {
    NormalFormGame game =
        NormalFormGame.of(
            new int[] {2, 2}, new double[] {3, -1, -2, 1}, new double[] {-3, 1, 2, -1});
    double[][] mixtures = PsroVariant.named("nash").newTrainer().solve(game, 1);
    assertEquals(3.0 / 7, mixtures[0][0], 1e-9);
  }
}
