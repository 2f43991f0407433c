package org.spielforge.internal.paper;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.spielforge.internal.study.Family;

/** What the paper ran and reported (arXiv 2602.16928). No computation of ours may depend on it. */
final class Published {
  static final List<String> CFR_FOUND = List.of("vad", "wop");
  static final List<String> CFR_BASELINES =
      List.of("cfr", "cfr+", "lcfr", "dcfr", "pcfr+", "pdcfr+", "hs-pcfr+");
  static final List<String> PSRO_FOUND = List.of("shor", "pm");
  static final List<String> PSRO_BASELINES = List.of("uniform", "nash", "alpharank", "prd", "rm");

  /** A row of an ablation table: total, train and test IQM. */
  record Row(String solver, double... scores) {}

  static final List<Row> CFR_TABLE =
      List.of(
          new Row("wop", -0.073, -0.802, 0.119),
          new Row("vad/no_volatility", -0.120, -0.842, -0.029),
          new Row("vad/no_boost", -0.275, -0.954, -0.204),
          new Row("vad/no_predication", -1.584, -7.029, -0.905),
          new Row("vad/no_asym_discount", -1.637, -4.192, -1.065),
          new Row("vad/no_warmstart", -2.733, -5.256, -2.003));

  static final List<Row> PSRO_TABLE =
      List.of(
          new Row("pm", 0.032, -0.038, 0.059),
          new Row("shor/train_as_eval", 0.048, 0.224, 0.021),
          new Row("shor/eval_as_train", -0.557, -0.584, -0.541),
          new Row("shor/no_blending_pure", -1.525, -2.292, -1.268),
          new Row("shor/no_blending_orm", 0.012, -0.069, 0.020),
          new Row("shor/no_annealing", 0.013, -0.104, 0.016),
          new Row("shor/fixed_iterations", -0.038, -0.070, -0.031),
          new Row("shor/no_diversity", 0.007, -0.015, 0.012),
          new Row("shor/no_momentum", -0.017, -0.018, -0.016),
          new Row("shor/no_gain_norm", -0.012, 0.012, -0.017));

  /** On how many games each found solver beats every baseline. */
  static final Map<String, Integer> LOWEST = Map.of("vad", 15, "wop", 14, "shor", 12, "pm", 12);

  /** In the order of the suite. */
  static final List<Integer> INFO_STATES =
      List.of(
          12, 48, 160, 936, 25800, 20160, 114, 6056, 347810, 90, 3608, 236450, 1024, 5120, 24576, 2,
          10198, 160491);

  private Published() {}

  static List<String> found(Family family) {
    return family == Family.CFR ? CFR_FOUND : PSRO_FOUND;
  }

  static List<String> baselines(Family family) {
    return family == Family.CFR ? CFR_BASELINES : PSRO_BASELINES;
  }

  static List<Row> table(Family family) {
    return family == Family.CFR ? CFR_TABLE : PSRO_TABLE;
  }

  /** Returns the found solvers, the baselines, and then the ablations. */
  static List<String> solvers(Family family) {
    return Stream.of(
            found(family), baselines(family), table(family).stream().map(Row::solver).toList())
        .flatMap(List::stream)
        .distinct()
        .toList();
  }
}
