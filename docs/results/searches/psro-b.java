import java.util.*;
import org.spielforge.game.*;
import org.spielforge.psro.*;

/** Level steps in training, and an audited report from replayed mixtures and curved cuts. */
public final class Candidate implements MetaSolver {
  private interface Payoffs { double[][] at(double[][] x); }
  private final List<double[][]> history = new ArrayList<>(), submitted = new ArrayList<>();
  private boolean evaluating, opposed;
  private double largestGap;

  @Override public MetaSolver evaluator() { Candidate other = new Candidate(); other.evaluating = true; return other; }
  @Override public double[][] solve(MetaGame game, int iteration) {
    int players = game.players(), n = game.size(0);
    if (history.isEmpty() && players == 2 && game.populations().isPresent()) opposed = Boolean.TRUE.equals(game.populations().get().game().constantSum());
    Payoffs oracle = x -> { double[][] u = new double[players][n]; for (int p = 0; p < players; p++) game.payoffs(p, x, u[p]); return u; };
    double[][][] table = new double[2][n][n];
    if (opposed) for (int i = 0; i < n; i++) for (int j = 0; j < n; j++) { table[0][i][j] = game.payoff(0, i, j); table[1][j][i] = game.payoff(1, i, j); }
    if (!evaluating) return train(oracle, table, players, n);
    double[][] nash = equilibrium(oracle, blend(game.uniform(), game.uniform(), 1), 9000);
    if (n < 3 || game.populations().isEmpty()) return nash;
    history.clear(); submitted.clear(); largestGap = 0;
    // @mechanism replay
    for (int t = 1; opposed && t < n; t++) {
      double[][][] part = new double[2][t][];
      for (int p = 0; p < 2; p++) for (int i = 0; i < t; i++) part[p][i] = Arrays.copyOf(table[p][i], t);
      train(x -> new double[][] {apply(part[0], x[1]), apply(part[1], x[0])}, part, 2, t);
    }
    // @end
    return submitted.isEmpty() ? report(game, nash) : polish(game, table, nash);
  }
  private double[][] train(Payoffs oracle, double[][][] table, int players, int size) {
    double[][] fresh = new double[players][size];
    for (double[] row : fresh) { Arrays.setAll(row, j -> Math.pow(0.6, size - 1 - j) + 0.4 / size); normalise(row); }
    double[][] start = blend(fresh, history.isEmpty() ? fresh : history.get(history.size() - 1), 1), nash = equilibrium(oracle, start, 450), result = nash;
    double remaining = gap(start, oracle.at(start)); largestGap = Math.max(largestGap, remaining);
    // @mechanism fading_exploration
    if (largestGap > 0) result = blend(nash, fresh, Math.min(0.25, 2 * remaining / largestGap));
    // @end
    // @mechanism audited_training
    if (opposed && !history.isEmpty() && size >= 24 && (size > 72 || size % 6 != 0)) {
      Side[] sides = {new Side(table[1], 0, nash[0], submitted), new Side(table[0], 1, nash[1], submitted)};
      double total = sides[0].slack() + sides[1].slack(), r = largestGap > 0 ? total / largestGap : 0;
      result = new double[2][];
      for (int p = 0; p < 2; p++) {
        double[] x = sides[p].centre(0.5 * Math.max(sides[p].slack(), 0.1 * total));
        x = sides[p].project(mix(x, fresh[p], Math.min(0.1, 0.5 * r)), size > 85 ? 0.4 : 0.3);
        result[p] = mix(x, fresh[p], Math.min(0.15, 0.03 * r + 4 * r * r));
      }
    }
    // @end
    history.add(nash); submitted.add(blend(result, result, 0)); return result;
  }
  /** Restarted extragradient. A random probe gives the unit of payoff and reveals duplicates. */
  private static double[][] equilibrium(Payoffs oracle, double[][] start, int steps) {
    int players = start.length, size = start[0].length, restartStep = 0; Random random = new Random(1);
    double[][] x = blend(start, start, 0), probe = new double[players][size], average = x, best = x;
    for (double[] row : probe) Arrays.setAll(row, j -> 0.1 + random.nextDouble());
    double[][] signature = oracle.at(blend(probe, probe, 0)); double scale = 0;
    for (double[] row : signature) for (double v : row) scale = Math.max(scale, Math.abs(v - row[0]));
    if (scale < 1e-100) return x;
    boolean[][] duplicate = new boolean[players][size];
    for (int p = 0; p < players; p++) for (int j = 1; j < size; j++) for (int k = 0; k < j; k++)
      if (!duplicate[p][j] && Math.abs(signature[p][j] - signature[p][k]) < 1e-12 * scale) { duplicate[p][j] = true; x[p][k] += x[p][j]; x[p][j] = 0; }
    double rate = 1 / scale, mass = 0, bestGap = Double.POSITIVE_INFINITY, restartGap = bestGap;
    // @slot setup
    // @slot budget
    for (int step = 1; step <= steps; step++) {
      double[][] here = oracle.at(x); double currentGap = gap(x, here), error = 0, distance = 0;
      if (currentGap < 1e-10 * scale) return x;
      if (step > steps / 2 && currentGap < bestGap) { bestGap = currentGap; best = x; }
      if (step % 25 == 0) {
        double averageGap = gap(average, oracle.at(average)), lower = Math.min(averageGap, currentGap);
        if (step > steps / 2 && averageGap < bestGap) { bestGap = averageGap; best = average; }
        if (lower < 0.3 * restartGap || step - restartStep >= Math.max(200, 0.4 * step)) {
          restartGap = lower; restartStep = step; mass = 0;
          if (averageGap < currentGap) { x = average; continue; }
        }
      }
      // @slot step
      double[][] y = ascend(x, here, rate, duplicate), ahead = oracle.at(y), z = ascend(x, ahead, rate, duplicate);
      for (int p = 0; p < players; p++) for (int j = 0; j < size; j++) {
        double gain = ahead[p][j] - here[p][j];
        // @slot gain
        double move = y[p][j] - x[p][j], correction = z[p][j] - y[p][j], score = gain * correction;
        // @slot score
        error += score; distance += move * move + correction * correction;
      }
      if (rate * error > 0.42 * distance) { rate *= 0.7; continue; }
      x = z; mass += rate; average = blend(average, y, rate / mass); rate = Math.min(1.02 * rate, 1e4 / scale);
    }
    // @slot result
    return best;
  }
  /** Greedy search on true NashConv, for games that are not two-player constant-sum. */
  private static double[][] report(MetaGame game, double[][] best) {
    var populations = game.populations().get(); Random random = new Random(3); double lowest = Double.POSITIVE_INFINITY;
    for (int trial = 0, n = best[0].length; trial < 90; trial++) {
      double[][] target = new double[best.length][n];
      for (int p = 0; p < best.length; p++) for (int j = 0; j < n; j++)
        target[p][j] = trial < 9 ? Math.pow((j + 1.0) / n, 1 << trial % 4) : (best[p][j] + 0.1 / n) * Math.exp(random.nextGaussian());
      double[][] x = blend(best, target, trial == 0 ? 0 : trial < 5 ? 0.2 : trial < 9 ? 0.06 : 0.3 * random.nextDouble());
      double loss = populations.evaluate(populations.aggregate(x)).nashConv();
      if (loss < lowest) { lowest = loss; best = x; }
    }
    return best;
  }
  /** 96 true evaluations. Only a mixture that was really evaluated can be reported. */
  private double[][] polish(MetaGame game, double[][][] table, double[][] nash) {
    var populations = game.populations().get(); Random random = new Random(7); int count = submitted.size();
    Side[] sides = {new Side(table[1], 0, nash[0], submitted), new Side(table[0], 1, nash[1], submitted)};
    double[] temperatures = {0.2, 0.5, 1.5}, levels = {0.12, 0.35, 0.7}, lowest = {1e300, 1e300};
    double[][] result = nash.clone();
    for (int trial = 0; trial < 96; trial++) {
      int phase = trial < 18 ? -1 : trial % 6; double[][] candidate = new double[2][];
      for (int p = 0; p < 2; p++) {
        Side s = sides[p]; double u = random.nextDouble(), kind = random.nextDouble();
        double[] x = s.centre(s.slack() * (trial < 12 ? temperatures[trial / 3 % 3] : 0.02 * Math.pow(10, u))), mean = new double[s.n];
        // @mechanism certificate_centre
        if (trial == 10 || trial == 11) for (int t = 0; t < count; t++) add(mean, s.points.get(t), nash[1 - p][t + 1] * (t + 1));
        // @end
        if (trial == 12 || trial == 13) for (int t = 0; t < count; t++) add(mean, history.get(t)[p], Math.pow(trial == 12 ? 0.94 : 0.8, count - t));
        if (normalise(mean)) x = mix(s.best, s.project(mean, 0.3), trial == 10 ? 1 : 0.35);
        int t = count - 1 - (int) (Math.min(count, kind < 0.6 ? 25 : 65) * Math.pow(u, 1.3));
        double[] target = kind < 0.35 ? s.project(s.best, 0.05 + 0.4 * u) : s.project(kind < 0.6 ? Arrays.copyOf(history.get(t)[p], s.n) : s.points.get(t), 0.5);
        // @mechanism curved_cuts
        if (trial >= 14 && trial < 18) x = mix(s.best, s.curved(0.95 - 0.2 * (trial - 14)), 0.6);
        if (phase % 3 == 0 && kind < 0.2) target = s.curved(0.3 + 0.6 * u);
        // @end
        if (phase % 3 == 0) { s.origin = s.best; x = mix(s.best, target, s.reach * (0.6 + 0.8 * random.nextDouble())); }
        if (phase % 3 == 1) x = mix(s.origin, s.last, s.improved ? 2 : -0.6);
        // @mechanism triangulation
        if (phase == 2 || phase == 5 && trial % 12 == 11) x = s.triangulate(0.2 * Math.pow(20, u));
        // @end
        candidate[p] = trial == 0 ? nash[p] : trial == 1 ? s.best : s.project(x, trial < 12 ? levels[trial % 3] : 0.95);
      }
      var evaluation = populations.evaluate(populations.aggregate(candidate));
      for (int p = 0; p < 2; p++) {
        Side s = sides[p]; boolean before = s.improved; double loss = evaluation.bestResponseValue(1 - p);
        s.note(candidate[p], loss);
        if (loss < lowest[p]) { lowest[p] = loss; result[p] = candidate[p]; }
        if (phase % 3 == 1) s.reach = Math.max(0.04, Math.min(0.5, s.reach * (before || s.improved ? 1.2 : 0.8)));
      }
      if (lowest[0] + lowest[1] - sides[0].lower - sides[1].lower < 1e-10 * sides[0].unit) break;
    }
    return result;
  }
  /** One player's known exploiters, and the mixtures whose loss is known. */
  private static final class Side {
    final int n; final double[][] cuts, metric, directions, gram;
    final List<double[]> points = new ArrayList<>(); final List<Double> losses = new ArrayList<>();
    double[] nash, best, origin, last; double unit, lower, upper = Double.POSITIVE_INFINITY, reach = 0.25; boolean improved;
    Side(double[][] opponent, int p, double[] solution, List<double[][]> past) {
      n = solution.length; cuts = opponent; nash = solution; best = solution; metric = new double[n][n]; directions = new double[2 * n][]; gram = new double[2 * n][];
      double[][] normals = new double[2 * n][n]; double variance = 0, weight = 2 / (n * (n + 1.0)), ridge = 0.15;
      for (int j = 0; j < n; j++) {
        Arrays.fill(normals[j], -Arrays.stream(cuts[j]).sum() / n); add(normals[j], cuts[j], 1);
        variance += weight * (j + 1) * dot(normals[j], normals[j]) / n;
      }
      unit = variance > 0 ? Math.sqrt(variance) : 1; lower = model(solution);
      for (double[][] mixtures : past) { double[] x = Arrays.copyOf(mixtures[p], n); note(x, model(x)); } // Their best responses are known.
      for (int j = 0; j < n; j++) for (int i = 0; i < n; i++) normals[j][i] /= unit;
      for (int j = 0; j < n; j++) for (int i = 0; i < n; i++) add(metric[i], normals[j], weight * (j + 1) * normals[j][i]);
      for (int i = 0; i < n; i++) { metric[i][i] += ridge; normals[n + i][i] = -1; }
      double[][] inverse = invert(metric);
      for (double[] row : inverse) for (int i = 0; i < n; i++) row[i] -= 1 / (ridge * n);
      for (int k = 0; k < 2 * n; k++) { directions[k] = apply(inverse, normals[k]); gram[k] = apply(normals, directions[k]); }
    }
    double model(double[] x) { return Arrays.stream(apply(cuts, x)).max().getAsDouble(); }
    double slack() { return Math.max(0, upper - lower); }
    double[] offset(double[] x) { double[] d = x.clone(); add(d, best, -1); return d; }
    void note(double[] x, double loss) { points.add(x); losses.add(loss); last = x; improved = loss < upper; if (improved) { upper = loss; best = x; } }
    double[] centre(double temperature) {
      double[] x = new double[n]; double width = Math.max(temperature, 1e-12 * unit);
      for (int k = 0; k < points.size(); k++) add(x, points.get(k), Math.exp((upper - losses.get(k)) / width));
      return normalise(x) ? x : best.clone();
    }
    /** Minimax against exploiters that gain with the distance from the mixture they answered. */
    double[] curved(double share) {
      double[][] pulls = new double[n][n]; double[] bend = new double[n], square = new double[n], reply = new double[n], away = offset(nash);
      double floor = 1e-12 + 0.03 * dot(away, apply(metric, away));
      for (int j = 1; j < n; j++) {
        double[] move = offset(points.get(j - 1)); pulls[j] = apply(metric, move); square[j] = dot(move, pulls[j]); reply[j] = j * j;
        bend[j] = share * Math.max(0, upper - dot(cuts[j], best)) / (square[j] + floor);
      }
      return equilibrium(x -> {
        double[][] u = new double[2][n]; double[] d = offset(x[0]), pull = apply(metric, d); double q = dot(d, pull);
        for (int j = 0; j < n; j++) {
          u[1][j] = dot(cuts[j], x[0]) + bend[j] * (q - 2 * dot(pulls[j], d) + square[j]);
          if (x[1][j] > 0) for (int i = 0; i < n; i++) u[0][i] -= x[1][j] * (cuts[j][i] + 2 * bend[j] * (pull[i] - pulls[j][i]));
        }
        return u;
      }, new double[][] {best, reply}, 1000)[0];
    }
    /** Fits a bowl to the squared excess losses, trusting good nearby audits most, and returns its bottom. */
    double[] triangulate(double noise) {
      if (slack() < 1e-9 * unit) return best;
      int count = points.size(); double[] q = new double[count], rise = new double[count], x = best.clone();
      double[][] moves = points.stream().map(v -> offset(v)).toArray(double[][]::new), system = new double[count][];
      for (int k = 0; k < count; k++) {
        system[k] = apply(moves, apply(metric, moves[k])); q[k] = system[k][k]; rise[k] = Math.pow((losses.get(k) - lower) / slack(), 2) - 1;
        system[k][k] += noise * q[k] * (0.1 + 3 * rise[k]) + 1e-14;
      }
      double[][] inverse = invert(system); double[] a = apply(inverse, q), b = apply(inverse, rise); double curvature = dot(q, b) / dot(q, a);
      if (curvature > 0) for (int k = 0; k < count; k++) add(x, moves[k], (a[k] - b[k] / curvature) / 2);
      return x;
    }
    /** The nearest mixture that concedes at most this part of the slack to known exploiters. */
    double[] project(double[] from, double part) {
      double level = lower + part * slack(), tolerance = 1e-12 + 1e-5 * slack() / unit, change = 1e300;
      double[] excess = new double[2 * n], multipliers = new double[2 * n], x = from.clone();
      Arrays.setAll(excess, k -> k < n ? (dot(cuts[k], from) - level) / unit : -from[k - n]);
      for (int sweep = 0; sweep < 1500 && change >= tolerance; sweep++) {
        change = 0;
        for (int k = 0; k < 2 * n; k++) {
          double delta = gram[k][k] > 1e-10 ? Math.max(-multipliers[k], 1.4 * excess[k] / gram[k][k]) : 0;
          if (delta != 0) { multipliers[k] += delta; add(excess, gram[k], -delta); change = Math.max(change, Math.abs(delta) * gram[k][k]); }
        }
      }
      for (int k = 0; k < 2 * n; k++) add(x, directions[k], -multipliers[k]);
      if (!normalise(x)) return nash.clone();
      double reached = model(x); return reached > level ? mix(x, nash, Math.min(1, (reached - level) / (reached - lower))) : x;
    }
  }
  private static double[][] invert(double[][] matrix) {
    double[][] a = Arrays.stream(matrix).map(row -> row.clone()).toArray(double[][]::new);
    for (int k = 0; k < a.length; k++) {
      double pivot = a[k][k]; a[k][k] = 1; for (int i = 0; i < a.length; i++) a[k][i] /= pivot;
      for (int i = 0; i < a.length; i++) if (i != k) { double f = a[i][k]; a[i][k] = 0; add(a[i], a[k], -f); }
    }
    return a;
  }
  /** A gradient step, projected on the simplex of distinct policies. */
  private static double[][] ascend(double[][] x, double[][] u, double rate, boolean[][] duplicate) {
    double[][] out = new double[x.length][x[0].length];
    for (int p = 0; p < x.length; p++) {
      double[] row = out[p]; double threshold = Double.NEGATIVE_INFINITY;
      for (int j = 0; j < row.length; j++) row[j] = duplicate[p][j] ? threshold : x[p][j] + rate * (u[p][j] - u[p][0]);
      for (int support = row.length + 1; ; ) {
        double sum = 0; int count = 0; for (double v : row) if (v > threshold) { sum += v; count++; }
        if (count == 0 || count >= support) break;
        support = count; threshold = (sum - 1) / count;
      }
      for (int j = 0; j < row.length; j++) row[j] = Math.max(0, row[j] - threshold);
    }
    return blend(out, out, 0);
  }
  private static double[][] blend(double[][] a, double[][] b, double share) {
    double[][] out = new double[a.length][a[0].length];
    for (int p = 0; p < a.length; p++) { add(out[p], a[p], (1 - share) / Arrays.stream(a[p]).sum()); add(out[p], b[p], share / Arrays.stream(b[p]).sum()); }
    return out;
  }
  private static double gap(double[][] x, double[][] u) { double g = 0; for (int p = 0; p < x.length; p++) g += Arrays.stream(u[p]).max().getAsDouble() - dot(x[p], u[p]); return Math.max(0, g); }
  private static boolean normalise(double[] x) { Arrays.setAll(x, i -> Math.max(0, x[i])); double s = Arrays.stream(x).sum(); Arrays.setAll(x, i -> x[i] / s); return s > 0 && Double.isFinite(s); }
  private static double[] mix(double[] a, double[] b, double s) { double[] x = new double[a.length]; add(x, a, 1 - s); add(x, b, s); return x; }
  private static double[] apply(double[][] a, double[] x) { return Arrays.stream(a).mapToDouble(row -> dot(row, x)).toArray(); }
  private static double dot(double[] a, double[] b) { double s = 0; for (int i = 0; i < a.length; i++) s += a[i] * b[i]; return s; }
  private static void add(double[] to, double[] x, double f) { for (int i = 0, n = Math.min(to.length, x.length); i < n; i++) to[i] += f * x[i]; }
}
