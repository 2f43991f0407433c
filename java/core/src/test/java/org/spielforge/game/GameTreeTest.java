package org.spielforge.game;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spielforge.Fixtures.assertRefused;
import static org.spielforge.Fixtures.chance;
import static org.spielforge.Fixtures.end;
import static org.spielforge.Fixtures.game;
import static org.spielforge.Fixtures.move;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.spielforge.Engine;
import org.spielforge.FastEngine;
import org.spielforge.Fixtures;
import org.spielforge.Schedule;
import org.spielforge.cfr.CfrVariant;
import org.spielforge.ports.KuhnPoker;
import org.spielforge.psro.PsroVariant;

class GameTreeTest {
  @Test
  void countsKuhnPoker() {
    GameTree tree = Fixtures.KUHN;
    assertEquals(List.of(58L, 30L, 12), List.of(tree.nodes(), tree.terminals(), tree.infoStates()));
    assertTrue(tree.perfectRecall() && tree.constantSum());
    assertEquals(4, tree.payoffRange());
    assertEquals("0pb", tree.infoStateName(tree.find(0, "0pb").orElseThrow()));
    assertTrue(tree.find(1, "0pb").isEmpty());
  }

  @Test
  void twoPlayersMayShareAString() {
    GameTree tree =
        GameTree.of(game(2, move(0, "same", move(1, "same", end(0, 0), end(1, 2)), end(0, 0))));
    assertEquals(2, tree.infoStates());
    assertFalse(tree.constantSum());
  }

  @Test
  void solvesAGameWithNoDecision() {
    GameTree tree = GameTree.of(game(2, chance(new double[] {0.25, 0.75}, end(4, 0), end(0, 4))));
    Engine engine = FastEngine.of(tree);
    assertEquals(
        3, engine.cfr(CfrVariant.named("vad"), 3).solve(Schedule.of(3)).evaluation().value(1));
    assertEquals(0, engine.psro(PsroVariant.named("nash")).solve(Schedule.of(3)).exploitability());
  }

  @Test
  void namesTheHistoryThatBreaksTheContract() {
    assertRefused(
        () -> GameTree.of(game(1, move(0, "a", end(0), end(Double.NaN)))), "[1]", "finite");
    assertRefused(() -> GameTree.of(game(1, move(3, "a", end(0)))), "no player 3");
    assertRefused(() -> GameTree.of(game(1, move(0, "a"))), "needs a legal action");
    assertRefused(
        () -> GameTree.of(game(1, chance(new double[] {0.5, 0.4}, end(0), end(1)))), "add up to 1");
    assertRefused(
        () ->
            GameTree.of(
                game(2, move(0, "a", move(1, "b", end(0, 0)), move(1, "b", end(0, 0), end(0, 0))))),
        "[1]",
        "same legal actions");
  }

  @Test
  void stopsAtItsLimits() {
    assertEquals(58, GameTree.of(new KuhnPoker(2), 58).nodes());
    assertRefused(() -> GameTree.of(new KuhnPoker(2), 57), "limit of 57");
    State chain = end(1);
    for (int depth = 0; depth < GameTree.MAX_DEPTH; depth++) {
      chain = move(0, "at " + depth, end(0), chain);
    }
    GameTree deepest = GameTree.of(game(1, chain));
    assertEquals(1, FastEngine.of(deepest).evaluate(Policy.uniform(deepest)).bestResponseValue(0));
    State deeper = move(0, "top", chain);
    assertRefused(() -> GameTree.of(game(1, deeper)), "deeper than the limit of 1000");
  }
}
