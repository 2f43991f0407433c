import java.util.*;
import org.spielforge.cfr.*;

/** Predictive CFR+ with step control, restarts and a ratcheted, extrapolated average. */
public final class Candidate implements CfrRules {
  private static final int BLOCKS = 12, HISTORY = 17;
  private static final double INF = Double.POSITIVE_INFINITY;
  private static final class Snap { // sequence-form strategies x, observed payoffs u and constants c
    final double[] x, u, c = new double[2]; int count;
    Snap(int n) { x = new double[n]; u = new double[n]; }
    void add(Snap o) { blend(o, 1.0 / ++count); }
    void blend(Snap o, double f) { move(x, o.x, f, 0, x.length); move(u, o.u, f, 0, u.length); move(c, o.c, f, 0, 2); }
  }
  private double t, average, discount, shrink, firstGap, turnGaps, smoothGap = 1, referenceGap = INF, jumpGap = INF;
  private int players, stateCount, size, block; private int[] start, first, offset, parent;
  private double[] lastRegret, agreement, scratch, bestValue = {INF, INF}; private double[][] pastX, pastR;
  private int[] streak; private boolean stalled; private double progressGap = INF, progressTime;
  private Snap now, epoch, incumbent, window; private final Snap[] blocks = new Snap[BLOCKS]; private boolean jumping;
  // @slot fields
  public Protocol protocol() {
    Protocol protocol = Protocol.TEXTBOOK;
    // @slot protocol
    return protocol;
  }
  public void startIteration(int iteration, int horizon) {
    t = iteration + 1; average = Math.pow(t, 5.0); discount = t * Math.sqrt(t) / (t * Math.sqrt(t) + 1); shrink = 1 - 0.8 / (t + 20);
    // @slot schedule
    smoothGap += firstGap > 0 ? (turnGaps / firstGap - smoothGap) / (8 + t / 60) : 0; turnGaps = 0;
  }
  private void build(InfoStates states, int n) {
    players = states.players(); start = new int[n]; parent = new int[n]; offset = new int[n + 1]; first = new int[players + 1];
    for (int p = 0; p < players; first[++p] = stateCount)
      states.topDown(p, s -> { start[s.index()] = size; parent[stateCount] = up(s); size += s.actions(); offset[++stateCount] = size; });
    lastRegret = new double[size]; agreement = new double[n]; scratch = new double[size]; streak = new int[n];
    if (players != 2) { pastX = new double[HISTORY][size]; pastR = new double[HISTORY][size]; return; }
    now = new Snap(size); epoch = new Snap(size); incumbent = new Snap(size); window = new Snap(size); Arrays.setAll(blocks, k -> new Snap(size));
  }
  private void readPlan(InfoState s, double[] x) { double reach = s.parent() < 0 ? 1.0 : x[up(s)]; for (int a = 0, o = start[s.index()]; a < s.actions(); a++) x[o + a] = reach * s.policy(a); }
  public void startTurn(int player, InfoStates states) {
    if (start == null) build(states, states.size());
    if (players != 2) {
      states.topDown(player, s -> { for (int a = 0; a < s.actions(); a++) scratch[start[s.index()] + a] = s.regret(a); });
      move(pastR[ago(0)], scratch, 1, lo(player), lo(player + 1)); turnGaps += fold(player, scratch, 0);
      if (t == 1) { firstGap = turnGaps; } return;
    }
    states.topDown(player, s -> {
      double mean = 0;
      for (int a = 0, o = start[s.index()]; a < s.actions(); a++) { now.u[o + a] = s.value(a); mean += s.policy(a) * now.u[o + a]; }
      if (s.parent() >= 0) now.u[up(s)] -= mean;
    });
    states.topDown(1 - player, s -> readPlan(s, now.x));
    now.c[player] = -dot(now.x, now.u) - now.c[1 - player]; // plays in which the mover never acts
  }
  public void accumulateRegret(InfoState s) {
    double keep = discount;
    // @slot state
    // @mechanism creep_release
    double along = 0, length = 0; int live = 0, at = s.index();
    for (int a = 0; a < s.actions(); a++) if (s.policy(a) > 0) { along += s.regret(a) * lastRegret[start[at] + a]; length += s.cumulativeRegret(a); live++; }
    streak[at] = live > 1 && along > 1e-24 * length * length ? streak[at] + 1 : 0;
    if (stalled && streak[at] > 12 && along < 1e-8 * length * length) keep *= 0.95; // frozen by old regrets: forget them fast
    else if (players == 2 && streak[at] > 20) keep *= 1 - 4 / (t + 200); // a long one-way drift earns a longer step
    // @end
    // @mechanism step_control
    int id = s.index(), o = start[id], support = 0; double inner = 0, mass = 0;
    for (int a = 0; a < s.actions(); a++) {
      double r = 0; if (s.policy(a) > 0) { r = s.regret(a); support++; }
      inner += r * lastRegret[o + a]; lastRegret[o + a] = r; mass += Math.abs(s.cumulativeRegret(a));
    }
    double g = 0.7 * agreement[id] + inner; agreement[id] = Math.abs(g) <= 1e-27 * mass * mass ? 0 : g;
    if (support > 1 && agreement[id] != 0) keep *= g < 0 ? 1.015 : shrink;
    // @end
    for (int a = 0; a < s.actions(); a++) {
      double old = s.cumulativeRegret(a) * keep, regret = s.regret(a);
      // @slot before_sum
      double sum = old + regret;
      // @slot after_sum
      s.setCumulativeRegret(a, Math.max(0, sum));
    }
  }
  public void accumulatePolicy(InfoState s) {
    double weight = average * s.reach();
    // @slot weight
    for (int a = 0; a < s.actions(); a++) {
      double mass = weight * s.policy(a);
      // @slot mass
      s.setCumulativePolicy(a, s.cumulativePolicy(a) + mass);
    }
  }
  public void nextPolicy(InfoState s) {
    for (int a = 0; a < s.actions(); a++) {
      double score = s.cumulativeRegret(a) + 0.6 * s.regret(a);
      // @slot score
      score = Math.max(0, score);
      // @slot shape
      s.setPolicy(a, score);
    }
    s.normalizePolicy();
  }
  public void endTurn(int player, InfoStates states) {
    if (players != 2) { states.topDown(player, s -> readPlan(s, pastX[ago(0)])); return; }
    if (jumping) states.topDown(player, s -> restart(s, window.x));
    if (player != 1) return;
    if (blocks[block].count >= Math.max(2, (int) (t / 40))) { block = (block + 1) % BLOCKS; blocks[block].count = 0; }
    blocks[block].add(now); epoch.add(now);
    if (jumping) { jumping = false; epoch.count = 0; }
    double gapNow = measure(now, incumbent, bestValue), bestGap = bestValue[0] + bestValue[1];
    // @mechanism stall_release
    if (t <= 2) firstGap = Math.max(firstGap, gapNow);
    if (bestGap < 0.5 * progressGap) { progressGap = bestGap; progressTime = t; }
    stalled = t - progressTime > 80 && bestGap < 1e-5 * firstGap && bestGap > 2e-14 * firstGap;
    // @end
    if ((long) t % 10 != 0) return;
    double gapMean = measure(epoch, incumbent, bestValue);
    for (int n : new int[] {12, 8, 5, 3}) measure(taper(n, window), incumbent, bestValue);
    // @mechanism early_extrapolation
    if (t <= 50) extrapolate(now, now, incumbent, bestValue, scratch);
    // @end
    // @mechanism staggered_jump
    if (t >= 60 && (long) t % 20 == 0 && gapNow > 1e-13 * Math.sqrt(dot(now.u, now.u))) {
      double[] value = {response(0, now, now, 0, scratch), response(1, now, now, 0, scratch)};
      window.blend(now, 1); extrapolate(now, now, window, value, scratch); // window holds the target until both have moved
      double gap = Math.abs(value[0] + value[1]);
      jumping = gap < 0.2 * Math.min(gapNow, gapMean) && gap < 0.5 * jumpGap && gap < bestValue[0] + bestValue[1];
      if (jumping) { referenceGap = jumpGap = gap; return; }
    }
    // @end
    if (t < 40 || epoch.count < 20 || !(gapMean < 0.25 * referenceGap || epoch.count >= 0.3 * t)) return;
    // @mechanism restart
    if (gapMean > 0 && gapMean < 0.7 * gapNow) { for (int p = 0; p < 2; p++) states.topDown(p, s -> restart(s, epoch.x)); now.blend(epoch, 1); }
    // @end
    referenceGap = Math.min(gapMean, gapNow); epoch.count = 0;
  }
  private void restart(InfoState s, double[] x) { // moves to the plan x, keeping the length of the regret vector
    int o = start[s.index()], n = s.actions(); double sum = total(s, x), rr = 0, qq = 0; if (sum <= 0) return;
    for (int a = 0; a < n; a++) { double r = s.cumulativeRegret(a), q = Math.max(0, x[o + a]) / sum; rr += r * r; qq += q * q; s.setPolicy(a, q); }
    for (int a = 0; a < n; a++) { s.setCumulativeRegret(a, Math.sqrt(rr / qq) * s.policy(a)); lastRegret[o + a] = 0; } s.normalizePolicy(); agreement[s.index()] = 0;
  }
  private Snap taper(int n, Snap out) { // a bell-shaped mean of the latest n blocks
    double sum = 0; for (int k = 0; k < n; k++) { double w = (k + 0.6) * (n - k - 0.4) * recent(k).count; sum += w; if (w > 0) out.blend(recent(k), w / sum); }
    return out;
  }
  private double fold(int p, double[] v, double value) { // adds p's best-response value; overwrites v
    for (int i = first[p + 1] - 1; i >= first[p]; i--) {
      double max = v[offset[i]]; for (int j = offset[i] + 1; j < offset[i + 1]; j++) if (v[j] > max) max = v[j];
      if (parent[i] < 0) value += max; else v[parent[i]] += max;
    }
    return value;
  }
  private double response(int p, Snap a, Snap b, double f, double[] v) { for (int j = lo(p), hi = lo(p + 1); j < hi; j++) v[j] = a.u[j] + f * (b.u[j] - a.u[j]); return fold(p, v, a.c[p] + f * (b.c[p] - a.c[p])); }
  private double measure(Snap s, Snap best, double[] values) { return offer(0, s, best, values, scratch) + offer(1, s, best, values, scratch); }
  private double offer(int p, Snap s, Snap best, double[] values, double[] v) { // averages s into best if that helps
    double own = response(p, s, s, 0, v), value = own, w = 1;
    for (double f = 0.5; f > 0.02 && values[p] < INF; f *= 0.4) { double m = response(p, best, s, f, v); if (m < value) { value = m; w = f; } else break; }
    if (!(value < values[p])) return own;
    values[p] = value; move(best.c, s.c, w, p, p + 1); move(best.u, s.u, w, lo(p), lo(p + 1)); move(best.x, s.x, w, lo(1 - p), lo(2 - p));
    return own;
  }
  public void endRun(InfoStates states) {
    // @mechanism multiplayer_extrapolation
    if (players != 2 && t > 2 * HISTORY && firstGap > 0) staggered(states);
    // @end
    if (now == null) return;
    Snap out = new Snap(size), mix = new Snap(size); double[] v = new double[size], value = bestValue.clone(); out.blend(incumbent, 1);
    for (int n = BLOCKS; n >= 1; n--) { taper(n, mix); for (int p = 0; p < 2; p++) offer(p, mix, out, value, v); }
    extrapolate(now, now, out, value, v);
    // @mechanism centred_anchors
    for (int n : new int[] {12, 8, 5, 3, 1, 0, 0}) {
      if (n > 0) { taper(n, mix); } else { mix.blend(out, 1); } extrapolate(mix, mix, out, value, v); extrapolate(mix, now, out, value, v);
    }
    // @end
    for (int p = 0; p < 2; p++) states.topDown(p, s -> publish(s, out.x));
  }
  private void publish(InfoState s, double[] x) { double sum = total(s, x); for (int a = 0; a < s.actions(); a++) s.setCumulativePolicy(a, sum > 0 ? Math.max(0, x[start[s.index()] + a]) / sum : s.policy(a)); }
  private double[] residual(int p, double[] x, double[] u, double[] v, double unit) { // indifference errors on the support of x
    double[] r = new double[lo(p + 1) - lo(p)]; move(v, u, 1, lo(p), lo(p + 1));
    for (int i = first[p + 1] - 1; i >= first[p]; i--) {
      double mass = 0, mean = 0; for (int j = offset[i]; j < offset[i + 1]; j++) { double q = Math.max(0, x[j]); mass += q; mean += q * v[j]; }
      if (mass > 0) for (int j = offset[i]; j < offset[i + 1]; j++) r[j - lo(p)] = Math.sqrt(Math.max(0, x[j])) * (v[j] - mean / mass) / unit;
      if (mass > 0 && parent[i] >= 0) v[parent[i]] += mean / mass;
    }
    return r;
  }
  private void extrapolate(Snap base, Snap guide, Snap out, double[] value, double[] v) { // signed block weights that give indifference
    double unit = Math.sqrt(dot(now.u, now.u)); Snap mix = new Snap(size);
    for (int p = 0; p < 2 && unit > 0; p++) {
      Snap[] pool = new Snap[BLOCKS]; int n = 0, from = lo(1 - p), to = lo(2 - p);
      for (int k = 0; k < BLOCKS; k++) { Snap b = recent(k); int j = from; while (j < to && (guide.x[j] > 0 || b.x[j] <= 0)) j++; if (b.count > 0 && j == to) pool[n++] = b; }
      double[][] tri = ridge(n, base == now ? 1e-16 : 1e-15), res = new double[n + 1][]; double[] row = new double[n + 1];
      for (int k = 0; k <= n; k++) res[k] = residual(p, guide.x, k < n ? pool[k].u : base.u, v, unit);
      for (int j = 0; j < res[n].length; j++) { for (int k = 0; k <= n; k++) row[k] = res[k][j]; absorb(tri, row); }
      for (int m = 1, pins = 0; m <= n; m++) {
        double[] w = solve(tri, m); double step = 1, dc = 0; int wall = -1; Arrays.fill(mix.x, 0); Arrays.fill(mix.u, 0);
        for (int k = 0; k < m; k++) {
          Snap b = pool[k]; dc += w[k] * (b.c[p] - base.c[p]);
          for (int j = 0; j < size; j++) { mix.x[j] += w[k] * (b.x[j] - base.x[j]); mix.u[j] += w[k] * (b.u[j] - base.u[j]); }
        }
        for (int j = from; j < to; j++) if (mix.x[j] < -1e-16) { double room = Math.max(0, base.x[j]) / -mix.x[j]; if (room < step) { step = room; wall = j; } }
        for (int j = 0; j < size; j++) { mix.x[j] = base.x[j] + step * mix.x[j]; mix.u[j] = base.u[j] + step * mix.u[j]; }
        mix.c[p] = base.c[p] + step * (dc + 1e-15 * unit * Math.sqrt(dot(w, w))); offer(p, mix, out, value, v); // charges for rounding
        // @mechanism boundary_pins
        boolean pin = m == n && wall >= 0 && out != window && out != incumbent && pins++ < Math.min(5, n - 1); // only for the result
        if (pin) { for (int k = 0; k <= n; k++) row[k] = 100 * ((k < n ? pool[k] : base).x[wall] - 0.002 * base.x[wall]); absorb(tri, row); m--; }
        // @end
      }
    }
  }
  private void staggered(InfoStates states) { // weights under which regrets and the middle players' moves cancel
    int n = HISTORY - 2; double bound = Math.max(1e-11, 0.01 * smoothGap);
    double[][] tri = ridge(n, 3e-16); double[] row = new double[n + 1], x = new double[size], r = new double[size];
    for (int p = 0; p < players; p++) for (int j = lo(p); j < lo(p + 1); j++) for (int kind = 0; kind < 2; kind++) {
      double w = Math.sqrt(plan(p, 0, j)) / firstGap;
      for (int k = 0; k <= n; k++) row[(k + n) % (n + 1)] = kind == 1 ? 0.05 * drift(p, k, j) : w > 0 ? w * pastR[ago(k)][j] : 0.05 * plan(p, k, j);
      absorb(tri, row);
    }
    for (int m = 0; m <= n; m++) {
      double[] w = solve(tri, m); double error = 2e-16 * Math.sqrt(dot(w, w));
      for (int p = 0; p < players; p++) for (int j = lo(p); j < lo(p + 1); j++) {
        double x0 = plan(p, 0, j), r0 = pastR[ago(0)][j], d0 = drift(p, 0, j), dx = 0, dr = 0, d = d0, curve = 0;
        for (int k = 0; k < m; k++) {
          double e = plan(p, k + 1, j) - x0; dx += w[k] * e; curve += Math.abs(w[k]) * e * e;
          dr += w[k] * (pastR[ago(k + 1)][j] - r0); d += w[k] * (drift(p, k + 1, j) - d0);
        }
        x[j] = x0 + dx; r[j] = (r0 + dr) / firstGap;
        error += 0.05 * Math.abs(d) + 0.02 * (curve + dx * dx) + 0.2 * Math.max(0, -x[j]) - Math.max(0, x[j]) * r[j];
      }
      for (int p = 0; p < players; p++) error += fold(p, r, 0);
      if (Math.abs(error) < bound) { bound = Math.abs(error); for (int p = 0; p < players; p++) states.topDown(p, s -> publish(s, x)); }
    }
  }
  private static void absorb(double[][] tri, double[] row) { // streaming QR; the last entry is the base point
    int n = tri.length; for (int k = 0; k < n; k++) row[k] -= row[n];
    for (int k = 0; k < n; k++) if (row[k] != 0) {
      double h = Math.sqrt(tri[k][k] * tri[k][k] + row[k] * row[k]), c = tri[k][k] / h, s = row[k] / h;
      for (int i = k; i <= n; i++) { double e = tri[k][i]; tri[k][i] = c * e + s * row[i]; row[i] = c * row[i] - s * e; }
    }
  }
  private static double[] solve(double[][] q, int m) { double[] w = new double[m]; for (int k = m - 1; k >= 0; k--) w[k] = -(q[k][q.length] + dot(w, q[k])) / q[k][k]; return w; }
  private static double[][] ridge(int n, double e) { double[][] m = new double[n][n + 1]; for (int k = 0; k < n; k++) m[k][k] = e; return m; }
  private int lo(int p) { return offset[first[p]]; }
  private int up(InfoState s) { return s.parent() < 0 ? -1 : start[s.parent()] + s.parentAction(); }
  private int ago(int k) { return ((int) t - k) % HISTORY; }
  private Snap recent(int k) { return blocks[(block + BLOCKS - k) % BLOCKS]; }
  private double plan(int p, int k, int j) { return pastX[ago(p == players - 1 ? k + 1 : k)][j]; }
  private double drift(int p, int k, int j) { return p == 0 || p == players - 1 ? 0 : plan(p, k, j) - plan(p, k + 1, j); }
  private double total(InfoState s, double[] x) { double m = 0; for (int a = 0; a < s.actions(); a++) m += Math.max(0, x[start[s.index()] + a]); return m; }
  private static void move(double[] a, double[] b, double f, int lo, int hi) { if (f == 1) System.arraycopy(b, lo, a, lo, hi - lo); else for (int i = lo; i < hi; i++) a[i] += f * (b[i] - a[i]); }
  private static double dot(double[] a, double[] b) { double s = 0; for (int i = 0; i < a.length; i++) s += a[i] * b[i]; return s; }
}
