package org.spielforge.internal.study;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.spielforge.Schedule;
import org.spielforge.Solution;
import org.spielforge.Solver;
import org.spielforge.internal.jobs.Job;
import org.spielforge.internal.jobs.Numerics;

/**
 * One run of a solver on a game.
 *
 * @param ensembleIndex its place in the ensemble. Run 0 has the default settings and a whole curve.
 *     The others differ as {@link Family#variation} says, and are measured only at the end.
 */
public record SolveJob(ConfiguredSolver solver, StudyGame game, int ensembleIndex) implements Job {
  /** Returns the iterations at which the run is measured before its end, in order. */
  int[] measurements() {
    return ensembleIndex > 0 || !solver.family().needsCurve(game)
        ? new int[0]
        : Arrays.stream(solver.family().measurements(solver.iterations()))
            .filter(t -> t >= 1 && t <= solver.iterations())
            .sorted()
            .distinct()
            .toArray();
  }

  @Override
  public Numerics numerics() {
    return solver.family().numerics();
  }

  @Override
  public String identity() {
    return String.join(
        " ",
        solver.family().name(),
        "game=" + game.identity(),
        "solver=" + solver.source().identity(),
        solver.family().settings(ensembleIndex),
        "iterations=" + solver.iterations(),
        "measured=" + Arrays.toString(measurements()));
  }

  @Override
  public Optional<String> releasedIdentity() {
    return solver.family().releasedIdentity(this);
  }

  @Override
  public String label() {
    return String.join(
        " ",
        solver.family().name(),
        game.name(),
        solver.name(),
        solver.family().protocolName(),
        "x" + solver.iterations(),
        "#" + ensembleIndex);
  }

  @Override
  public double cost() {
    return solver.family().cost(solver.source(), game, solver.iterations());
  }

  @Override
  public String run() {
    try (Solver run =
        solver.family().start(solver.source(), game, solver.iterations(), ensembleIndex)) {
      game.requireUnchanged();
      Solution solution = run.solve(Schedule.of(solver.iterations()).measuringAt(measurements()));
      List<Solution.Point> curve = solution.curve();
      return new Curve(
              curve.stream().mapToInt(Solution.Point::iteration).toArray(),
              curve.stream().mapToDouble(Solution.Point::exploitability).toArray(),
              solution.policy().tree().infoStates())
          .toJson();
    }
  }
}
