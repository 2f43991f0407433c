package org.spielforge;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spielforge.Fixtures.chance;
import static org.spielforge.Fixtures.end;
import static org.spielforge.Fixtures.game;
import static org.spielforge.Fixtures.move;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.spielforge.cfr.CfrVariant;
import org.spielforge.cfr.Protocol;
import org.spielforge.game.Evaluation;
import org.spielforge.game.GameTree;
import org.spielforge.game.Policy;
import org.spielforge.game.State;
import org.spielforge.internal.cfr.FastCfr;
import org.spielforge.internal.cfr.RuleSet;

class ImperfectRecallTest {
  private static Evaluation uniform(State root) {
    GameTree tree = GameTree.of(game(1, root));
    assertFalse(tree.perfectRecall());
    return FastEngine.of(tree).evaluate(Policy.uniform(tree));
  }

  @Test
  void isExactWhenMergedHistoriesHaveTheSameFuture() {
    State later = move(0, "later", end(0), end(4));
    Evaluation evaluation = uniform(move(0, "first", later, later));
    assertTrue(evaluation.exact());
    assertEquals(2, evaluation.exploitability());
  }

  @Test
  void isOnlyABoundWhenWhatWasForgottenMatters() {
    // The player sees a coin, forgets it, and must then name it: worth 1/2, or 1 with recall.
    Evaluation evaluation =
        uniform(
            chance(
                new double[] {0.5, 0.5},
                move(0, "heads", move(0, "guess", end(1), end(0))),
                move(0, "tails", move(0, "guess", end(0), end(1)))));
    assertFalse(evaluation.exact());
    assertEquals(1, evaluation.bestResponseValue(0));
  }

  @Test
  void refusesTheAbsentMindedDriver() {
    GameTree tree =
        GameTree.of(game(1, move(0, "junction", end(0), move(0, "junction", end(4), end(1)))));
    assertFalse(tree.perfectRecall());
    Fixtures.assertRefused(() -> FastEngine.of(tree), "'junction'");
  }

  /** Player 0 forgets their first move, and player 1 soon drops some actions for good. */
  @Test
  void fusedPassesGiveTheBitsOfThePlainOnes() {
    Random random = new Random(3);
    State[] first = new State[3];
    for (int a = 0; a < first.length; a++) {
      State[] replies = new State[5];
      for (int b = 0; b < replies.length; b++) {
        double u = random.nextGaussian();
        double v = random.nextGaussian();
        replies[b] = move(0, "after " + b, end(u, -u), end(v, -v));
      }
      first[a] = move(1, "reply", replies);
    }
    FastEngine engine = FastEngine.of(GameTree.of(game(2, move(0, "first", first))));
    try (Solver fused = engine.cfr(CfrVariant.named("cfr+"), 50);
        FastCfr observed = (FastCfr) engine.cfr(CfrVariant.named("cfr+"), 50)) {
      for (int t = 0; t < 50; t++) {
        fused.step();
        observed.step(turn -> {});
        assertArrayEquals(observed.currentPolicy().toArray(), fused.currentPolicy().toArray());
        assertArrayEquals(observed.policy().toArray(), fused.policy().toArray());
      }
    }
    for (String id : List.of("cfr+", "dcfr", "pdcfr+", "hs-pcfr+")) {
      CfrVariant paper = CfrVariant.named(id).withProtocol(Protocol.PAPER);
      for (Engine on :
          List.of(engine, FastEngine.of(Fixtures.DICE), FastEngine.of(Fixtures.KUHN_3P))) {
        assertEquals(
            Fixtures.run(on.cfr(RuleSet.plain(paper), 40), 40),
            Fixtures.run(on.cfr(paper, 40), 40),
            id);
      }
    }
  }
}
