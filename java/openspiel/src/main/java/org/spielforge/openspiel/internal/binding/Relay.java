package org.spielforge.openspiel.internal.binding;

import org.jspecify.annotations.Nullable;

/** Carries what a callback throws around the native frames, to the Java caller. */
final class Relay {
  private @Nullable Throwable thrown;

  /** Runs a callback's body, and returns what the callback must. */
  int run(Runnable body) {
    try {
      body.run();
      return 0;
    } catch (Throwable e) {
      thrown = e;
      return 1;
    }
  }

  /** Throws what a callback threw, as itself; or else checks the status. */
  void finish(int status, String context) {
    Throwable failure = thrown;
    thrown = null;
    if (failure != null) {
      Relay.<RuntimeException>rethrow(failure);
    }
    Status.check(status, context);
  }

  @SuppressWarnings("unchecked") // Even a checked exception that was smuggled in stays itself.
  private static <T extends Throwable> void rethrow(Throwable failure) throws T {
    throw (T) failure;
  }
}
