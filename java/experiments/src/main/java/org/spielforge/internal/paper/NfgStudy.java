package org.spielforge.internal.paper;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.spielforge.internal.jobs.Job;
import org.spielforge.internal.output.Page;
import org.spielforge.internal.study.Agenda;
import org.spielforge.internal.study.Curve;
import org.spielforge.internal.study.Families;
import org.spielforge.psro.NormalFormGame.Distribution;
import org.spielforge.psro.NormalFormPsro.Growth;
import org.spielforge.solvers.SolverSource;

/** The paper's experiment on random normal-form games. */
final class NfgStudy implements PartStudy {
  static final List<String> BASELINES = List.of("uniform", "alpharank", "prd", "rm");

  private static final List<String> SOLVERS =
      List.of("shor", "pm", "uniform", "alpharank", "prd", "rm");

  /**
   * Readings other than SHOR's two run only on the smallest setting, with up to this many games.
   */
  private static final int GAMES_OF_OTHER_READINGS = 100;

  private static final String SHOR = "shor";

  /** SHOR as its training solver evaluates it. */
  private static final String SHOR_BY_TRAINER = Readings.TRAINING_EVALUATES.solverFor(SHOR);

  /** The runs of one solver on the games of one setting and distribution. */
  private record Sample(
      NfgSetting setting, Distribution distribution, String solver, Growth growth) {}

  private final Plan plan;
  private final List<Reading> readings;

  /** The planned number of games for each distribution, in the settings that have any. */
  private final Map<NfgSetting, Integer> sizes = new LinkedHashMap<>();

  /** The solvers of the figures and the table. */
  private final List<SolverSource> shown = new ArrayList<>();

  /** Whether SHOR's jobs also give the curves of {@link #SHOR_BY_TRAINER}. */
  private final boolean shorServesBoth;

  private final Map<Sample, List<NfgJob>> jobs = new LinkedHashMap<>();
  private final Map<Sample, List<Curve>> curves = new HashMap<>();
  private final Agenda agenda = new Agenda();

  /** Plans the jobs, and refuses unknown solvers. */
  NfgStudy(Plan plan) {
    this.plan = plan;
    this.readings = Readings.select(PaperPart.NFG, plan.readings());
    List<SolverSource> chosen =
        plan.solversOr(SOLVERS).stream()
            .filter(
                solver ->
                    Families.of(solver).equals(Families.PSRO) && !solver.name().equals("nash"))
            .toList();
    shown.addAll(chosen);
    this.shorServesBoth = chosen.contains(SolverSource.of(SHOR));
    if (readings.contains(Readings.TRAINING_EVALUATES)
        && shorServesBoth
        && !chosen.contains(SolverSource.of(SHOR_BY_TRAINER))) {
      shown.add(SolverSource.of(SHOR_BY_TRAINER));
    }
    plan.samples().keySet().forEach(NfgSetting::named);
    for (NfgSetting setting : NfgSetting.ALL) {
      int games = NfgSetting.checkSample(plan.samples().getOrDefault(setting.toString(), 0));
      if (games > 0) {
        sizes.put(setting, games);
        add(setting, shown, Readings.LISTED.growth(), games, 1);
      }
    }
    NfgSetting smallest = NfgSetting.ALL.get(0);
    for (Reading reading : readings) {
      List<SolverSource> solvers =
          chosen.stream()
              .filter(solver -> SOLVERS.contains(solver.name()))
              .map(solver -> SolverSource.of(reading.solverFor(solver.name())))
              .toList();
      add(
          smallest,
          solvers,
          reading.growth(),
          Math.min(GAMES_OF_OTHER_READINGS, planned(smallest)),
          0.1);
    }
  }

  /** All solvers get one rank in the agenda for a game, since a game counts once they all ran. */
  private void add(
      NfgSetting setting, List<SolverSource> solvers, Growth growth, int games, double worth) {
    for (Distribution distribution : Distribution.values()) {
      // No two games of the experiment share a seed.
      long first =
          plan.seed() * 100_000_000
              + NfgSetting.ALL.indexOf(setting) * 10_000_000L
              + (distribution == Distribution.UNIFORM ? 5_000_000 : 0);
      for (SolverSource solver : solvers) {
        SolverSource run = readsSecondCurve(solver.name()) ? SolverSource.of(SHOR) : solver;
        boolean both = run.name().equals(SHOR);
        List<NfgJob> sample =
            jobs.computeIfAbsent(
                new Sample(setting, distribution, solver.name(), growth),
                key ->
                    IntStream.range(0, games)
                        .mapToObj(
                            i -> new NfgJob(run, growth, setting, distribution, first + i, both))
                        .toList());
        for (int i = 0; i < sample.size(); i++) {
          agenda.add(sample.get(i), setting.secondsPerRun(), worth / (1 + i / 4.0));
        }
      }
    }
  }

  private boolean readsSecondCurve(String solver) {
    return shorServesBoth && solver.equals(SHOR_BY_TRAINER);
  }

  List<Reading> readings() {
    return readings;
  }

  /** Returns the planned number of games for each distribution. */
  int planned(NfgSetting setting) {
    return sizes.getOrDefault(setting, 0);
  }

  List<NfgSetting> settings() {
    return List.copyOf(sizes.keySet());
  }

  List<String> shownSolvers() {
    return shown.stream().map(SolverSource::name).toList();
  }

  /**
   * Returns a solver's curves, by game. They end at the first game that has no result, so that all
   * solvers' curves belong to the same games.
   */
  List<Curve> curves(
      NfgSetting setting, Distribution distribution, String solver, Reading reading) {
    return curves.getOrDefault(
        new Sample(setting, distribution, reading.solverFor(solver), reading.growth()), List.of());
  }

  @Override
  public Agenda agenda() {
    return agenda;
  }

  @Override
  public void collect(Map<Job, String> results) {
    jobs.forEach(
        (sample, games) ->
            curves.put(
                sample,
                games.stream()
                    .takeWhile(results::containsKey)
                    .map(job -> results.getOrDefault(job, "").lines().toList())
                    .map(lines -> Curve.parse(lines.get(readsSecondCurve(sample.solver()) ? 1 : 0)))
                    .toList()));
  }

  @Override
  public List<String> sizes() {
    return List.of(
        "Random games for each distribution, by players x actions: "
            + sizes.toString().replaceAll("[{}]", "")
            + ". The paper has 1,000. Readings other than SHOR's two run only on 3x20, with up to "
            + GAMES_OF_OTHER_READINGS
            + " games.");
  }

  @Override
  public void describe(Map<String, Object> settings) {
    settings.put("nfg_seed", plan.seed());
    settings.put("nfg_readings", readings.stream().map(Reading::name).toList());
  }

  @Override
  public void addFigures(Page page) {
    for (Distribution distribution : Distribution.values()) {
      page.add(NfgTables.figure(this, distribution));
    }
  }

  @Override
  public void addTables(Page page) {
    page.add(NfgTables.table(this));
  }
}
