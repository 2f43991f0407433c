package org.spielforge;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spielforge.Fixtures.assertRefused;

import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.spielforge.cfr.CfrVariant;
import org.spielforge.game.Policy;

class SolverTest {
  private final Engine engine = FastEngine.of(Fixtures.KUHN);

  private Solver cfrPlus() {
    return engine.cfr(CfrVariant.named("cfr+"), 1000);
  }

  private static List<Integer> iterations(Solution solution) {
    return solution.curve().stream().map(Solution.Point::iteration).toList();
  }

  @Test
  void findsTheValueOfKuhnPoker() {
    Solution solution = cfrPlus().solve(Schedule.of(1000));
    assertEquals(-1.0 / 18, solution.evaluation().value(0), 1e-4); // Kuhn (1950)
    assertEquals(Solution.Ending.COMPLETED, solution.ending());
  }

  @Test
  void steppingEqualsSolvingHoweverOftenItMeasures() {
    Solution solution = cfrPlus().solve(Schedule.of(50).measuringAt(0, 7).measuringEvery(20));
    assertEquals(List.of(0, 7, 20, 40, 50), iterations(solution));
    assertEquals(Fixtures.run(cfrPlus(), 50), solution.policy());
    assertEquals(11.0 / 24, solution.curve().get(0).exploitability(), 1e-15);
  }

  @Test
  void continuesFromWhereItStands() {
    Solver solver = cfrPlus();
    solver.step(20);
    assertEquals(List.of(20, 30), iterations(solver.solve(Schedule.of(30).measuringEvery(10))));
  }

  @Test
  void stopsAtTheFirstMeasurementWithinTheTarget() {
    Solution solution = cfrPlus().solve(Schedule.of(100_000).stoppingAt(1e-3));
    assertEquals(Solution.Ending.TARGET_REACHED, solution.ending());
    assertTrue(solution.exploitability() <= 1e-3);
    assertEquals(
        1, solution.curve().stream().filter(point -> point.exploitability() <= 1e-3).count());
  }

  @Test
  void refusesBadSchedulesAndSettings() {
    assertRefused(() -> Schedule.of(-1), "-1");
    assertRefused(() -> Schedule.of(10).measuringAt(11), "11", "0 to 10");
    assertRefused(() -> Schedule.of(10).measuringEvery(0), "1 or more");
    assertRefused(() -> Schedule.of(10).stoppingAt(Double.NaN), "NaN");
    assertRefused(() -> FastEngine.of(Fixtures.KUHN).withThreads(0), "threads");
    assertRefused(() -> cfrPlus().step(-1), "-1");
    assertRefused(() -> engine.evaluate(Policy.uniform(Fixtures.LEDUC)), "LeducPoker", "KuhnPoker");
  }

  @Test
  void aClosedSolverRefusesUse() {
    Solver solver = cfrPlus();
    solver.close();
    solver.close();
    assertThrows(IllegalStateException.class, solver::step);
  }

  @Test
  void anInterruptStopsTheRunAndKeepsItsFlag() {
    Thread.currentThread().interrupt();
    assertThrows(CancellationException.class, () -> cfrPlus().step(Integer.MAX_VALUE));
    assertTrue(Thread.interrupted());
  }
}
