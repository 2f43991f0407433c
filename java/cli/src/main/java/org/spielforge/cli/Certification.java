package org.spielforge.cli;

import org.jspecify.annotations.Nullable;
import org.spielforge.Engine;
import org.spielforge.FastEngine;
import org.spielforge.game.Evaluation;
import org.spielforge.game.Policy;
import org.spielforge.openspiel.OpenSpielEngine;
import org.spielforge.openspiel.OpenSpielGame;
import org.spielforge.openspiel.internal.check.CrossCheck;
import picocli.CommandLine.Option;

/** Has OpenSpiel's own best response confirm a figure. */
final class Certification {
  private static final long DEFAULT_NODES = 300_000;
  private static final double TOLERANCE = 1e-12;

  @Option(
      names = "--certify",
      negatable = true,
      order = 40,
      description =
          "Confirm the result with OpenSpiel's best response (default: up to 300000 nodes).")
  @Nullable Boolean certify;

  private boolean failed;

  /** Adds an evaluation to a result, and OpenSpiel's verdict on it if that is wanted. */
  void report(
      Fields result,
      Evaluation evaluation,
      Policy policy,
      Engine engine,
      OpenSpielGame game,
      Subcommand command) {
    result
        .put("exploitability", evaluation.exploitability())
        .put("nash_conv", evaluation.nashConv());
    result.put("exact", evaluation.exact());
    if (!evaluation.exact()) {
      command.warn(
          "this game has imperfect recall, so the exploitability is only "
              + (engine instanceof FastEngine
                  ? "an upper bound, and OpenSpiel's figure a lower one"
                  : "a lower bound"));
    }
    if (engine instanceof OpenSpielEngine) {
      result
          .put("openspiel_exploitability", evaluation.exploitability())
          .put("certified", evaluation.exact());
    } else if (certify != null ? certify : policy.tree().nodes() <= DEFAULT_NODES) {
      command.say("Certifying with OpenSpiel's best response");
      double theirs;
      try (OpenSpielEngine reference = game.engine()) {
        theirs = reference.evaluate(policy).exploitability();
      }
      double excess = evaluation.exploitability() - theirs;
      double allowed = TOLERANCE * CrossCheck.payoffScale(policy.tree());
      boolean agrees = Math.abs(excess) <= allowed;
      result.put("openspiel_exploitability", theirs).put("certified", agrees);
      if (!agrees && (evaluation.exact() || excess < 0)) {
        command.warn(
            "OpenSpiel's figure differs by "
                + -excess
                + "; 'spielforge crosscheck' can locate the cause");
        failed = true;
      }
    } else {
      result.put("certified", false);
      if (certify == null) {
        command.say(
            "Not certified: that takes minutes and gigabytes at this size. --certify asks for it.");
      }
    }
  }

  /** Returns the exit status. */
  int status() {
    return failed ? Main.FAILED : 0;
  }
}
