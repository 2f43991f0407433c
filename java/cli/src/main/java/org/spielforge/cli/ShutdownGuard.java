package org.spielforge.cli;

import java.util.concurrent.CompletableFuture;

/** Holds back the exit that Ctrl-C begins until it is closed, so that work can be saved first. */
final class ShutdownGuard implements AutoCloseable {
  private final CompletableFuture<Boolean> saved = new CompletableFuture<>();
  private final Thread hook = new Thread(this::await, "spielforge-shutdown");
  private volatile boolean stopping;

  ShutdownGuard() {
    Runtime.getRuntime().addShutdownHook(hook);
  }

  private void await() {
    stopping = true;
    saved.join();
  }

  boolean stopping() {
    return stopping;
  }

  @Override
  @SuppressWarnings("EmptyCatch")
  public void close() {
    saved.complete(true);
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException e) {
      // The exit has begun, and now goes on.
    }
  }
}
