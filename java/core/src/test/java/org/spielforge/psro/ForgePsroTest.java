package org.spielforge.psro;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spielforge.Fixtures.run;

import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.spielforge.Checkpoint;
import org.spielforge.Engine;
import org.spielforge.FastEngine;
import org.spielforge.Fixtures;
import org.spielforge.Solver;
import org.spielforge.internal.tree.FlatTree;

class ForgePsroTest {
  private static final PsroVariant FORGE = PsroVariant.named("forge-psro");
  private static final Engine KUHN_3P = FastEngine.of(Fixtures.KUHN_3P);

  @Test
  void itEndsASmallGameFarBelowPm() {
    double ours = KUHN_3P.evaluate(run(KUHN_3P.psro(FORGE), 60)).exploitability();
    double pm = KUHN_3P.evaluate(run(KUHN_3P.psro(PsroVariant.named("pm")), 60)).exploitability();
    assertTrue(ours < pm / 10, ours + " against " + pm);
  }

  @Test
  void theUnitOfPayoffChangesNoBit() {
    FlatTree tree = (FlatTree) Fixtures.KUHN_3P;
    double[] returns = Arrays.stream(tree.arrays().returns()).map(u -> u * 0x1p20).toArray();
    Engine scaled = FastEngine.of(new FlatTree(tree.name(), tree.arrays().withReturns(returns)));
    PsroVariant exact = FORGE.withTieTolerance(0);
    assertArrayEquals(
        run(KUHN_3P.psro(exact), 15).toArray(), run(scaled.psro(exact), 15).toArray());
  }

  @Test
  void aCheckpointKeepsItsCentre(@TempDir Path folder) {
    try (Solver first = KUHN_3P.psro(FORGE);
        Solver second = KUHN_3P.psro(FORGE)) {
      Checkpoint checkpoint = Checkpoint.open(folder.resolve("run"), first);
      first.step(9);
      first.policy();
      checkpoint.save();
      Checkpoint.open(folder.resolve("run"), second);
      second.step(11);
      assertEquals(run(KUHN_3P.psro(FORGE), 20), second.policy());
    }
  }

  /** Populations can differ in size here, and there is no game behind the meta-game to measure. */
  @ParameterizedTest
  @EnumSource(NormalFormPsro.Growth.class)
  void itSolvesANormalFormGame(NormalFormPsro.Growth growth) {
    NormalFormGame game = NormalFormGame.random(2, 6, NormalFormGame.Distribution.UNIFORM, 3);
    NormalFormPsro psro = new NormalFormPsro(game, FORGE, 3, growth);
    for (int t = 0; t < 40; t++) {
      psro.step();
    }
    assertEquals(0, psro.exploitability(), 1e-6);
  }
}
