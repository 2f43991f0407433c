package org.spielforge.internal.paper;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.spielforge.internal.jobs.Job;
import org.spielforge.internal.output.Page;
import org.spielforge.internal.output.Table;
import org.spielforge.internal.stats.Estimate;
import org.spielforge.internal.stats.Finals;
import org.spielforge.internal.study.Agenda;
import org.spielforge.internal.study.ComparisonTables;
import org.spielforge.internal.study.ConfiguredSolver;
import org.spielforge.internal.study.Curve;
import org.spielforge.internal.study.Ensemble;
import org.spielforge.internal.study.Families;
import org.spielforge.internal.study.Family;
import org.spielforge.internal.study.Study;
import org.spielforge.internal.study.StudyGame;

/** The paper's experiment with one family of solvers on the games of the suite. */
final class TreeStudy implements PartStudy {
  /** The most runs per game under a reading other than the listed one. */
  private static final Ensemble OTHER_READINGS = new Ensemble(3, 1);

  /** What a run under another reading tells, when one under the listed reading tells 1. */
  private static final double WORTH_OF_READING = 0.3;

  private final Family family;
  private final Published published;
  private final Plan plan;
  private final List<Reading> readings;
  private final Study study;

  /** The chosen solvers of this family, under the listed reading. */
  private final List<ConfiguredSolver> solvers;

  private final @Nullable FairPlay fairPlay;

  /** Remembers {@link #under}, by the name of the reading and the id of the solver. */
  private final Map<List<String>, ConfiguredSolver> configured = new HashMap<>();

  /** Plans the jobs, and refuses unknown solvers. */
  TreeStudy(PaperPart part, Family family, Published published, Plan plan) {
    this.family = family;
    this.published = published;
    this.plan = plan;
    this.readings = Readings.select(part, plan.readings());
    this.study = new Study(StudyGame.selectFromSuite(plan.games()));
    this.solvers =
        plan.solversOr(published.solvers()).stream()
            .filter(source -> Families.of(source).equals(family))
            .map(source -> ConfiguredSolver.of(family, source, plan.iterations()))
            .toList();
    solvers.forEach(solver -> study.add(solver, plan.ensemble(), 1));
    Ensemble fair = plan.fairPlay();
    this.fairPlay = fair == null || solvers.isEmpty() ? null : new FairPlay(solvers, study, fair);
    // Readings serve only the claims, and those speak of the paper's solvers and horizon.
    for (Reading reading : plan.iterations() == family.horizon() ? readings : List.<Reading>of()) {
      for (ConfiguredSolver solver : solvers) {
        if (published.solvers().contains(solver.name())) {
          study.add(
              under(reading, solver.name()),
              plan.ensemble().atMost(OTHER_READINGS),
              WORTH_OF_READING);
        }
      }
    }
  }

  /** Returns one of the paper's solvers at the paper's horizon, as a reading has it. */
  private ConfiguredSolver under(Reading reading, String id) {
    Family settings = Objects.requireNonNullElse(reading.family(), family);
    return configured.computeIfAbsent(
        List.of(reading.name(), id),
        key -> ConfiguredSolver.of(settings, reading.solverFor(id), family.horizon()));
  }

  Published published() {
    return published;
  }

  /** Returns the name of the family as titles spell it. */
  String title() {
    return family.name().toUpperCase(Locale.ROOT);
  }

  /**
   * Returns the runs of some of the paper's solvers, by each reading that has them all. The listed
   * reading comes first, and without it there are none.
   */
  Map<String, Finals> runs(List<String> ids, List<StudyGame> games) {
    Map<String, Finals> runs = new LinkedHashMap<>();
    for (Reading reading : readings) {
      study
          .finals(ids.stream().map(id -> under(reading, id)).toList(), games)
          .ifPresent(finals -> runs.put(reading.name(), finals));
    }
    return runs.containsKey(Readings.LISTED.name()) ? runs : Map.of();
  }

  /** Returns the number of information states that a run on a game found. */
  Optional<Integer> infoStates(StudyGame game) {
    return solvers.stream()
        .flatMap(solver -> study.runs(solver, game).stream())
        .map(Curve::infoStates)
        .findFirst();
  }

  @Override
  public Agenda agenda() {
    return study.agenda();
  }

  @Override
  public void collect(Map<Job, String> results) {
    study.collect(results);
  }

  @Override
  public List<String> notes() {
    List<String> unaveraged =
        solvers.stream()
            .filter(solver -> !solver.source().isMetaSolver())
            .filter(
                solver ->
                    plan.iterations()
                        < solver.source().cfr().parameters().getOrDefault("warmup", 0.0))
            .map(ConfiguredSolver::name)
            .toList();
    return unaveraged.isEmpty()
        ? List.of()
        : List.of(
            "These solvers end within their warm start, so the tables score the uniform policy for them: "
                + String.join(", ", unaveraged)
                + ". Raise --cfr-iterations.");
  }

  @Override
  public List<String> sizes() {
    List<String> sizes = new ArrayList<>();
    Ensemble others = plan.ensemble().atMost(OTHER_READINGS);
    sizes.add(
        String.format(
                Locale.ROOT,
                "%s: %d solvers on %d games for %d iterations, with %s.",
                title(),
                solvers.size(),
                study.games().size(),
                plan.iterations(),
                plan.ensemble().describe(family))
            + (readings.size() > 1 && plan.iterations() == family.horizon()
                ? " Other readings have " + others.small() + " (" + others.large() + ")."
                : ""));
    if (plan.fairPlay() != null) {
      sizes.add("Fair play: " + plan.fairPlay().describe(family) + ".");
    }
    return sizes;
  }

  @Override
  public void describe(Map<String, Object> settings) {
    settings.put(family.name() + "_iterations", plan.iterations());
    settings.put(family.name() + "_solvers", solvers.stream().map(ConfiguredSolver::name).toList());
    settings.put(family.name() + "_games", study.games().stream().map(StudyGame::name).toList());
    settings.put(family.name() + "_readings", readings.stream().map(Reading::name).toList());
  }

  private boolean isAblation(ConfiguredSolver solver) {
    return solver.name().startsWith(published.base() + "/");
  }

  /** The ablations get a figure of their own, beside their base. */
  @Override
  public void addFigures(Page page) {
    page.add(
        ComparisonTables.curves(
            family.name() + "-curves",
            title() + " solvers",
            study,
            solvers.stream().filter(solver -> !isAblation(solver)).toList()));
    if (solvers.stream().anyMatch(this::isAblation)) {
      page.add(
          ComparisonTables.curves(
              family.name() + "-ablation-curves",
              "Ablations of " + published.base(),
              study,
              solvers.stream()
                  .filter(solver -> solver.name().equals(published.base()) || isAblation(solver))
                  .toList()));
    }
  }

  @Override
  public void addTables(Page page) {
    ConfiguredSolver base = ConfiguredSolver.of(family, published.base(), plan.iterations());
    List<ConfiguredSolver> baselines =
        solvers.stream().filter(solver -> published.baselines().contains(solver.name())).toList();
    if (solvers.contains(base)) {
      List<ComparisonTables.Row> rows =
          ComparisonTables.against(
              study, base, solvers.stream().filter(solver -> !baselines.contains(solver)).toList());
      page.add(
              ComparisonTables.scores(
                  family.name() + "-ablation",
                  "Against " + base.name() + ", under the listed reading",
                  ComparisonTables.METHOD,
                  rows))
          .show(ComparisonTables.limits(rows));
    }
    page.add(ranks(baselines));
    if (fairPlay != null) {
      page.add(fairPlay.table(study));
    }
    page.add(
        ComparisonTables.finals(family.name(), title() + ": final exploitability", study, solvers));
  }

  private Table ranks(List<ConfiguredSolver> baselines) {
    Table ranks =
        new Table(
            family.name() + "-ranks",
            title() + " rank counts",
            "Each solver is ranked with the baselines alone, on "
                + study.games().size()
                + " games. Values under 1e-15 tie.",
            "solver",
            "lowest",
            "top three");
    ranks.tidyHeader("solver", "top", "games", "low", "high");
    for (ConfiguredSolver solver : solvers.stream().filter(s -> !isAblation(s)).toList()) {
      List<ConfiguredSolver> field = new ArrayList<>(List.of(solver));
      baselines.stream().filter(rival -> !rival.equals(solver)).forEach(field::add);
      List<Object> row = new ArrayList<>(List.of(solver.name()));
      for (int top : List.of(1, 3)) {
        Estimate count =
            study
                .finals(field, study.games())
                .map(finals -> finals.overRuns(Rankings.gamesWithin(top)))
                .orElse(Estimate.NOT_RUN);
        row.add(count.format("%.0f"));
        ranks.tidyRow(solver.name(), top, count.value(), count.low(), count.high());
      }
      ranks.row(row);
    }
    return ranks;
  }
}
