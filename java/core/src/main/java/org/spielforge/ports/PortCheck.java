package org.spielforge.ports;

import java.util.Optional;
import org.spielforge.game.Game;
import org.spielforge.game.GameTree;
import org.spielforge.internal.tree.GameComparison;

/**
 * Holds a port to the game that it copies: the same players, legal actions, chance probabilities,
 * returns and information partition at every history. The strings of information states may differ.
 *
 * <pre>{@code
 * try (OpenSpielGame original = OpenSpielGame.load("kuhn_poker(players=3)")) {
 *   PortCheck.assertSame(original, new KuhnPoker(3));
 * }
 * }</pre>
 */
public final class PortCheck {
  private PortCheck() {}

  /** Describes a shortest history at which the games differ, if there is one. */
  public static Optional<String> difference(Game original, Game port) {
    return new GameComparison(original, port, false, GameTree.DEFAULT_MAX_NODES).mismatch();
  }

  /** Throws an {@link AssertionError}, as test frameworks expect, if the games differ. */
  public static void assertSame(Game original, Game port) {
    Optional<String> difference = difference(original, port);
    if (difference.isPresent()) {
      throw new AssertionError("the port differs " + difference.get());
    }
  }
}
