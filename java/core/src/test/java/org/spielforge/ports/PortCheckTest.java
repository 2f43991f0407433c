package org.spielforge.ports;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.spielforge.Fixtures.assertContains;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.spielforge.Fixtures;
import org.spielforge.game.Game;
import org.spielforge.game.State;

class PortCheckTest {
  private static final Game KUHN = new KuhnPoker(2);

  /** Kuhn poker, with one method's answer changed at the given histories. */
  private static Game faulty(String method, UnaryOperator<Object> change, String... histories) {
    return Fixtures.game(2, wrap(KUHN.initialState(), "", method, change, List.of(histories)));
  }

  private static State wrap(
      State real, String history, String method, UnaryOperator<Object> change, List<String> at) {
    return (State)
        java.lang.reflect.Proxy.newProxyInstance(
            State.class.getClassLoader(),
            new Class<?>[] {State.class},
            (proxy, called, arguments) -> {
              Object answer = called.invoke(real, arguments);
              if (answer instanceof State child) {
                return wrap(child, history + arguments[0], method, change, at);
              }
              return called.getName().equals(method) && at.contains(history)
                  ? change.apply(answer)
                  : answer;
            });
  }

  private static String difference(Game port) {
    return assertThrows(AssertionError.class, () -> PortCheck.assertSame(KUHN, port)).getMessage();
  }

  @Test
  void acceptsOtherNamesForTheSamePartition() {
    assertEquals(
        Optional.empty(),
        PortCheck.difference(KUHN, faulty("infoState", name -> "jack", "01", "02")));
  }

  @Test
  void locatesAWrongPayoffAtItsShortestHistory() {
    Game port = faulty("returns", r -> new double[] {9, -9}, "01011", "2111");
    assertContains(difference(port), "history [2, 1, 1, 1]", "returns", "[9.0, -9.0]");
  }

  @Test
  void locatesAMissingAction() {
    assertContains(
        difference(faulty("legalActions", a -> new int[] {0}, "120")),
        "history [1, 2, 0]",
        "legal actions");
  }

  @Test
  void locatesMergedAndSplitInformationStates() {
    assertContains(
        difference(faulty("infoState", name -> "0", "10", "12")),
        "history [1, 0]",
        "merges it with history [0, 1]");
    assertContains(
        difference(faulty("infoState", name -> "peek", "02")),
        "history [0, 2]",
        "tells it from history [0, 1]");
  }

  @Test
  void locatesABiasedChanceNode() {
    assertContains(
        difference(faulty("chanceProbabilities", p -> new double[] {0.51, 0.49}, "2")),
        "history [2]",
        "chance");
  }

  @Test
  void locatesAWrongPlayerAndAnException() {
    assertContains(difference(faulty("player", p -> 1, "21")), "history [2, 1]", "the player");
    assertContains(
        difference(faulty("returns", r -> List.of().get(0), "0100")),
        "history [0, 1, 0, 0]",
        "threw");
    assertContains(difference(new KuhnPoker(3)), "number of players");
  }
}
