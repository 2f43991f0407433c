package org.spielforge.psro;

import java.util.Arrays;
import java.util.Optional;

/**
 * A normal-form game as a meta-solver sees it. In PSRO, its strategies are the policies found so
 * far. Methods may be added in later releases, so do not implement it: use {@link NormalFormGame}.
 */
public interface MetaGame {
  int players();

  /** Returns how many strategies a player has, duplicates included. */
  int size(int player);

  /**
   * Computes what each of a player's strategies earns against the others' mixtures. Prefer this to
   * {@link #payoff}: it needs no payoff tensor.
   *
   * @param mixtures one weight per strategy for each player; the player's own are not read
   * @param out receives {@code size(player)} payoffs
   */
  void payoffs(int player, double[][] mixtures, double[] out);

  /** Returns a player's payoff when each player plays the strategy of that index. */
  double payoff(int player, int... profile);

  /** Returns the policies behind the strategies, unless this is a bare normal-form game. */
  Optional<Populations> populations();

  /** Returns new mixtures that weigh each player's strategies alike. */
  default double[][] uniform() {
    double[][] mixtures = new double[players()][];
    for (int player = 0; player < mixtures.length; player++) {
      mixtures[player] = new double[size(player)];
      Arrays.fill(mixtures[player], 1.0 / size(player));
    }
    return mixtures;
  }
}
