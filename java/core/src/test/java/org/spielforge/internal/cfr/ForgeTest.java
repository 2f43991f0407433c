package org.spielforge.internal.cfr;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.spielforge.Engine;
import org.spielforge.FastEngine;
import org.spielforge.Fixtures;
import org.spielforge.Schedule;
import org.spielforge.cfr.CfrVariant;

class ForgeTest {
  private static final Engine KUHN = FastEngine.of(Fixtures.KUHN);

  private static double after(String id, int planned, int iterations) {
    return KUHN.cfr(CfrVariant.named(id), planned).solve(Schedule.of(iterations)).exploitability();
  }

  @Test
  void theFitBeatsTheRunningAverageThatItReplaces() {
    assertTrue(after("forge", 300, 300) < after("forge:fit_share=1e-9", 300, 300) / 10);
  }

  @Test
  void theFitChangesNothingBeforeTheHorizon() {
    assertEquals(after("forge:fit_share=1e-9", 300, 299), after("forge", 300, 299));
  }

  @Test
  void aRunPastItsHorizonKeepsMostOfTheGain() {
    assertTrue(after("forge", 300, 310) < after("forge:fit_share=1e-9", 300, 310));
  }

  @Test
  void aRunWithFewerIterationsThanWindowsStillLearns() {
    double uniform = after("cfr", 1, 1);
    assertEquals(uniform, after("forge", 1, 1));
    for (int horizon = 3; horizon <= 40; horizon++) {
      assertTrue(after("forge", horizon, horizon) < uniform, "at " + horizon);
    }
  }
}
