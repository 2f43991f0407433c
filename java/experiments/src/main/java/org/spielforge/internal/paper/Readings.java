package org.spielforge.internal.paper;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.spielforge.cfr.Protocol;
import org.spielforge.internal.study.CfrFamily;
import org.spielforge.internal.study.PsroFamily;
import org.spielforge.internal.support.Messages;
import org.spielforge.psro.NormalFormPsro.Growth;

/**
 * The readings that the paper's text and OpenSpiel's defaults allow. Each differs from {@link
 * #LISTED} in one choice. A reading is added for a reason in the paper or in OpenSpiel, and before
 * it is run. None may be added or dropped because of the verdicts that it gives.
 */
public final class Readings {
  static final Reading LISTED =
      Reading.of(
          "listed",
          Set.of(PaperPart.values()),
          "Spielforge's defaults, which follow the paper's listings. Every value of ours comes from this reading.");

  static final Reading TRAINING_EVALUATES =
      Reading.of(
              "training-evaluates",
              Set.of(PaperPart.NFG),
              "SHOR is evaluated by its training solver. The appendix runs all meta-solvers \"under identical"
                  + " conditions\", and names no separate evaluation solver. This reading was found after the listed one had failed.")
          .replacing(Map.of("shor", "shor/train_as_eval"));

  static final List<Reading> ALL =
      List.of(
          LISTED,
          Reading.of(
                  "textbook",
                  Set.of(PaperPart.CFR),
                  "VAD, WOP and the ablations run under the textbook protocol, as the baselines do. The paper"
                      + " publishes no loop, its listing counts iterations from 0, and this is the loop of OpenSpiel's C++.")
              .with(new CfrFamily(Protocol.TEXTBOOK)),
          Reading.of(
                  "one-loop",
                  Set.of(PaperPart.CFR),
                  "The baselines run under the paper protocol, as VAD does. The search began from CFR+ in the same"
                      + " skeleton, so the baselines may have shared its loop.")
              .with(new CfrFamily(Protocol.PAPER)),
          Reading.of(
                  "exact-ties",
                  Set.of(PaperPart.PSRO),
                  "A best response mixes only actions whose values are equal to the last bit. The paper says"
                      + " \"the same optimal values\", and gives no tolerance.")
              .with(new PsroFamily(new PsroFamily.Ties(0, 0))),
          Reading.of(
                  "isclose-ties",
                  Set.of(PaperPart.PSRO),
                  "Values tie within 1e-8 plus 1e-5 of the best, which is NumPy's default test of equality. The"
                      + " paper's code is written in NumPy.")
              .with(new PsroFamily(new PsroFamily.Ties(1e-8, 1e-5))),
          Reading.of(
                  "training-ablations",
                  Set.of(PaperPart.PSRO),
                  "SHOR's ablations leave its evaluation solver as it is. The appendix does not say which solver"
                      + " they change, and for blending it names parameters that only the training solver has.")
              .replacing(
                  Map.of(
                      "shor/no_blending_pure", "shor/no_blending_pure:eval_blend=0.01",
                      "shor/no_blending_orm", "shor/no_blending_orm:eval_blend=0.01",
                      "shor/fixed_iterations", "shor/fixed_iterations:eval_steps_per_policy=50",
                      "shor/no_momentum", "shor/no_momentum:eval_momentum=0.2",
                      "shor/no_gain_norm", "shor/no_gain_norm:eval_gain_norm=1")),
          Reading.of(
                  "openspiel-prd",
                  Set.of(PaperPart.PSRO, PaperPart.NFG),
                  "PRD takes 100,000 steps, which is OpenSpiel's default. The paper's \"10^4 steps\" may speak of"
                      + " RM alone.")
              .replacing(Map.of("prd", "prd:steps=100000")),
          Reading.of(
                  "alpharank-epsilon",
                  Set.of(PaperPart.PSRO, PaperPart.NFG),
                  "AlphaRank has infinite alpha and a fixed noise of 0.01, which is the default of OpenSpiel's"
                      + " function for that case. The paper gives no settings for AlphaRank.")
              .replacing(Map.of("alpharank", "alpharank:epsilon=0.01")),
          Reading.of(
                  "alpharank-alpha",
                  Set.of(PaperPart.PSRO, PaperPart.NFG),
                  "AlphaRank has alpha 100 and a population of 50, which are that function's other defaults. Such a"
                      + " run ends at 30,000 profiles, so with three players or more it is ranked by an early value.")
              .replacing(Map.of("alpharank", "alpharank:alpha=100")),
          TRAINING_EVALUATES,
          Reading.of(
                  "drop-duplicates",
                  Set.of(PaperPart.NFG),
                  "A best response that is already in the population is not added again. The appendix does not"
                      + " say what happens to it.")
              .with(Growth.DROP_DUPLICATES),
          Reading.of(
                  "new-actions",
                  Set.of(PaperPart.NFG),
                  "Each iteration adds the best action that is not yet in the population. The appendix calls as"
                      + " many iterations as actions \"full population growth\".")
              .with(Growth.NEW_ACTION));

  private Readings() {}

  public static List<String> names() {
    return ALL.stream().map(Reading::name).toList();
  }

  /** Refuses a name that no reading has. */
  public static void check(List<String> names) {
    for (String name : names) {
      if (!names().contains(name)) {
        throw Messages.unknown(
            "reading", name, names(), "Choose from " + String.join(", ", names()) + ".");
      }
    }
  }

  /** Returns a note for each reading that was picked out, but bears on none of these parts. */
  static List<String> unused(Map<PaperPart, Plan> plans) {
    return ALL.stream()
        .filter(reading -> Collections.disjoint(reading.parts(), plans.keySet()))
        .map(Reading::name)
        .filter(
            name ->
                plans.values().stream()
                    .map(Plan::readings)
                    .anyMatch(chosen -> chosen.contains(name) && !chosen.containsAll(names())))
        .map(name -> "The reading " + name + " belongs to another part, so it did not run.")
        .toList();
  }

  /** Returns the listed reading, and then those of the named ones that bear on a part. */
  static List<Reading> select(PaperPart part, List<String> names) {
    check(names);
    return ALL.stream()
        .filter(reading -> reading.parts().contains(part))
        .filter(reading -> reading.equals(LISTED) || names.contains(reading.name()))
        .toList();
  }
}
