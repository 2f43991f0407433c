package org.spielforge.internal.paper;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.io.TempDir;
import org.spielforge.cfr.Protocol;
import org.spielforge.internal.jobs.Job;
import org.spielforge.internal.jobs.Numerics;
import org.spielforge.internal.output.Resources;
import org.spielforge.internal.study.CfrFamily;
import org.spielforge.internal.study.ConfiguredSolver;
import org.spielforge.internal.study.Curve;
import org.spielforge.internal.study.Families;
import org.spielforge.internal.study.Family;
import org.spielforge.internal.study.PsroFamily;
import org.spielforge.internal.study.SolveJob;
import org.spielforge.internal.study.StudyGame;
import org.spielforge.internal.support.Digests;
import org.spielforge.psro.NormalFormGame.Distribution;
import org.spielforge.psro.NormalFormPsro.Growth;
import org.spielforge.solvers.SolverSource;

/**
 * Pins every bit of some results to the revision of the code that computed them. The cases pass
 * through all that a stored number depends on: the Gambit normalisers, the C++ that copies a tree,
 * the scaling of payoffs, parameters, every registered solver, a user's rules, the engine and its
 * loop, and the random games. The last bit of {@code Math.pow} may differ on other processors.
 */
@EnabledOnOs(architectures = {"amd64", "x86_64"})
class NumericsTest {
  private static final String PINS = "pinned-results.txt";

  /** Has fractions, an outcome on an inner node, and a repeated label. */
  private static final String EFG =
      """
      EFG 2 R "" { "A" "B" } ""
      c "" 1 "" { "x" 1/3 "y" 2/3 } 0
      p "" 1 1 "" { "a" "a" } 1 "" { 1/7 -1/7 }
      p "" 2 1 "" { "l" "r" } 0
      t "" 2 "" { 3/2 -3/2 }
      t "" 3 "" { -1 1 }
      t "" 4 "" { 0.3 -0.3 }
      p "" 1 2 "" { "a" "b" } 0
      p "" 2 1 "" { "l" "r" } 0
      t "" 5 "" { -2 2 }
      t "" 6 "" { 1 -1 }
      t "" 7 "" { -0.1 0.1 }
      """;

  private static final String NFG =
      "NFG 1 R \"\" { \"A\" \"B\" } { 2 2 }\n3/2 -3/2 -2 2 -1 1 1 -1\n";

  private final Map<String, Job> cases = new LinkedHashMap<>();

  private void add(
      String note, Family family, SolverSource solver, String game, int iterations, int index) {
    String name =
        solver.name() + " " + game.replaceAll(".*/", "") + " x" + iterations + " #" + index + note;
    cases.put(
        name,
        new SolveJob(ConfiguredSolver.of(family, solver, iterations), StudyGame.of(game), index));
  }

  private void add(Family family, String id, String game, int iterations, int index) {
    add("", family, SolverSource.of(id), game, iterations, index);
  }

  @Test
  void cfrGivesTheResultsOfItsRevision(@TempDir Path folder) throws IOException {
    // 520 iterations pass the warm start of 500.
    Families.CFR.ids().forEach(id -> add(Families.CFR, id, "kuhn-3p", 520, 0));
    for (StudyGame game : StudyGame.suite()) {
      if (game.nodes() < 60_000) {
        add(Families.CFR, "vad:warmup=5,boost=1.2", game.name(), 20, 0);
      }
    }
    add(Families.CFR, "cfr+", "leduc", 20, 3);
    add(" textbook", new CfrFamily(Protocol.TEXTBOOK), SolverSource.of("wop"), "kuhn-3p", 520, 0);
    add(" paper", new CfrFamily(Protocol.PAPER), SolverSource.of("pdcfr+"), "kuhn-3p", 20, 0);
    String plain =
        Resources.text(getClass(), "/org/spielforge/experiments/released/Plain.java.txt");
    add("", Families.CFR, SolverSource.ofText("Plain.java", plain), "leduc", 20, 0);
    add(Families.CFR, "dcfr", Files.writeString(folder.resolve("g.efg"), EFG).toString(), 20, 0);
    add(Families.CFR, "dcfr", Files.writeString(folder.resolve("g.nfg"), NFG).toString(), 20, 0);
    for (String id : List.of("dcfr", "vad:warmup=5", "apcfr+")) {
      add(Families.CFR, id, "holdem(board=2c3c5d6d,ranks=5,pot=4,stack=9,range0=44 65s)", 20, 1);
    }
    check(Numerics.CFR);
  }

  @Test
  void psroGivesTheResultsOfItsRevision() {
    for (String id : Families.PSRO.ids()) {
      boolean ablation = id.contains("/");
      add(Families.PSRO, id, ablation ? "kuhn-3p" : "leduc", ablation ? 7 : 8, 0);
    }
    for (String id : List.of("shor", "pm", "uniform", "alpharank", "prd", "rm")) {
      add(Families.PSRO, id, "kuhn-3p", 8, 0);
      addRandomGame(id, Growth.KEEP_DUPLICATES, Distribution.GAUSSIAN);
    }
    // A longer run with four players outgrows the payoff tensor, and takes the other path.
    add(Families.PSRO, "pm:steps=20,steps_per_policy=0", "kuhn-4p", 25, 0);
    add(Families.PSRO, "pm", "goofspiel-4", 4, 1);
    add(
        " exact ties",
        new PsroFamily(new PsroFamily.Ties(0, 0)),
        SolverSource.of("uniform"),
        "leduc",
        8,
        0);
    for (Growth growth : Growth.values()) {
      addRandomGame("pm", growth, Distribution.UNIFORM);
    }
    check(Numerics.PSRO);
  }

  private void addRandomGame(String id, Growth growth, Distribution distribution) {
    Job job = new NfgJob(SolverSource.of(id), growth, new NfgSetting(4, 8), distribution, 7, false);
    cases.put(job.label(), job);
  }

  /** Digests the bits of a curve, and not its text, which differs between versions of Java. */
  private static String digest(Job job) {
    Curve curve = Curve.parse(job.run());
    long[] bits = Arrays.stream(curve.values()).mapToLong(Double::doubleToLongBits).toArray();
    return Digests.of(Arrays.toString(curve.iterations()) + Arrays.toString(bits)).substring(0, 16);
  }

  private void check(Numerics numerics) {
    Map<String, String> pinned =
        Resources.text(getClass(), PINS)
            .lines()
            .filter(line -> !line.startsWith("#") && !line.isBlank())
            .collect(Collectors.toMap(line -> line.substring(17), line -> line.substring(0, 16)));
    List<String> changed = new ArrayList<>();
    List<String> unpinned = new ArrayList<>();
    cases.forEach(
        (name, job) -> {
          assertEquals(numerics, job.numerics());
          String key = numerics + " " + numerics.revision() + " " + name;
          String digest = digest(job);
          if (!pinned.containsKey(key)) {
            unpinned.add(digest + " " + key);
          } else if (!pinned.get(key).equals(digest)) {
            changed.add(name);
          }
        });
    assertTrue(
        changed.isEmpty(),
        "These results changed, so stores hold other numbers than this code gives. Undo the change, or"
            + " raise Numerics."
            + numerics
            + "; never edit a pin:\n"
            + String.join("\n", changed));
    assertTrue(
        unpinned.isEmpty(),
        "Add these lines to " + PINS + ":\n" + String.join("\n", unpinned) + "\n");
  }
}
