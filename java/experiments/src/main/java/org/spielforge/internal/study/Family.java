package org.spielforge.internal.study;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.spielforge.BadInputException;
import org.spielforge.Solver;
import org.spielforge.game.GameTree;
import org.spielforge.internal.jobs.Numerics;
import org.spielforge.solvers.SolverSource;

/**
 * All that experiments need to know about one kind of algorithm. An instance also holds the
 * settings that the kind has beside a solver's parameters, such as CFR's protocol. To add a kind,
 * implement this as a record, and list it in {@link Families}.
 */
public interface Family extends Serializable {
  /** Returns the name of the kind in lower case, such as {@code cfr}. */
  String name();

  /** Returns the paper's number of iterations. */
  int horizon();

  Numerics numerics();

  /** Returns the ids that the registry has for this kind, those of ablations included. */
  List<String> ids();

  /** Returns whether a solver is of this kind. */
  boolean owns(SolverSource solver);

  /**
   * Returns this family with every setting that it leaves to the solver filled in.
   *
   * @throws BadInputException if the solver does not exist, or is of another kind
   */
  Family settledFor(SolverSource solver);

  /** Returns the name of the protocol, or nothing for a kind that has no protocols. */
  String protocolName();

  /** Returns every setting that steers the run at an index of an ensemble, for its key. */
  String settings(int ensembleIndex);

  /** Returns the key under which release 0.1.0 stored a job, if its result is still valid. */
  Optional<String> releasedIdentity(SolveJob job);

  /** Says what makes the runs of an ensemble differ, to follow the words "differing in". */
  String variation();

  /** Returns false for a solver that this variation cannot change, which then gets a single run. */
  boolean varies(SolverSource solver);

  /** Returns false where the solver refuses the game. */
  boolean applies(SolverSource solver, StudyGame game);

  /** Returns the iterations at which a curve is measured, in any order and perhaps out of range. */
  int[] measurements(int iterations);

  /** Guesses the seconds that a run takes. */
  double cost(SolverSource solver, StudyGame game, int iterations);

  /** Starts a run. Index 0 of an ensemble is the default run, as the command line would do it. */
  Solver start(SolverSource solver, StudyGame game, int iterations, int ensembleIndex);

  /** Returns the solver's own warnings about a run on this game. */
  List<String> notes(SolverSource solver, GameTree tree, int iterations);

  /** Returns whether a default run on this game is measured before its end too. */
  default boolean needsCurve(StudyGame game) {
    return true;
  }
}
