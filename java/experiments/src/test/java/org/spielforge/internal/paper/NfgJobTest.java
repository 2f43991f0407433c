package org.spielforge.internal.paper;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.spielforge.psro.NormalFormGame;
import org.spielforge.psro.NormalFormGame.Distribution;
import org.spielforge.psro.NormalFormPsro.Growth;
import org.spielforge.solvers.SolverSource;

class NfgJobTest {
  private static final NfgSetting SETTING = new NfgSetting(3, 20);

  private static NfgJob job(String solver, boolean alsoByTrainer) {
    return new NfgJob(
        SolverSource.of(solver),
        Growth.KEEP_DUPLICATES,
        SETTING,
        Distribution.GAUSSIAN,
        3,
        alsoByTrainer);
  }

  @Test
  void oneRunOfShorGivesTheBitsOfBothReadings() {
    String listed = job("shor", false).run();
    String byTrainer = job("shor/train_as_eval", false).run();
    assertNotEquals(listed, byTrainer);
    assertEquals(List.of(listed, byTrainer), job("shor", true).run().lines().toList());
    assertNotEquals(job("shor", false).identity(), job("shor", true).identity());
  }

  @Test
  void solversShareAGameOnlyIfItIsTheSame() {
    NormalFormGame game = RandomGames.get(SETTING, Distribution.UNIFORM, 5);
    assertSame(game, RandomGames.get(SETTING, Distribution.UNIFORM, 5));
    assertNotSame(game, RandomGames.get(SETTING, Distribution.GAUSSIAN, 5));
    assertNotSame(game, RandomGames.get(SETTING, Distribution.UNIFORM, 6));
    assertEquals(
        NormalFormGame.random(3, 20, Distribution.UNIFORM, 5).payoff(1, 4, 7, 19),
        RandomGames.get(SETTING, Distribution.UNIFORM, 5).payoff(1, 4, 7, 19));
  }
}
