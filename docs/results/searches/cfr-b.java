import java.util.*;
import org.spielforge.cfr.*;

/** Predictive CFR+ with self-tuning steps, extrapolated averages and verified restarts. */
public final class Candidate implements CfrRules {
  private static final int WINDOWS = 12, POLY = 12, LATEST = 13, M = 14, PERIOD = 25, WARM_UP = 250, HISTORY = 11;
  private static final double INF = Double.POSITIVE_INFINITY, MIN_GAIN = 0.5, MAX_GAIN = 24;
  private record Mix(double[] plan, double gap) {}
  private record Sample(double[] policy, double[] regret, double gap) {}
  private final List<Sample> history = new ArrayList<>(); // newest first
  private int players, size, count, phase, age, position, tries, window = 1, length = 4;
  private double t, discount, rate, rise, unit, scale, gap, reference, growth = 1, restartGap = INF;
  private boolean measuring, tuned, eager;
  private int[] offset, root; // player p's sequences start at root[p], the empty one
  private int[][] tree; // per state: first sequence, end, parent sequence
  private double[][][] column; // sums of own plans, and of the opponent's payoffs against them
  private double[] pending, last, gain, move, scores, seen, resume; private Mix saved, kept = new Mix(null, INF);
  // @slot fields
  public Protocol protocol() {
    Protocol protocol = Protocol.TEXTBOOK;
    // @slot protocol
    return protocol;
  }
  public void startIteration(int iteration, int horizon) {
    gap = 0; if (tries > 0) return; // checking a mix does not advance the schedule
    phase = (int) t % PERIOD; t++; discount = 1 - 1 / (1 + t * Math.sqrt(t));
    // @slot schedule
    // @mechanism eager_finish
    eager = finishing();
    // @end
    // @mechanism gap_gated_gain
    rate = players > 2 || (t > WARM_UP && kept.gap() > (tuned ? 1e-5 : 2e-4) * unit) ? 1 / Math.sqrt(1 + t / 400) : 0; tuned |= rate > 0;
    // @end
    measuring = players > 2 && phase >= PERIOD - 2; age += measuring ? 0 : 1;
    if (position == length) { position = 0; window++; length = Math.max(4, (int) (t / 22)); }
    if (position == 0 && column != null) for (double[][] c : column) Arrays.fill(c[window % WINDOWS], 0.0);
    rise = 0.5 - 0.5 * Math.cos(Math.PI * (position++ + 0.5) / length);
  }
  public boolean isExtraPass() { return measuring; }
  private boolean finishing() { return players == 2 && kept.gap() < 1e-7 * unit && kept.gap() > 1e-14 * unit; }
  public void accumulateRegret(InfoState s) {
    double keep = discount * (players == 2 && rate == 0 ? 1 - forgetting(s) : 1), step = gain[s.index()];
    // @slot state
    for (int a = 0; a < s.actions(); a++) {
      double old = s.cumulativeRegret(a) * keep, regret = step * s.regret(a);
      // @slot before_sum
      double sum = old + regret;
      // @slot after_sum
      s.setCumulativeRegret(a, Math.max(0, sum));
    }
  }
  private double forgetting(InfoState s) { // more where own reach is low, none while regrets oscillate
    double energy = 0, change = 0, total = column[s.player()][POLY][root[s.player()]];
    for (int a = 0, o = at(s); a < s.actions(); a++) {
      double r = s.regret(a), d = r - last[o + a]; last[o + a] = r;
      if (r > 0 || s.policy(a) > 0) { energy += r * r; change += d * d; }
    }
    double rare = total > 0 ? 1 - column[s.player()][POLY][above(s)] / total : 0;
    return change >= 0.1 * energy || energy <= 1e-28 * unit * unit ? 0 : 0.7 * rare * rare / (t + 30);
  }
  public void accumulatePolicy(InfoState s) {
    double weight = age * t * s.reach();
    // @slot weight
    for (int a = 0; a < s.actions(); a++) {
      double mass = weight * s.policy(a);
      // @slot mass
      s.setCumulativePolicy(a, s.cumulativePolicy(a) + mass);
    }
  }
  public void nextPolicy(InfoState s) {
    int i = s.index(), o = at(s), n = s.actions();
    double prediction = (tuned ? 0.5 : 0.25) * gain[i], total = 0, dot = 0, now = 0, before = 0;
    for (int a = 0; a < n; a++) {
      double score = s.cumulativeRegret(a) * discount + prediction * s.regret(a);
      // @slot score
      score = Math.max(0, score);
      // @slot shape
      scores[o + a] = score; total += score;
    }
    for (int a = 0; a < n; a++) {
      double p = total > 0 ? scores[o + a] / total : tuned ? s.policy(a) : 1.0 / n, d = p - s.policy(a), e = move[o + a];
      dot += d * e; now += d * d; before += e * e; move[o + a] = d; s.setPolicy(a, p);
    }
    double q = rate > 0 && now > 1e-30 && before > 1e-30 ? 2 * dot / (now + before) - 0.6 : 0; // positive in steady drift
    gain[i] = Math.max(MIN_GAIN, Math.min(MAX_GAIN, gain[i] * (1 + rate * q * (q > 0 ? 0.04 : 0.07))));
  }
  public void startTurn(int player, InfoStates states) {
    if (tree == null) build(states);
    if (players == 2) observe(player, 1 - player, states);
    if (!measuring) return;
    states.topDown(player, s -> { for (int a = 0; a < s.actions(); a++) { seen[at(s) + a] = s.regret(a); scale = Math.max(scale, Math.abs(s.value(a))); } });
    gap += respond(player, seen.clone());
  }
  public void endTurn(int player, InfoStates states) {
    if (measuring && player == players - 1) measure(states);
    // @mechanism certified_restart
    if (player == 0 && unit > 0 && position == length && window >= 12 && (window % 3 == 0 || eager)) {
      double now = value(0, column[0][LATEST]) + value(1, column[1][LATEST]);
      Mix mix = average(); kept = mix.gap() < kept.gap() ? mix : kept;
      boolean unstable = window % 6 == 0 && restartGap < 1e-5 * unit && now > 50 * restartGap;
      boolean better = now > 1e-13 * unit && mix.gap() < (window % 6 == 0 ? 0.15 : 0.02) * now;
      if (better && (unstable || mix.gap() < (window % 3 == 0 ? 0.5 : 0.1) * restartGap)) { restartGap = mix.gap(); growth = unstable ? 1.25 : 1; pending = mix.plan(); }
    }
    if (pending != null) states.topDown(player, s -> restart(s, pending, 0.1 * restartGap / unit));
    if (player == 1) pending = null;
    // @end
  }
  public void endRun(InfoStates states) {
    Mix mix = unit > 0 && t >= 4 ? average() : kept; double[] x = (mix.gap() < kept.gap() ? mix : kept).plan();
    if (x != null) all(states, s -> { for (int a = 0; a < s.actions(); a++) s.setCumulativePolicy(a, Math.max(0, x[at(s) + a]) + 1e-30 * s.policy(a)); });
  }
  private void measure(InfoStates states) { // the current policy, then the average, then any mixes
    double[] x = profile(states); if (gap <= kept.gap()) kept = new Mix(x, gap);
    history.add(0, new Sample(x, seen.clone(), gap)); if (history.size() > HISTORY) history.remove(HISTORY);
    if (tries > 0) { judge(states, x); return; }
    boolean first = phase == PERIOD - 2; saved = first ? new Mix(x, gap) : saved;
    double reached = Math.min(gap, saved.gap());
    boolean progress = reached <= 0.35 * restartGap, due = !first && (progress || age >= 0.36 * t);
    if (due) { restartGap = reached; age = 0; }
    all(states, s -> {
      double total = 0; for (int a = 0; a < s.actions(); a++) total += s.cumulativePolicy(a);
      for (int a = 0; a < s.actions(); a++) s.setPolicy(a, first && total > 0 ? s.cumulativePolicy(a) / total : saved.plan()[at(s) + a]);
      if (due) for (int a = 0; a < s.actions(); a++) s.setCumulativePolicy(a, 0);
      if (due && gap < (progress ? 1 : 0.3) * saved.gap()) restart(s, x, 0);
    });
    // @mechanism anderson_mixing
    if (!first && t >= 125 && kept.gap() > 1e-14 * scale) { resume = profile(states); reference = reached; mix(states, history.get(1)); }
    // @end
  }
  private void judge(InfoStates states, double[] x) { // adopt a clearly better mix, and go on while mixing helps
    boolean adopt = gap < 0.25 * reference && gap <= kept.gap();
    if (adopt) { resume = x; reference = gap; restartGap = gap; age = 0; }
    if (adopt) all(states, s -> { restart(s, x, 0); for (int a = 0; a < s.actions(); a++) s.setCumulativePolicy(a, 0); });
    if (tries < 5 && gap > 1e-14 * scale && (adopt || gap < (tries == 1 ? 0.9 : 0.7) * history.get(1).gap() && gap <= reference)) mix(states, history.get(0));
    else { tries = 0; all(states, s -> play(s, resume)); }
  }
  private void mix(InfoStates states, Sample base) { // the affine mix of past profiles with the least regrets on base's support
    double[] b = base.policy(), y = new double[size], x = b.clone(), error = new double[size + HISTORY];
    all(states, s -> { y[root[s.player()]] = 1; for (int a = 0; a < s.actions(); a++) y[at(s) + a] = y[above(s)] * b[at(s) + a]; });
    for (int i = 0; i < size; i++) { y[i] = Math.sqrt(y[i]); error[i] = y[i] * base.regret()[i] / scale; }
    List<double[]> basis = new ArrayList<>(); double[] ridge = new double[HISTORY];
    for (int k = 0; k < history.size(); k++) {
      Sample h = history.get(k); double[] r = new double[size + HISTORY]; double far = 0;
      for (int i = 0; i < size; i++) {
        r[i] = b[i] > 0 ? y[i] * (h.regret()[i] - base.regret()[i]) / scale : 0.05 * h.policy()[i];
        far = Math.max(far, y[i] * Math.abs(h.policy()[i] - b[i]));
      }
      r[size + k] = ridge[k] = 0.01 * far * far + 1e-5 * base.gap() / scale + 1e-17; // distant samples are less linear
      for (int pass = 0; pass < 2; pass++) for (double[] q : basis) add(r, q, -dot(r, q) / dot(q, q));
      if (dot(r, r) > 1e-60) { add(error, r, -dot(error, r) / dot(r, r)); basis.add(r); }
    }
    for (int k = 0; k < history.size(); k++) { // the ridge rows hold the weights
      double w = error[size + k] / ridge[k]; double[] h = history.get(k).policy();
      if (Double.isFinite(w)) for (int i = 0; i < size; i++) if (b[i] > 0) x[i] += w * (h[i] - b[i]);
    }
    tries++; all(states, s -> play(s, x));
  }
  private void all(InfoStates states, java.util.function.Consumer<InfoState> f) { for (int p = 0; p < players; p++) states.topDown(p, s -> f.accept(s)); }
  private void play(InfoState s, double[] x) { for (int a = 0; a < s.actions(); a++) s.setPolicy(a, Math.max(0, x[at(s) + a])); s.normalizePolicy(); }
  private double[] profile(InfoStates states) { double[] x = new double[size]; all(states, s -> { for (int a = 0; a < s.actions(); a++) x[at(s) + a] = s.policy(a); }); return x; }
  private void restart(InfoState s, double[] x, double threshold) {
    double sum = 0, norm = 0; for (int a = 0; a < s.actions(); a++) { sum += Math.max(0, x[at(s) + a]); norm += s.cumulativeRegret(a); }
    if (sum > threshold) for (int a = 0, i = at(s); a < s.actions(); a++, i++) {
      s.setPolicy(a, Math.max(0, x[i]) / sum); s.setCumulativeRegret(a, growth * norm * s.policy(a)); move[i] = 0;
    }
  }
  private void build(InfoStates states) {
    players = states.players(); offset = new int[states.size()]; root = new int[players + 1]; tree = new int[players][];
    for (int p = 0; p < players; p++) {
      int[] nodes = new int[3 * states.size()]; count = 0; size++;
      states.topDown(p, s -> { offset[s.index()] = size; size += s.actions(); nodes[count++] = at(s); nodes[count++] = size; nodes[count++] = above(s); });
      tree[p] = Arrays.copyOf(nodes, count); root[p + 1] = size;
    }
    gain = new double[states.size()]; Arrays.fill(gain, 1.0); move = new double[size]; scores = new double[size];
    if (players == 2) { column = new double[2][M][size]; last = new double[size]; } else seen = new double[size];
  }
  private int at(InfoState s) { return offset[s.index()]; }
  private int above(InfoState s) { return s.parent() < 0 ? root[s.player()] : offset[s.parent()] + s.parentAction(); }
  private double value(int p, double[] c) { return respond(1 - p, c.clone()) / c[root[p]]; }
  private static void add(double[] to, double[] v, double w) { for (int i = 0; i < to.length; i++) to[i] += w * v[i]; }
  private static double dot(double[] u, double[] v) { double d = 0; for (int i = 0; i < u.length; i++) d += u[i] * v[i]; return d; }
  private double[] mean(int p, double[] c) { double[] x = new double[size]; add(x, c, 1 / c[root[p]]); return x; }
  private void observe(int mover, int p, InfoStates states) { // the waiting player's plan, and the mover's payoffs against it
    double[] c = column[p][LATEST], previous = column[mover][LATEST]; Arrays.fill(c, 0.0); c[root[p]] = 1;
    states.topDown(p, s -> { for (int a = 0, o = at(s), up = above(s); a < s.actions(); a++) c[o + a] = c[up] * s.policy(a); });
    states.topDown(mover, s -> {
      for (int a = 0, o = at(s), up = above(s); a < s.actions(); a++) { double v = s.value(a); c[o + a] += v; c[up] -= v * s.policy(a); unit = Math.max(unit, Math.abs(v)); }
    });
    double rest = c[root[mover]]; // payoffs before the mover acts follow from the zero sum
    for (int i = root[p]; i < root[p + 1]; i++) rest -= c[i] * previous[i];
    c[root[mover]] = previous[root[mover]] > 0 && Math.abs(rest) > 1e-13 * unit ? rest : 0;
    add(column[p][POLY], c, t * t * t); add(column[p][window % WINDOWS], c, rise); add(column[p][(window - 1) % WINDOWS], c, 1 - rise);
  }
  private double respond(int p, double[] g) { // p's best-response value for sequence payoffs g, which it overwrites
    for (int j = tree[p].length - 3; j >= 0; j -= 3) {
      int top = tree[p][j]; for (int i = top + 1; i < tree[p][j + 1]; i++) if (g[i] > g[top]) top = i;
      g[tree[p][j + 2]] += g[top];
    }
    return g[root[p]];
  }
  private Mix average() { // each player's best average, plain or extrapolated
    double[] plan = new double[size], best = {INF, INF};
    for (int p = 0; p < 2; p++) for (double[] c : column[p]) if (c[root[p]] > 0) offer(p, mean(p, c), plan, best);
    // @mechanism indifference_extrapolation
    for (int p = 0; p < 2; p++) for (int mode = 0; mode < 3; mode++) fit(p, mode, plan, best);
    // @end
    // @mechanism incumbent_support
    if (finishing()) for (int p = 0; p < 2; p++) fit(p, 3, plan, best);
    // @end
    return new Mix(plan, Math.abs(best[0] + best[1]));
  }
  private void offer(int p, double[] x, double[] plan, double[] best) {
    double negative = 0; for (int i = root[p]; i < root[p + 1]; i++) negative += Math.max(0, -x[i]);
    double v = value(p, x) + 0.5 * negative * unit;
    if (v < best[p]) { best[p] = v; System.arraycopy(x, root[p], plan, root[p], root[p + 1] - root[p]); }
  }
  private void fit(int p, int mode, double[] plan, double[] best) { // QR least squares; one candidate per prefix of windows
    int recent = (window - 1) % WINDOWS, n = 0; double[][] basis = new double[M][], coef = new double[M][];
    double[] origin = mean(p, column[p][recent]), y = mean(1 - p, mode == 3 ? kept.plan() : column[1 - p][mode == 2 ? LATEST : recent]);
    if (mode == 3) for (int i = 0; i < size; i++) if (y[i] < 10 * kept.gap() / unit) y[i] = 0; // mass within the error is not support
    double[] error = residual(p, mode, origin.clone(), origin, y), w = new double[M], norm = new double[M];
    for (int k = 0; k < M; k++) {
      int id = k == 0 ? LATEST : k > WINDOWS ? POLY : Math.floorMod(window + 1 - k, WINDOWS);
      if (id == recent || !(column[p][id][root[p]] > 0)) continue;
      double[] r = mean(p, column[p][id]), c = new double[M]; add(r, origin, -1); c[id] = 1; residual(p, mode, r, origin, y);
      for (int j = 0; j < n; j++) { double h = dot(r, basis[j]) / norm[j]; add(r, basis[j], -h); add(c, coef[j], -h); }
      if (!((norm[n] = dot(r, r)) > 1e-31 * unit * unit * dot(c, c))) continue;
      double step = -dot(error, r) / norm[n]; add(error, r, step); add(w, c, step); basis[n] = r; coef[n++] = c;
      if (!(dot(w, w) < 1e6)) continue; // larger weights would amplify rounding
      double[] x = origin.clone();
      for (int j = 0; j < M; j++) if (w[j] != 0) {
        double[] v = column[p][j]; double inverse = 1 / v[root[p]];
        for (int i = 0; i < size; i++) x[i] += w[j] * (v[i] * inverse - origin[i]);
      }
      offer(p, x, plan, best);
    }
  }
  private double[] residual(int p, int mode, double[] g, double[] own, double[] y) { // weighted opposing regrets, and own abandoned mass
    int[] nodes = tree[1 - p];
    for (int j = nodes.length - 3; j >= 0; j -= 3) {
      double v = 0, reach = y[nodes[j + 2]];
      if (reach > 0) for (int i = nodes[j]; i < nodes[j + 1]; i++) v += y[i] / reach * g[i];
      g[nodes[j + 2]] += v;
      for (int i = nodes[j]; i < nodes[j + 1]; i++) g[i] = (g[i] - v) * (mode == 0 ? Math.sqrt(y[i]) : mode == 1 ? y[i] : y[i] / (y[i] + 1e-4));
    }
    for (int i = root[p]; i < root[p + 1]; i++) g[i] *= own[i] > 0 ? 0 : 0.3 * unit;
    g[root[1 - p]] = 0; return g;
  }
}
