package org.spielforge.internal.study;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spielforge.BadInputException;
import org.spielforge.Solver;
import org.spielforge.game.GameTree;
import org.spielforge.internal.compile.SourceKeys;
import org.spielforge.internal.jobs.EngineCache;
import org.spielforge.internal.jobs.Numerics;
import org.spielforge.internal.support.Messages;
import org.spielforge.psro.MetaSolver;
import org.spielforge.psro.PsroVariant;
import org.spielforge.solvers.SolverSource;

/**
 * PSRO in experiments. The runs of an ensemble perturb the weights that best responses are trained
 * against, since a change of rounding alone leaves many runs where they were.
 *
 * @param ties which actions share a best response, or null for PSRO's default rule
 */
public record PsroFamily(@Nullable Ties ties) implements Family {
  /** An action ties with the best if it is within {@code absolute + relative * |best|} of it. */
  public record Ties(double absolute, double relative) implements Serializable {}

  /**
   * The largest relative change of a training weight, in every run but the default one. It is the
   * least power of ten that moved uniform, PRD, SHOR and PM on all four training games.
   */
  private static final double PERTURBATION = 1e-3;

  private PsroVariant variant(SolverSource solver) {
    return ties == null
        ? solver.psro()
        : solver.psro().withTieTolerance(ties.absolute()).withRelativeTieTolerance(ties.relative());
  }

  private static double perturbation(int ensembleIndex) {
    return ensembleIndex == 0 ? 0 : PERTURBATION;
  }

  @Override
  public String name() {
    return "psro";
  }

  @Override
  public int horizon() {
    return 100;
  }

  @Override
  public Numerics numerics() {
    return Numerics.PSRO;
  }

  @Override
  public List<String> ids() {
    return PsroVariant.ids();
  }

  @Override
  public boolean owns(SolverSource solver) {
    return solver.isMetaSolver();
  }

  @Override
  public Family settledFor(SolverSource solver) {
    variant(solver); // Refuses a solver that is no meta-solver.
    return this;
  }

  @Override
  public String protocolName() {
    return "";
  }

  @Override
  public String settings(int ensembleIndex) {
    return "ties="
        + (ties == null
            ? "default"
            : SourceKeys.number(ties.absolute()) + "+" + SourceKeys.number(ties.relative()))
        + ",perturbation="
        + SourceKeys.number(perturbation(ensembleIndex))
        + ",seed="
        + ensembleIndex;
  }

  /** PSRO's rounding has changed since release 0.1.0. */
  @Override
  public Optional<String> releasedIdentity(SolveJob job) {
    return Optional.empty();
  }

  @Override
  public String variation() {
    return "training weights, each changed at random by up to "
        + Messages.number(PERTURBATION)
        + " of itself";
  }

  /** Anytime PSRO chooses its own best responses, so it has no training weights to perturb. */
  @Override
  public boolean varies(SolverSource solver) {
    return !solver.psro().name().matches("anytime(:.*)?");
  }

  @Override
  public boolean applies(SolverSource solver, StudyGame game) {
    List<MetaSolver> both = List.of(solver.psro().newTrainer(), solver.psro().newEvaluator());
    try {
      both.forEach(metaSolver -> metaSolver.checkGame(game.players(), game.constantSum()));
      return true;
    } catch (BadInputException e) {
      return false;
    }
  }

  /** An evaluation can cost as much as five iterations, so a curve has few points. */
  @Override
  public int[] measurements(int iterations) {
    return IntStream.concat(
            IntStream.of(1, 2, 5),
            IntStream.rangeClosed(1, 10).map(i -> (int) ((long) iterations * i / 10)))
        .toArray();
  }

  /**
   * No figure shows another rule for ties, and on a large game a curve adds a third to the cost.
   */
  @Override
  public boolean needsCurve(StudyGame game) {
    return ties == null || game.nodes() <= Ensemble.LARGE_NODES;
  }

  @Override
  public double cost(SolverSource solver, StudyGame game, int iterations) {
    double nodes = (double) game.nodes();
    double metaSolver =
        solver.name().matches("uniform|nash")
            ? 0.01
            : Math.min(Math.pow(0.3 * iterations, game.players()), 3 * nodes) * 1e-5;
    return iterations * (nodes * 3e-8 + 0.01 + metaSolver);
  }

  @Override
  public Solver start(SolverSource solver, StudyGame game, int iterations, int ensembleIndex) {
    return EngineCache.get(game.name(), 0)
        .psro(variant(solver).withPerturbation(ensembleIndex, perturbation(ensembleIndex)));
  }

  @Override
  public List<String> notes(SolverSource solver, GameTree tree, int iterations) {
    return variant(solver).notes(tree);
  }
}
