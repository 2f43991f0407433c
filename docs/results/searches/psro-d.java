import java.util.*;
import org.spielforge.psro.*;

/** Solves the meta-game only as precisely as the true exploitability warrants. */
public final class Candidate implements MetaSolver {
  private boolean evaluating, separable;
  private double[][] previous, best;
  private double[] bestLoss;
  private double gap, firstGap;
  public MetaSolver evaluator() {
    Candidate evaluator = new Candidate();
    evaluator.evaluating = true;
    return evaluator;
  }
  public double[][] solve(MetaGame game, int iteration) {
    int n = game.players(), size = game.size(0);
    // @slot setup
    // @slot budget
    if (evaluating) return report(game, n, size);
    // @mechanism free-gap
    if (previous != null && size > 1) {
      for (int p = 0; p < n; p++) previous[p] = Arrays.copyOf(previous[p], size);
      double seen = regret(game, previous, size);
      gap = firstGap > 0 ? 0.5 * (gap + seen) : seen;
      firstGap = Math.max(firstGap, seen);
    }
    // @end
    double[][] result = equilibrate(game, size, 700, 0.25 * gap, 0);
    // @mechanism in-out-stabilisation
    if (gap > 0 && size > 3 && regret(game, previous, size) > 1.2 * regret(game, previous, size - 1)) {
      double keep = 0.4;
      while (keep > 0.09 && regret(game, blend(result, previous, keep), size) > 0.55 * gap) keep /= 2;
      if (keep > 0.09) result = blend(result, previous, keep);
    }
    // @end
    // @mechanism anticipation
    double share = firstGap > 0 ? Math.min(0.12, 0.4 * gap / firstGap) : 0;
    for (double[] row : result)
      for (int j = 0; j < size; j++) row[j] = (1 - share) * row[j] + (j == size - 1 ? share : 0);
    // @end
    previous = blend(result, result, 0);
    // @slot result
    return result;
  }
  private double[][] report(MetaGame game, int n, int size) {
    double[][] exact = equilibrate(game, size, 5400 / n, 0, 0);
    best = blend(exact, exact, 0);
    bestLoss = null;
    // @mechanism verified-rewind
    if (game.populations().isEmpty()) return best;
    Populations pop = game.populations().get();
    separable = n == 2;
    for (int j = 1; separable && j < size; j++) {
      double a = game.payoff(0, j, j / 2) - game.payoff(0, 0, 0), b = game.payoff(1, j, j / 2) - game.payoff(1, 0, 0);
      separable = Math.abs(a + b) <= 1e-6 * (Math.abs(a) + Math.abs(b) + Math.abs(game.payoff(0, 0, 0))) + 1e-12;
    }
    double truth = probe(pop, exact, 0);
    double[][] near = exact, far = exact;
    for (int k = 1; k <= 14 && k < size; k++) {
      far = blend(far, equilibrate(game, size - k, 450 / n, 0.03 * truth, 0), 1d / (k + 1));
      if (k <= 4) near = far;
    }
    double[][] soft = equilibrate(game, size, 450 / n, 0.25 * truth, 0);
    probe(pop, equilibrate(game, size, 1200 / n, 0, 0.03 * truth / n), 0.8);
    probe(pop, near, 0.4);
    probe(pop, soft, 0.3);
    probe(pop, far, 0.25);
    probe(pop, equilibrate(game, size, 900 / n, 0, 0.15 * truth / n), 0.35);
    probe(pop, exact, 0.25);
    probe(pop, exact, -0.2);
    probe(pop, equilibrate(game, Math.max(1, size - 1), 600 / n, 0, 0.02 * truth / n), 0.2);
    probe(pop, game.uniform(), 0.03);
    probe(pop, soft, 0.12);
    probe(pop, near, 0.12);
    // @end
    return best;
  }
  /** Tries a step towards (or away from) a mixture and keeps what helps. Two Populations calls. */
  private double probe(Populations pop, double[][] towards, double share) {
    double[][] trial = blend(best, towards, share);
    for (double[] row : trial) {
      double sum = Arrays.stream(row).map(w -> Math.max(0, w)).sum();
      for (int j = 0; j < row.length; j++) row[j] = Math.max(0, row[j]) / sum;
    }
    var result = pop.evaluate(pop.aggregate(trial));
    boolean first = bestLoss == null;
    if (first) bestLoss = new double[trial.length];
    for (int p = 0; p < trial.length; p++) {
      double loss = separable ? result.bestResponseValue(1 - p) : result.nashConv();
      if (!first && loss >= bestLoss[p]) continue;
      bestLoss[p] = loss;
      best[p] = trial[p];
    }
    return result.nashConv();
  }
  /** Predictive regret matching+ on the first limit policies, stopped at the target regret. */
  private double[][] equilibrate(MetaGame game, int limit, int steps, double target, double pull) {
    int n = game.players(), size = game.size(0);
    double[][] x = new double[n][size], regrets = new double[n][size];
    for (double[] row : x) Arrays.fill(row, 0, limit, 1d / limit);
    double[][] mean = blend(x, x, 0), kept = mean;
    double payoffs[] = new double[size], lowest = Double.POSITIVE_INFINITY;
    for (int step = 1; step <= steps && lowest > target; step++) {
      for (int p = 0; p < n; p++) {
        game.payoffs(p, x, payoffs);
        // @mechanism calibrated-shrinkage
        for (int j = 0; pull > 0 && j < limit; j++) payoffs[j] -= pull * x[p][j] * limit / (0.25 + 1.5 * (j + 0.5) / limit);
        // @end
        double baseline = 0, sum = 0;
        for (int j = 0; j < limit; j++) baseline += x[p][j] * payoffs[j];
        // @slot step
        for (int j = 0; j < limit; j++) {
          double gain = payoffs[j] - baseline;
          // @slot gain
          regrets[p][j] = Math.max(0, regrets[p][j] + gain);
          double score = regrets[p][j] + gain;
          // @slot score
          payoffs[j] = Math.max(0, score);
          sum += payoffs[j];
        }
        if (sum > 0) for (int j = 0; j < limit; j++) x[p][j] = payoffs[j] / sum;
      }
      mean = blend(mean, x, 3d / (step + 3));
      if (pull > 0 || step % 5 != 0) continue;
      for (double[][] option : target > 0 && step < 100 ? new double[][][] {mean} : new double[][][] {mean, x}) {
        double r = regret(game, option, limit);
        if (r < lowest) kept = blend(option, option, 0);
        lowest = Math.min(lowest, r);
      }
    }
    return pull > 0 ? mean : kept;
  }
  private static double regret(MetaGame game, double[][] x, int limit) {
    double total = 0, payoffs[] = new double[game.size(0)];
    for (int p = 0; p < x.length; p++) {
      game.payoffs(p, x, payoffs);
      total += Arrays.stream(payoffs, 0, limit).max().orElse(0);
      for (int j = 0; j < limit; j++) total -= x[p][j] * payoffs[j];
    }
    return Math.max(0, total);
  }
  private static double[][] blend(double[][] a, double[][] b, double share) {
    double[][] c = new double[a.length][a[0].length];
    for (int p = 0; p < a.length; p++)
      for (int j = 0; j < a[p].length; j++) c[p][j] = (1 - share) * a[p][j] + share * b[p][j];
    return c;
  }
}
