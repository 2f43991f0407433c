package org.spielforge.game;

/**
 * A turn-based game. Implement this and {@link State} to solve a game with no native code: see
 * {@link org.spielforge.ports.KuhnPoker}.
 */
public interface Game {
  int players();

  State initialState();

  /** Returns the name that results and policy files give this game. */
  default String name() {
    return getClass().getName();
  }
}
