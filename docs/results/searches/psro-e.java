import java.util.*;
import org.spielforge.game.*;
import org.spielforge.psro.*;

/** Logit equilibria whose temperature follows the measured exploitability. */
public final class Candidate implements MetaSolver {
  private boolean evaluating;
  private double[][] previous, best;
  private double[] losses;
  private double gap, firstGap, margin;

  @Override
  public MetaSolver evaluator() {
    Candidate evaluator = new Candidate();
    evaluator.evaluating = true;
    return evaluator;
  }

  @Override
  public double[][] solve(MetaGame game, int iteration) {
    int n = game.players(), size = game.size(0);
    if (size == 1) return previous = game.uniform();
    // @slot setup
    // @slot budget
    if (evaluating) return report(game, n, size);
    double[][] result = null;
    // @mechanism thermostat
    if (previous != null) {
      double seen = 0;
      double[] u = new double[size];
      for (int p = 0; p < n; p++) previous[p] = Arrays.copyOf(previous[p], size);
      for (int p = 0; p < n; p++) {
        game.payoffs(p, previous, u);
        seen += Math.max(0, u[size - 1] - dot(previous[p], u)) / n;
      }
      gap = firstGap == 0 ? seen : 0.4 * gap + 0.6 * seen;
      firstGap = Math.max(firstGap, gap);
      result = equilibrium(game, size, 950, 0.18 * gap);
    }
    // @end
    if (result == null) result = equilibrium(game, size, 950, 0);
    // @mechanism anticipation
    double lead = firstGap > 0 ? Math.min(0.15, 0.4 * gap / firstGap) : 0;
    for (double[] row : result) {
      for (int j = 0; j < size; j++) row[j] *= 1 - lead;
      row[size - 1] += lead;
    }
    // @end
    // @slot result
    previous = blend(result, result, 0);
    return result;
  }

  private double[][] report(MetaGame game, int n, int size) {
    int unit = 1900 / n;
    best = equilibrium(game, size, 4 * unit, 0);
    // @mechanism audit
    if (game.populations().isEmpty()) return best;
    var pop = game.populations().get();
    losses = new double[n];
    Arrays.fill(losses, Double.POSITIVE_INFINITY);
    List<double[][]> pool = new ArrayList<>();
    pool.add(blend(best, best, 0));
    double error = audit(pop, pool.get(0));
    if (error <= 0) return best;
    for (double heat : new double[] {0.06, 0.08, 0.2}) {
      margin = heat == 0.08 ? 0.4 * error : 0;
      pool.add(equilibrium(game, size, unit, heat * error));
    }
    double[][] bag = best;
    for (int k = 1; k <= 6; k++)
      bag = blend(bag, equilibrium(game, Math.max(1, size - k), unit / 2, (k % 2) * 0.08 * error), 1d / (k + 1));
    pool.add(bag);
    for (int k = 1; k < 5; k++) audit(pop, pool.get(k));
    for (int k : new int[] {4, 2, 0, 3, 1}) audit(pop, blend(best, pool.get(k), 0.35));
    audit(pop, blend(best, bag, 0.12));
    // @end
    return best;
  }

  /** Keeps improvements; in two-player zero-sum games each side is judged separately. */
  private double audit(Populations pop, double[][] x) {
    var e = pop.evaluate(pop.aggregate(x));
    boolean split = x.length == 2
        && Math.abs(e.value(0) + e.value(1)) <= 1e-7 * (Math.abs(e.value(0)) + e.nashConv());
    for (int p = 0; p < x.length; p++) {
      double loss = split ? e.bestResponseValue(1 - p) : e.nashConv();
      if (loss < losses[p]) {
        losses[p] = loss;
        best[p] = x[p].clone();
      }
    }
    return e.nashConv() / x.length;
  }

  /** Solves the first m policies: predictive RM+ if tau is 0, else optimistic damped Hedge. */
  private double[][] equilibrium(MetaGame game, int m, int steps, double tau) {
    int n = game.players(), size = game.size(0);
    double[][] x = new double[n][size], r = new double[n][size], mean = new double[n][size];
    double[] u = new double[size], noise = new double[n], last[] = new double[n][size];
    for (double[] row : x) Arrays.fill(row, 0, m, 1d / m);
    for (int t = 1; t <= steps; t++) {
      for (int p = 0; p < n; p++) {
        game.payoffs(p, x, u);
        // @mechanism margin
        if (margin > 0) for (int j = 0; j < m; j++) u[j] += margin * Math.pow((j + 1d) / m, 2);
        // @end
        double base = dot(x[p], u), sum = 0, top = Double.NEGATIVE_INFINITY;
        for (int j = 0; j < m; j++)
          noise[p] += x[p][j] * Math.pow(u[j] - base - last[p][j], 2);
        double eta = tau > 0 ? 1 / (Math.sqrt(2 * noise[p]) + 4 * tau) : 0;
        // @slot step
        for (int j = 0; j < m; j++) {
          double gain = u[j] - base;
          // @slot gain
          r[p][j] = tau > 0 ? (r[p][j] + eta * gain) / (1 + eta * tau) : Math.max(0, r[p][j] + gain);
          double score = r[p][j] + (tau > 0 ? eta : 1) * gain;
          // @slot score
          last[p][j] = gain;
          x[p][j] = score;
          top = Math.max(top, score);
        }
        for (int j = 0; j < m; j++) {
          x[p][j] = tau > 0 ? Math.exp(Math.max(-40, x[p][j] - top)) : Math.max(0, x[p][j]);
          sum += x[p][j];
        }
        for (int j = 0; j < m; j++) {
          x[p][j] = sum > 0 ? x[p][j] / sum : 1d / m;
          mean[p][j] += (x[p][j] - mean[p][j]) * 4 / (t + 3);
        }
      }
    }
    return mean;
  }

  private static double[][] blend(double[][] a, double[][] b, double w) {
    double[][] c = new double[a.length][a[0].length];
    for (int p = 0; p < c.length; p++)
      for (int j = 0; j < c[p].length; j++) c[p][j] = (1 - w) * a[p][j] + w * b[p][j];
    return c;
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int j = 0; j < a.length; j++) sum += a[j] * b[j];
    return sum;
  }
}
