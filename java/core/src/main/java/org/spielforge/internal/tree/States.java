package org.spielforge.internal.tree;

import org.spielforge.game.State;

/** What every walk over states needs. */
public final class States {
  /** A state that holds native memory. */
  public interface Releasable extends AutoCloseable {
    @Override
    void close();
  }

  private States() {}

  /** Frees a state that the walk is done with, if it holds anything. */
  public static void release(State state) {
    if (state instanceof Releasable releasable) {
      releasable.close();
    }
  }
}
