package org.spielforge.internal.cfr;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WindowFitTest {
  private static final int WINDOWS = WindowFit.WINDOWS;

  /** Returns one state with two actions, whose regrets are opposite. */
  private static double[] state(IntToDoubleFunction regret) {
    double[] row = new double[4 * WINDOWS];
    for (int j = 0; j < WINDOWS; j++) {
      row[WindowFit.regretAt(j, 0, 2)] = regret.applyAsDouble(j);
      row[WindowFit.regretAt(j, 1, 2)] = -regret.applyAsDouble(j);
      row[WindowFit.policyAt(j, 0, 2)] = 1;
    }
    return row;
  }

  private static double[] fit(IntToDoubleFunction regret) {
    double[] lengths = new double[WINDOWS];
    Arrays.fill(lengths, 1);
    double[] mixture = new WindowFit(List.of(state(regret)), lengths).solve();
    assertEquals(1, Arrays.stream(mixture).sum(), 1e-12);
    assertTrue(Arrays.stream(mixture).allMatch(weight -> weight >= 0));
    return mixture;
  }

  @Test
  void cancelsACycleThatTheEvenMixtureLeaves() {
    IntToDoubleFunction cycle = j -> Math.sin(0.6 * j);
    double[] mixture = fit(cycle);
    double even = IntStream.range(0, WINDOWS).mapToDouble(cycle).average().orElseThrow();
    double left =
        IntStream.range(0, WINDOWS).mapToDouble(j -> mixture[j] * cycle.applyAsDouble(j)).sum();
    assertTrue(Math.abs(left) < Math.abs(even) / 1000, left + " against " + even);
  }

  @Test
  void takesTheLastWindowOfARunThatConverges() {
    assertEquals(1, fit(j -> Math.pow(10, -j))[WINDOWS - 1], 1e-3);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, Double.MIN_VALUE, 1e-300, 1e300})
  void staysAMixtureAtTheEndsOfTheDoubles(double regret) {
    assertEquals(WINDOWS, fit(j -> regret * (j + 1)).length);
  }
}
