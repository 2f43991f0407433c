package org.spielforge.internal.paper;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.spielforge.BadInputException;
import org.spielforge.internal.jobs.Job;
import org.spielforge.internal.jobs.Scheduler;
import org.spielforge.internal.output.Page;
import org.spielforge.internal.output.Resources;
import org.spielforge.internal.study.Agenda;
import org.spielforge.internal.study.Ensemble;
import org.spielforge.internal.study.Experiment;
import org.spielforge.internal.study.Families;
import org.spielforge.internal.study.StudyGame;
import org.spielforge.internal.support.Messages;

/** Runs some parts of the paper's evaluation, and reports on all that the folder holds. */
public final class PaperRun {
  private static final String TITLE =
      "\"Discovering Multiagent Learning Algorithms with Large Language Models\"";

  /**
   * Stands for a part that never ran. Its study is given no results, so its claims are "not run".
   */
  private static final Plan ABSENT =
      new Plan(
          false, List.of(), List.of(), List.of("kuhn"), 1, new Ensemble(1, 1), null, Map.of(), 0);

  /**
   * What came of a run.
   *
   * @param batch the jobs of the parts that were asked for
   * @param notes what a reader must know about the report, such as that it is incomplete
   */
  public record Outcome(Scheduler.Batch batch, Findings findings, List<String> notes) {}

  private final Map<PaperPart, Plan> plans = new EnumMap<>(PaperPart.class);
  private final Map<PaperPart, PartStudy> studies = new EnumMap<>(PaperPart.class);

  /** Plans the jobs, and refuses unknown solvers, games and readings. It serves one run. */
  public PaperRun(Map<PaperPart, Plan> requested) {
    requested.forEach(this::include);
    if (studies.isEmpty()) {
      throw new BadInputException("the chosen solvers and games leave nothing to run in this part");
    }
  }

  private static PartStudy plan(PaperPart part, Plan plan) {
    return switch (part) {
      case CFR -> new TreeStudy(part, Families.CFR, Published.CFR, plan);
      case PSRO -> new TreeStudy(part, Families.PSRO, Published.PSRO, plan);
      case NFG -> new NfgStudy(plan);
    };
  }

  private void include(PaperPart part, Plan plan) {
    PartStudy study = plan(part, plan);
    if (!study.agenda().jobs().isEmpty()) {
      plans.put(part, plan);
      studies.put(part, study);
    }
  }

  private static List<Job> jobs(Collection<PartStudy> parts) {
    Agenda agenda = new Agenda();
    parts.forEach(study -> agenda.addAll(study.agenda()));
    return agenda.jobs();
  }

  /** Runs jobs until the time is up. Parts that earlier runs did are only read from the store. */
  public Outcome run(Experiment experiment, BooleanSupplier timeIsUp) {
    List<Job> requested = jobs(studies.values());
    List<String> notes = new ArrayList<>(Readings.unused(plans));
    studies.values().forEach(study -> notes.addAll(study.notes()));
    Map<PaperPart, Plan> kept = new EnumMap<>(plans);
    PlanFile.read(experiment.folder())
        .forEach(
            (part, earlier) -> {
              if (kept.putIfAbsent(part, earlier) == null) {
                try {
                  include(part, earlier);
                } catch (BadInputException e) {
                  notes.add(
                      "The earlier part " + part + " is left out of the report: " + e.getMessage());
                }
              }
            });
    PlanFile.write(experiment.folder(), kept);
    Scheduler.Batch batch = experiment.run(requested, timeIsUp);
    Scheduler.Batch stored = experiment.stored(jobs(studies.values()));
    Scheduler.Batch all =
        new Scheduler.Batch(
            stored.results(),
            batch.failed(),
            stored.reused(),
            stored.postponed() - batch.failed().size(),
            stored.seconds());
    studies.values().forEach(study -> study.collect(all.results()));
    if (all.postponed() > 0) {
      notes.add(
          Messages.count(all.postponed())
              + " of "
              + Messages.count(stored.reused() + stored.postponed())
              + " planned jobs have not run yet, so samples are smaller than planned and ranges may be too narrow."
              + " Running each part again in this folder continues it.");
    }
    Findings findings =
        Findings.of(
            (TreeStudy) study(PaperPart.CFR),
            (TreeStudy) study(PaperPart.PSRO),
            (NfgStudy) study(PaperPart.NFG));
    publish(experiment, findings, notes, all);
    return new Outcome(batch, findings, notes);
  }

  private PartStudy study(PaperPart part) {
    PartStudy study = studies.get(part);
    return study != null ? study : plan(part, ABSENT);
  }

  private void publish(
      Experiment experiment, Findings findings, List<String> notes, Scheduler.Batch batch) {
    boolean quick = plans.values().stream().anyMatch(Plan::quick);
    Page page = Experiment.page((quick ? "Quick subset of " : "Reproduction of ") + TITLE, batch);
    if (quick) {
      page.paragraph(
          "This is the quick subset: fewer games, iterations and samples than the paper. Most claims need the full run.");
    }
    notes.forEach(page::paragraph);
    findings.addTo(page);
    List<String> sizes =
        studies.values().stream().flatMap(study -> study.sizes().stream()).toList();
    page.heading("What was planned").list(sizes).heading("Curves");
    studies.values().forEach(study -> study.addFigures(page));
    page.heading("Tables");
    studies.values().forEach(study -> study.addTables(page));
    page.heading("What was assumed")
        .list(Resources.text(PaperRun.class, "assumptions.txt").lines().toList());

    Map<String, String> games = new LinkedHashMap<>();
    for (StudyGame game :
        StudyGame.selectFromSuite(
            plans.values().stream().flatMap(plan -> plan.games().stream()).toList())) {
      game.suiteEntry().ifPresent(entry -> games.put(entry.id(), entry.game()));
    }
    Map<String, Object> settings = new LinkedHashMap<>();
    settings.put("quick", quick);
    settings.put("games", games);
    settings.put("sizes", sizes);
    settings.put("nfg_seed", plans.values().iterator().next().seed());
    settings.put("bootstrap_seed", 0);
    studies.values().forEach(study -> study.describe(settings));
    experiment.publish(page, settings, batch);
  }
}
