package org.spielforge.internal.cfr;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spielforge.Fixtures.end;
import static org.spielforge.Fixtures.game;
import static org.spielforge.Fixtures.move;
import static org.spielforge.Fixtures.run;

import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spielforge.Checkpoint;
import org.spielforge.Engine;
import org.spielforge.FastEngine;
import org.spielforge.Fixtures;
import org.spielforge.Solver;
import org.spielforge.cfr.CfrVariant;
import org.spielforge.cfr.Protocol;
import org.spielforge.game.GameTree;
import org.spielforge.game.State;
import org.spielforge.internal.tree.FlatTree;

class Forge2Test {
  private static final CfrVariant FORGE2 = CfrVariant.named("forge2");
  private static final Engine LEDUC = FastEngine.of(Fixtures.LEDUC);

  private static double after(Engine engine, CfrVariant variant, int iterations) {
    return engine.evaluate(run(engine.cfr(variant, iterations), iterations)).exploitability();
  }

  @Test
  void neitherItsHorizonNorMeasuringNorTheProtocolChangesABit() {
    try (Solver measured = LEDUC.cfr(FORGE2.withProtocol(Protocol.PAPER), 7)) {
      for (int t = 0; t < 80; t++) {
        measured.step();
        measured.policy();
      }
      assertEquals(run(LEDUC.cfr(FORGE2, Integer.MAX_VALUE), 80), measured.policy());
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0x1p-200, 0x1p-10, 0x1p20, 0x1p200})
  void theUnitOfPayoffChangesNoBit(double factor) {
    FlatTree tree = (FlatTree) Fixtures.LEDUC;
    double[] returns = Arrays.stream(tree.arrays().returns()).map(u -> u * factor).toArray();
    Engine scaled = FastEngine.of(new FlatTree(tree.name(), tree.arrays().withReturns(returns)));
    assertArrayEquals(
        run(LEDUC.cfr(FORGE2, 300), 300).toArray(), run(scaled.cfr(FORGE2, 300), 300).toArray());
  }

  @Test
  void pastItsFirstHundredIterationsItIsAheadOfDcfrWhereverItIsStopped() {
    try (Solver ours = LEDUC.cfr(FORGE2, 1);
        Solver dcfr = LEDUC.cfr(CfrVariant.named("dcfr"), 1)) {
      for (int steps : new int[] {151, 52, 97, 153, 160}) {
        ours.step(steps);
        dcfr.step(steps);
        assertTrue(
            LEDUC.evaluate(ours.policy()).nashConv() < LEDUC.evaluate(dcfr.policy()).nashConv(),
            "at " + ours.iteration());
      }
    }
  }

  @Test
  void itsMechanismsEachMatter() {
    double whole = after(LEDUC, FORGE2, 1000);
    assertTrue(whole < after(LEDUC, CfrVariant.named("forge2/no_step_control"), 1000) / 10);
    assertTrue(whole < after(LEDUC, CfrVariant.named("forge2/no_restarts"), 1000) / 10);
  }

  /** Some of these stops fall between a proposal and the pass that measures it. */
  @Test
  void itResumesFromAnyIteration(@TempDir Path folder) {
    Engine engine = FastEngine.of(Fixtures.KUHN_3P);
    for (int stop = 0; stop < 45; stop++) {
      Path file = folder.resolve("at " + stop);
      try (Solver first = engine.cfr(FORGE2, 90);
          Solver second = engine.cfr(FORGE2, 90)) {
        Checkpoint checkpoint = Checkpoint.open(file, first);
        first.step(stop);
        checkpoint.save();
        Checkpoint.open(file, second);
        assertEquals(first.policy(), second.policy());
        first.step(90 - stop);
        second.step(90 - stop);
        assertEquals(first.policy(), second.policy(), "from " + stop);
      }
    }
  }

  @Test
  void itSolvesGamesInWhichLittleHappens() {
    for (State root :
        new State[] {
          end(1, -1),
          move(0, "a", end(0, 0), end(0, 0)),
          move(1, "b", end(2, -2), end(1, -1)),
          move(0, "a", end(1, 5), move(1, "b", end(0, 0), end(3, 2)))
        }) {
      Engine engine = FastEngine.of(GameTree.of(game(2, root)));
      assertEquals(0, after(engine, FORGE2, 60), 1e-14);
    }
  }
}
