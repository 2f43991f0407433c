package org.spielforge.cli;

import java.util.ArrayList;
import java.util.List;
import org.spielforge.internal.study.Study;
import org.spielforge.openspiel.Suite;
import picocli.CommandLine.Option;

/** Chooses games of the paper's suite. */
final class SuiteFlags {
  @Option(
      names = "--games",
      order = 2,
      split = ",",
      paramLabel = "ID",
      description = "Ids of the suite, or train or test (default: all 18).")
  List<String> ids = new ArrayList<>();

  /** Returns the chosen games, or else these. No id at all stands for the whole suite. */
  List<Suite.Entry> orElse(List<String> defaults) {
    return Study.select(ids.isEmpty() ? defaults : ids);
  }
}
