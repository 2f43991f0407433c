package org.spielforge.cli;

import java.util.function.Function;
import org.spielforge.Engine;
import org.spielforge.FastEngine;
import org.spielforge.game.GameTree;
import org.spielforge.openspiel.OpenSpielEngine;
import org.spielforge.openspiel.OpenSpielGame;

/** The values of {@code --engine}. */
enum EngineKind {
  FAST,
  OPENSPIEL;

  static final String HELP =
      "fast (default), or openspiel: native loops over OpenSpiel's own states.";

  /** Runs work on an engine for a game whose tree has been copied. */
  <T> T run(OpenSpielGame game, GameTree tree, int threads, Function<Engine, T> work) {
    if (this == FAST) {
      return work.apply(FastEngine.of(tree).withThreads(threads));
    }
    try (OpenSpielEngine engine = game.engine()) {
      return work.apply(engine);
    }
  }
}
