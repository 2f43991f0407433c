import java.util.*;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.spielforge.psro.*;
import org.spielforge.game.*;

/** Trust-region training on levelled mixtures, and an evaluation guided by true exploitability. */
public final class Candidate implements MetaSolver {
  private final Random random = new Random(17);
  private double[][] last;
  private boolean evaluating;
  private int stale;
  private double lastGap = Double.POSITIVE_INFINITY;

  @Override
  public MetaSolver evaluator() {
    Candidate evaluator = new Candidate();
    evaluator.evaluating = true;
    return evaluator;
  }

  @Override
  public double[][] solve(MetaGame game, int iteration) {
    int players = game.players(), n = game.size(0);
    double[][][] cost = constantSumCosts(game);
    if (evaluating) {
      random.setSeed(17);
      double[][] result = equilibrate(game, n, game.uniform(), 1, players == 2 ? 3500 : 1000);
      // @mechanism exploitability-search
      if (game.populations().isPresent()) result = search(game, cost, result);
      // @end
      return result;
    }
    if (last == null || n == 1) last = game.uniform();
    for (int p = 0; p < players; p++) last[p] = normalize(Arrays.copyOf(last[p], n));
    // @mechanism widen-when-stale
    stale = n > 1 && nothingNew(game) ? stale + 1 : 0;
    // @end
    last = advance(game, n, last, players == 2 ? (stale > 2 ? 1000 : 800) : 150);
    // @mechanism level-before-querying
    if (cost != null && n > 8 && stale < 3) {
      last = blend(last, levelled(cost, last, 3, 0.33, 0.014), 0.3 * Math.min(1, (n - 8) / 24.0) * Math.pow(0.4, stale));
    }
    // @end
    // @mechanism central-queries
    if (cost != null && n > 1 && lastGap < 1e-3 * range(cost[0])) last = centre(cost[0], last);
    // @end
    return Arrays.stream(last).map(row -> row.clone()).toArray(double[][]::new);
  }

  /** One damped trust-region step over the first n policies. */
  private double[][] advance(MetaGame game, int n, double[][] anchor, int budget) {
    double keep = Math.pow(0.6, stale), free = 1 - (1 - Math.max(0.25, 3.0 / (n + 3))) * keep;
    return blend(anchor, equilibrate(game, n, anchor, free, budget), 1 - 0.4 * keep);
  }

  /** Equilibrium of the first n policies when only the share `free` may leave the anchor. */
  private double[][] equilibrate(MetaGame game, int n, double[][] anchor, double free, int budget) {
    double[][] mixtures = flat(game, n), totals = flat(game, n);
    double[][] regrets = new double[game.players()][n], played = blend(anchor, mixtures, free);
    double[] payoffs = new double[game.size(0)];
    // @slot setup
    double steps = n > 1 ? budget : 0;
    // @slot budget
    for (int step = 1; step <= steps; step++) for (int p = 0; p < game.players(); p++) {
      game.payoffs(p, played, payoffs);
      double baseline = dot(mixtures[p], payoffs), sum = 0, weight = (double) step * step;
      // @slot step
      for (int j = 0; j < n; j++) {
        double gain = payoffs[j] - baseline;
        // @slot gain
        regrets[p][j] = Math.max(0, regrets[p][j] + gain);
        double score = regrets[p][j] + gain;
        // @slot score
        sum += mixtures[p][j] = Math.max(0, score);
      }
      for (int j = 0; j < n; j++) {
        mixtures[p][j] = sum > 0 ? mixtures[p][j] / sum : 1d / n;
        totals[p][j] += weight * mixtures[p][j];
        played[p][j] = (1 - free) * anchor[p][j] + free * mixtures[p][j];
      }
    }
    // @slot result
    for (double[] row : totals) normalize(row);
    return blend(anchor, totals, free);
  }

  /** Whether the newest responses barely beat older policies against the last mixture. */
  private boolean nothingNew(MetaGame game) {
    double novelty = 0, gap = 0;
    for (int p = 0; p < game.players(); p++) {
      int newest = game.size(p) - 1;
      double[] payoffs = new double[newest + 1];
      game.payoffs(p, last, payoffs);
      novelty += Math.max(0, payoffs[newest] - Arrays.stream(payoffs, 0, newest).max().orElse(0));
      gap += Math.max(0, payoffs[newest] - dot(last[p], payoffs));
    }
    lastGap = gap;
    return novelty <= 0.02 * gap;
  }

  /** Weighted analytic centre of the equilibria: Newton's method for weight * regret = mu * prior. */
  private static double[][] centre(double[][] cost, double[][] prior) {
    int n = cost.length, m = 2 * n;
    double range = range(cost), floor = 1e-9 / (2 * m);
    if (!(range > 0)) return prior.clone();
    double[][] skew = new double[m][m], a = new double[m][];
    for (int i = 0; i < n; i++) for (int j = 0; j < n; j++) skew[n + j][i] = -(skew[i][n + j] = 2 + (cost[i][j] - cost[0][0]) / range);
    double[] v = IntStream.range(0, m).mapToDouble(i -> (i < n ? 0.2 : 1.5) / n).toArray();
    double[] w = IntStream.range(0, m).mapToDouble(i -> dot(skew[i], v) + (i < n ? -1 : 1)).toArray();
    for (int round = 0, settled = 0; round < 50 && settled < 2; round++) {
      double mu = Math.max(floor, 0.2 * dot(v, w) / m), step = 1;
      for (int i = 0; i < m; i++) {
        a[i] = Arrays.copyOf(skew[i], m + 1);
        a[i][i] = w[i] / v[i];
        a[i][m] = mu * (0.1 + 0.9 * n * prior[i / n][i % n]) / v[i] - w[i];
      }
      double[] dv = eliminate(a), dw = Arrays.stream(skew).mapToDouble(row -> dot(row, dv)).toArray();
      if (!Double.isFinite(dot(dv, dw))) break;
      for (int i = 0; i < m; i++) step = Math.min(step, 0.9 / Math.max(0.9, Math.max(-dv[i] / v[i], -dw[i] / w[i])));
      for (int i = 0; i < m; i++) { v[i] += step * dv[i]; w[i] += step * dw[i]; }
      if (mu <= floor && step > 0.99) settled++;
    }
    return new double[][] {normalize(Arrays.copyOf(v, n)), normalize(Arrays.copyOfRange(v, n, m))};
  }

  private static double[] eliminate(double[][] a) {
    int m = a.length;
    for (int k = 0; k < m; k++) {
      for (int i = k + 1; i < m; i++) if (Math.abs(a[i][k]) > Math.abs(a[k][k])) Collections.swap(Arrays.asList(a), k, i);
      for (int i = k + 1; i < m; i++) {
        double factor = a[i][k] / a[k][k];
        if (factor != 0) for (int j = k; j <= m; j++) a[i][j] -= factor * a[k][j];
      }
    }
    double[] x = new double[m];
    for (int k = m - 1; k >= 0; k--) x[k] = (a[k][m] - dot(x, a[k])) / a[k][k];
    return x;
  }

  private static double range(double[][] matrix) {
    var all = Arrays.stream(matrix).flatMapToDouble(row -> Arrays.stream(row)).summaryStatistics();
    return all.getMax() - all.getMin();
  }

  /** Direction search with at most 99 probes of two Populations calls each. */
  private double[][] search(MetaGame game, double[][][] cost, double[][] nash) {
    int players = game.players(), n = game.size(0);
    boolean split = cost != null;
    double[][] best = nash.clone(), linear = game.uniform(), path = flat(game, 1), mean = path;
    double[] loss = new double[players];
    Arrays.fill(loss, Double.POSITIVE_INFINITY);
    for (int k = 2; k <= n; k++) {
      path = advance(game, k, path, players == 2 ? 20 + 60 * k / n : 6 + 16 * k / n);
      mean = blend(mean, path, 0.2);
    }
    for (double[][] start : new double[][][] {nash, path, mean}) probe(game, start, best, loss, split);
    Arrays.setAll(linear, p -> ramp(n));
    List<double[][]> trail = new ArrayList<>();
    List<Supplier<double[][]>> targets = new ArrayList<>();
    // @mechanism spread-directions
    for (double[] s : new double[][] {{2, .15}, {4, .4}, {.7, .15}, {8, .15}, {1.3, .15}, {3, .6}, {4, .1}}) {
      if (split) targets.add(() -> levelled(cost, best, s[0], s[1], 0.006 * Math.pow(7, random.nextDouble())));
    }
    // @end
    for (double r : new double[] {0.3, 0.08}) targets.add(() -> equilibrate(game, n, best, r, players == 2 ? 140 : 25));
    targets.add(() -> blend(trail.get(Math.max(0, trail.size() - 18)), best, 2));
    int forward = targets.size(), count = forward + 4;
    for (double[][] fixed : new double[][][] {nash, linear, path, mean}) targets.add(() -> fixed);
    double[][] stride = new double[players][count];
    for (double[] row : stride) Arrays.setAll(row, k -> k < forward ? 0.4 : 0.2);
    double[] credit = new double[count], due = new double[count];
    for (int t = 0; t < Math.min(93, n + 14); t++) {
      int d = t % count;
      // @mechanism favour-successful-directions
      for (int k = 0; k < count; k++) due[k] += 0.4 + credit[k];
      for (int k = 0; t >= count && k < count; k++) if (due[k] > due[d]) d = k;
      due[d] = 0;
      // @end
      trail.add(best.clone());
      double[][] target = targets.get(d).get(), trial = new double[players][];
      for (int p = 0; p < players; p++) trial[p] = blendRow(best[p], target[p], stride[p][d]);
      double[] before = loss.clone();
      probe(game, trial, best, loss, split);
      credit[d] *= 0.5;
      for (int p = 0; p < players; p++) {
        if (loss[p] < before[p]) credit[d] += 0.5 / players;
        double factor = loss[p] < before[p] ? 1.2 : d < forward ? 0.45 : -0.6;
        stride[p][d] = Math.max(-0.6, Math.min(1, stride[p][d] * factor));
      }
    }
    // @mechanism select-among-centres
    if (split) for (double[][] prior : new double[][][] {best, linear, game.uniform()}) probe(game, centre(cost[0], prior), best, loss, true);
    // @end
    return best;
  }

  /** Levels both players against the rival's mixture, broadened towards recent policies. */
  private double[][] levelled(double[][][] cost, double[][] from, double risk, double breadth, double rate) {
    double[] recent = ramp(from[0].length);
    return new double[][] {
        level(cost[0], from[0], blendRow(from[1], recent, breadth), risk, rate),
        level(cost[1], from[1], blendRow(from[0], recent, breadth), risk, rate)};
  }

  /** Mirror descent on mean + risk * robust spread of the rivals' payoffs. */
  private double[] level(double[][] cost, double[] from, double[] rivals, double risk, double rate) {
    int n = from.length, steps = 80;
    double noise = evaluating ? 0.35 : 0;
    double[] w = Arrays.stream(from).map(x -> 0.98 * x + 0.02 / n).toArray(), velocity = new double[n];
    double[] q = normalize(Arrays.stream(rivals).map(x -> x * Math.exp(noise * random.nextGaussian())).toArray());
    double[] prior = q.clone();
    double trim = evaluating ? Math.max(0, 1.8 * random.nextDouble() - 0.6) : 0.5 * Math.min(1, n / 70.0);
    for (int step = 0; step < steps; step++) {
      double[] u = new double[n], g = new double[n];
      for (int i = 0; i < n; i++) for (int j = 0; j < n; j++) u[j] += w[i] * cost[i][j];
      // @mechanism discount-refuted-rivals
      if (step % 20 == 0) {
        double[] z = u.clone();
        standardize(z, q, -30);
        Arrays.setAll(q, j -> prior[j] / (1 + trim * Math.pow(Math.min(0, z[j]), 2)));
        normalize(q);
      }
      // @end
      standardize(u, q, -1.3);
      double centre = dot(u, q);
      for (int j = 0; j < n; j++) u[j] = q[j] * (1 + risk * (u[j] - centre));
      for (int i = 0; i < n; i++) g[i] = dot(cost[i], u);
      standardize(g, w, -3);
      for (int i = 0; i < n; i++) velocity[i] = 0.85 * velocity[i] + g[i];
      for (int i = 0; i < n; i++) w[i] *= Math.exp(-rate * (steps - step) / steps * velocity[i]);
      normalize(w);
    }
    return w;
  }

  /** Scores a trial in the full game and keeps whatever improves. */
  private void probe(MetaGame game, double[][] trial, double[][] best, double[] loss, boolean split) {
    var populations = game.populations().get();
    var evaluation = populations.evaluate(populations.aggregate(trial));
    for (int p = 0; p < trial.length; p++) {
      double value = split ? evaluation.bestResponseValue(1 - p) : evaluation.nashConv();
      if (value < loss[p]) best[p] = trial[p].clone();
      loss[p] = Math.min(loss[p], value);
    }
  }

  /** The rival's payoff by player, own policy and rival policy; null unless two-player constant-sum. */
  private double[][][] constantSumCosts(MetaGame game) {
    if (game.players() != 2) return null;
    int n = game.size(0);
    double[][][] cost = new double[2][n][n];
    double spread = 0, scale = 0;
    for (int i = 0; i < n; i++) for (int j = 0; j < n; j++) {
      double a = cost[0][i][j] = game.payoff(1, i, j), b = cost[1][j][i] = game.payoff(0, i, j);
      spread = Math.max(spread, Math.abs(a + b - cost[0][0][0] - cost[1][0][0]));
      scale = Math.max(scale, Math.abs(a) + Math.abs(b));
    }
    return spread <= 1e-6 * scale ? cost : null;
  }

  private static double[][] flat(MetaGame game, int n) {
    double[][] rows = new double[game.players()][game.size(0)];
    for (double[] row : rows) Arrays.fill(row, 0, n, 1d / n);
    return rows;
  }

  private static double[] ramp(int n) {
    return normalize(IntStream.rangeClosed(1, n).asDoubleStream().toArray());
  }

  /** Replaces values by their weighted z-scores, clipped to [low, 3]. */
  private static void standardize(double[] values, double[] weights, double low) {
    double mean = dot(values, weights), variance = 0;
    for (int j = 0; j < values.length; j++) variance += weights[j] * (values[j] - mean) * (values[j] - mean);
    double deviation = Math.sqrt(variance) + 1e-150;
    Arrays.setAll(values, j -> Math.max(low, Math.min(3, (values[j] - mean) / deviation)));
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int j = 0; j < a.length; j++) sum += a[j] * b[j];
    return sum;
  }

  private static double[][] blend(double[][] from, double[][] to, double share) {
    return IntStream.range(0, from.length).mapToObj(p -> blendRow(from[p], to[p], share)).toArray(double[][]::new);
  }

  private static double[] blendRow(double[] from, double[] to, double share) {
    return normalize(IntStream.range(0, from.length).mapToDouble(j -> Math.max(0, (1 - share) * from[j] + share * to[j])).toArray());
  }

  private static double[] normalize(double[] row) {
    double sum = Arrays.stream(row).sum();
    for (int j = 0; j < row.length; j++) row[j] = sum > 0 ? row[j] / sum : 1d / row.length;
    return row;
  }
}
