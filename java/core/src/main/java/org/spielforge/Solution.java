package org.spielforge;

import java.util.List;
import org.spielforge.game.Evaluation;
import org.spielforge.game.Policy;

/** The result of {@link Solver#solve}. Immutable. */
public final class Solution {
  /** One point of a convergence curve. */
  public record Point(int iteration, double exploitability) {}

  /** Why a run ended. */
  public enum Ending {
    COMPLETED,
    TARGET_REACHED,
    /** The run stopped at {@link Solver#maxIterations}. */
    LIMIT_REACHED
  }

  private final Policy policy;
  private final Evaluation evaluation;
  private final List<Point> curve;
  private final Ending ending;
  private final double solveSeconds;

  Solution(
      Policy policy, Evaluation evaluation, List<Point> curve, Ending ending, double solveSeconds) {
    this.policy = policy;
    this.evaluation = evaluation;
    this.curve = List.copyOf(curve);
    this.ending = ending;
    this.solveSeconds = solveSeconds;
  }

  public Policy policy() {
    return policy;
  }

  public Evaluation evaluation() {
    return evaluation;
  }

  public double exploitability() {
    return evaluation.exploitability();
  }

  /** Returns the measurements in order. The last is that of {@link #policy}. */
  public List<Point> curve() {
    return curve;
  }

  public int iterations() {
    return curve.get(curve.size() - 1).iteration();
  }

  public Ending ending() {
    return ending;
  }

  /** Returns the time spent in iterations, without loading and measuring. */
  public double solveSeconds() {
    return solveSeconds;
  }
}
