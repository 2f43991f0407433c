package org.spielforge.game;

/**
 * A history of a {@link Game}. It never changes. A method that belongs to one kind of state is only
 * called on that kind.
 */
public interface State {
  /** The {@link #player} of a chance node. */
  int CHANCE = -1;

  /** The {@link #player} of a state in which the game is over. */
  int TERMINAL = -4;

  /** Returns the player to move, counted from 0, or {@link #CHANCE} or {@link #TERMINAL}. */
  int player();

  /** Returns the ids of a decision's actions or a chance node's outcomes, in ascending order. */
  int[] legalActions();

  /** Returns a chance node's probabilities, in the order of {@link #legalActions}. */
  double[] chanceProbabilities();

  /** Returns what the player to move knows: equal for just the histories that look alike. */
  String infoState();

  /** Returns each player's payoff at a terminal state. */
  double[] returns();

  /** Returns the state after a legal action. */
  State child(int action);
}
