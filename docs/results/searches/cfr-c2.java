import java.util.*;
import org.spielforge.cfr.*;
/** Predictive CFR+ with measured restarts, monotone averages, and verified leaps that also cross plateaus. */
public final class Candidate implements CfrRules {
  private enum Mode { LEARN, CURRENT, EPOCH, LEAP, DRIFT }
  private static final int PERIOD = 25, K = 8, BLOCK = 9;
  private static final double UNKNOWN = Double.POSITIVE_INFINITY;
  private static final double[] WEIGHTS = {1, 0.2, 0.5, 0.06}, RATES = {1, 0.25, 0.1};
  private static final class Node {
    final double[] regret, policy, move, below, trial, best;
    double scale = 1; int reversals, first, parent; // first and parent are sequence numbers; 0 is the root
    Node(int n) { regret = new double[n]; policy = new double[n]; move = new double[n]; below = new double[n]; trial = new double[n]; best = new double[n]; Arrays.fill(policy, 1.0 / n); }
  }
  private static final class Side { // rows: newest, smoothed, twice smoothed, kept, epoch, K blocks
    final List<Node> order = new ArrayList<>();
    int size = 1, visits; double[][] plan, seen; double[] work; double bound = UNKNOWN;
    double response(int row, double w) {
      for (int i = 0; i < size; i++) work[i] = (1 - w) * seen[3][i] + w * seen[row][i];
      for (int k = order.size() - 1, end = size; k >= 0; k--) {
        Node d = order.get(k); double top = work[d.first];
        for (int i = d.first + 1; i < end; i++) if (work[i] > top) top = work[i];
        work[d.parent] += top; end = d.first;
      }
      return work[0];
    }
  }
  private Node[] nodes; private Side[] sides; private Mode mode = Mode.LEARN;
  private int clock, turns, epochAge, nextLeap, nextDrift, failures, lastProgress; private boolean freeGap;
  private double t, discount, shrink, gap, magnitude, lowSum = UNKNOWN, highSum = -UNKNOWN, floor = 0.002, stride = 256;
  private double currentGap = UNKNOWN, epochGap = UNKNOWN, bestGap = UNKNOWN, residual = UNKNOWN, milestone = UNKNOWN;
  // @slot fields
  @Override public Protocol protocol() {
    Protocol protocol = Protocol.TEXTBOOK;
    // @slot protocol
    return protocol;
  }
  @Override public void startIteration(int iteration, int horizon) {
    clock++; turns = 0; gap = 0; discount = 1;
    if (mode == Mode.LEARN) { t++; epochAge++; }
    if (bestGap < 0.5 * milestone) { milestone = bestGap; lastProgress = clock; }
    shrink = 1 - 0.042 / (1 + t / 300);
    // @slot schedule
    // @mechanism early_discount
    if (t <= 40) discount = 1 - 1 / (t * Math.sqrt(t) + 1);
    // @end
    // @mechanism plateau_step_release
    if (stalled()) floor = Math.max(1e-4, floor * 0.995);
    // @end
  }
  private boolean unsolved() { return constantSum() && bestGap > 1e-14 * magnitude; }
  private boolean stalled() { return unsolved() && clock - lastProgress > 250; }
  private boolean constantSum() { return lowSum != UNKNOWN && highSum - lowSum <= 1e-11 * magnitude; }
  @Override public boolean isExtraPass() { return mode != Mode.LEARN; }
  @Override public void startTurn(int player, InfoStates states) {
    if (nodes == null) {
      nodes = new Node[states.size()]; sides = new Side[states.players()];
      for (int p = 0; p < sides.length; p++) {
        Side side = sides[p] = new Side();
        states.topDown(p, s -> {
          Node d = nodes[s.index()] = new Node(s.actions());
          d.parent = s.parent() < 0 ? 0 : nodes[s.parent()].first + s.parentAction();
          d.first = side.size; side.size += s.actions(); side.order.add(d);
        });
        side.plan = new double[5 + K][side.size]; side.seen = new double[5 + K][side.size]; side.work = new double[side.size];
      }
    }
    // @mechanism monotone_split_average
    if (sides.length == 2) average(player, states);
    // @end
    if (mode != Mode.LEARN) { states.bottomUp(player, s -> measure(s)); return; }
    // @mechanism free_exact_gap
    freeGap = states.players() == 2;
    if (freeGap) { gap = 0; states.bottomUp(player, s -> measure(s)); currentGap = gap + Math.max(0, residual); residual = gap; keepIfBest(currentGap); }
    // @end
    states.bottomUp(player, s -> learn(s));
  }
  private void average(int player, InfoStates states) { // admits recent play only if that is less exploitable
    Side me = sides[player], other = sides[1 - player]; double[] r = me.seen[0], x = other.plan[0]; r[0] = 0; x[0] = 1;
    states.topDown(player, s -> {
      int first = nodes[s.index()].first, n = s.actions();
      for (int a = 0; a < n; a++) r[first + a] = s.regret(a);
      if (s.parent() < 0) for (int a = 0; a < n; a++) r[0] += s.policy(a) * s.value(a);
    });
    for (Node d : other.order) for (int a = 0; a < d.policy.length; a++) x[d.first + a] = x[d.parent] * (mode == Mode.LEARN ? d.policy[a] : d.trial[a]);
    for (int row = 0; row < 3; row++) {
      if (row > 0) blend(player, row, row - 1, me.visits == 0 ? 1 : RATES[row]);
      double w = me.visits == 0 || mode != Mode.LEARN ? 1 : WEIGHTS[(me.visits + row) & 3], value = me.response(row, w);
      magnitude = Math.max(magnitude, Math.abs(value));
      if (value < me.bound) { me.bound = value; blend(player, 3, row, w); }
    }
    me.visits++;
    if (mode == Mode.LEARN) { blend(player, 4, 0, 2.0 / (epochAge + 1)); blend(player, 5 + ((int) t / BLOCK) % K, 0, 1.0 / ((int) t % BLOCK + 1)); }
    else if (turns == 1) { double sum = r[0] + other.seen[0][0]; lowSum = Math.min(lowSum, sum); highSum = Math.max(highSum, sum); }
  }
  private void blend(int p, int to, int from, double w) { mix(sides[p].seen[to], sides[p].seen[from], w); mix(sides[1 - p].plan[to], sides[1 - p].plan[from], w); }
  private static void mix(double[] x, double[] y, double w) { for (int i = 0; i < x.length; i++) x[i] = (1 - w) * x[i] + w * y[i]; }
  private static void add(double[] x, double[] y, double w) { for (int i = 0; i < x.length; i++) x[i] += w * y[i]; }
  private double combine(int p, double[] c, double sum) { // puts a mix of the blocks in row 0; returns p's response value
    Side me = sides[p], other = sides[1 - p]; Arrays.fill(me.seen[0], 0); Arrays.fill(other.plan[0], 0);
    for (int j = 0; j < K; j++) { add(me.seen[0], me.seen[5 + j], c[j] / sum); add(other.plan[0], other.plan[5 + j], c[j] / sum); }
    return me.response(0, 1);
  }
  private double extrapolate(int p) { // the affine mix of the opponent's blocks that leaves p most indifferent
    Side me = sides[p]; double[] reach = me.work, c = new double[K]; double[][] e = new double[K][], g = new double[K][K]; reach[0] = 1;
    for (Node d : me.order) for (int a = 0; a < d.policy.length; a++) reach[d.first + a] = reach[d.parent] * d.policy[a];
    for (int i = 0; i < me.size; i++) reach[i] = Math.sqrt(reach[i]);
    for (int j = 0; j < K; j++) {
      double[] r = e[j] = me.seen[5 + j].clone();
      for (int k = me.order.size() - 1; k >= 0; k--) { // advantages under the current policy
        Node d = me.order.get(k); double v = 0;
        for (int a = 0; a < d.policy.length; a++) v += d.policy[a] * r[d.first + a];
        for (int a = 0; a < d.policy.length; a++) r[d.first + a] -= v;
        r[d.parent] += v;
      }
      for (int k = 0; k <= j; k++) { for (int i = 1; i < me.size; i++) g[j][k] += reach[i] * r[i] * e[k][i]; g[k][j] = g[j][k]; }
      g[j][j] *= 1 + 1e-7; c[j] = 1;
    }
    for (int j = 0; j < K; j++) { // eliminate in the K by K normal equations
      if (!(g[j][j] > 0)) return UNKNOWN;
      for (int k = 0; k < K; k++) if (k != j) { double f = g[k][j] / g[j][j]; c[k] -= f * c[j]; for (int i = j; i < K; i++) g[k][i] -= f * g[j][i]; }
    }
    double sum = 0; for (int j = 0; j < K; j++) { c[j] /= g[j][j]; sum += c[j]; }
    return sum > 0 && sum < UNKNOWN ? combine(p, c, sum) : UNKNOWN;
  }
  private double driftLimit() { return Math.min(10 * bestGap, Math.max(4 * bestGap, 2 * currentGap)); }
  private void proposeDrift() { // follows the trend of the seven complete blocks, m blocks past their centre
    double[] c = new double[K]; int newest = ((int) t / BLOCK) % K;
    for (double m = stride; m >= 16; m /= 2) {
      for (int age = 1; age < K; age++) c[(newest - age + K) % K] = 1.0 / 7 + m * (4 - age) / 28;
      if (combine(0, c, 1) + combine(1, c, 1) - lowSum < driftLimit()) { stride = m; propose(Mode.DRIFT); return; }
    }
  }
  private void propose(Mode next) { // turns row 0 into a feasible trial profile for the next pass
    mode = next;
    for (Side side : sides) for (Node d : side.order) {
      double[] x = side.plan[0]; double lost = 1e-12, total = 0; int n = d.policy.length;
      for (int a = 0; a < n; a++) lost += Math.max(0, -x[d.first + a]);
      for (int a = 0; a < n; a++) { d.trial[a] = Math.max(0, x[d.first + a]) + lost * d.policy[a]; total += d.trial[a]; }
      boolean live = d.parent == 0 || side.work[d.parent] > 0 && x[d.parent] > 0; // off the path, keep the policy
      for (int a = 0; a < n; a++) { d.trial[a] = live ? d.trial[a] / total : d.policy[a]; side.work[d.first + a] = live ? d.policy[a] + (d.trial[a] > 1e-3 ? 1 : 0) : 0; }
    }
  }
  private void learn(InfoState s) { // updates the regrets and prepares the next policy, children first
    Node d = nodes[s.index()]; int n = s.actions();
    // @slot state
    double shift = 0, total = 0, gain = 0, speed = 0, oldSpeed = 0, dot = 0;
    for (int a = 0; a < n; a++) shift += d.policy[a] * d.below[a];
    for (int a = 0; a < n; a++) {
      double old = d.regret[a] * discount, regret = s.regret(a);
      // @slot before_sum
      double sum = old + regret;
      // @slot after_sum
      double score = d.regret[a] = Math.max(0, sum);
      // @mechanism optimism
      score += regret + d.below[a] - shift;
      // @end
      // @slot score
      score = Math.max(0, score);
      // @slot shape
      d.trial[a] = score; total += score;
    }
    for (int a = 0; a < n; a++) {
      double p = total > 0 ? d.trial[a] / total : d.policy[a], step = p - d.policy[a];
      speed += step * step; oldSpeed += d.move[a] * d.move[a]; dot += step * d.move[a];
      gain += p * (s.regret(a) + d.below[a]); d.move[a] = step; d.policy[a] = p; d.below[a] = 0;
    }
    if (s.parent() >= 0) nodes[s.parent()].below[s.parentAction()] += gain; else residual -= gain;
    // @mechanism step_control
    boolean moving = speed > 1e-30 && oldSpeed > 1e-30; double scale = d.scale;
    d.reversals = moving && dot < 0 ? d.reversals + 1 : 0;
    if (d.reversals >= 2 && speed > 0.4 * oldSpeed) scale = Math.min(3, scale * 1.1);
    else if (moving && speed + oldSpeed - 2 * dot < 0.1 * speed) scale = Math.max(floor, scale * shrink);
    double factor = scale / d.scale; d.scale = scale; for (int a = 0; a < n; a++) d.regret[a] *= factor;
    // @end
  }
  private void measure(InfoState s) {
    Node d = nodes[s.index()]; double gain = 0;
    for (int a = 0; a < s.actions(); a++) { gain = Math.max(gain, s.regret(a) + d.below[a]); d.below[a] = 0; }
    if (s.parent() >= 0) nodes[s.parent()].below[s.parentAction()] += gain; else gap += gain;
  }
  private void keepIfBest(double measured) {
    if (measured < bestGap) bestGap = measured; else return;
    for (Node d : nodes) if (d != null) System.arraycopy(mode == Mode.LEARN ? d.policy : d.trial, 0, d.best, 0, d.best.length);
  }
  @Override public void accumulateRegret(InfoState s) {} // done in learn
  @Override public void accumulatePolicy(InfoState s) {
    double weight = epochAge * s.reach();
    // @slot weight
    for (int a = 0; a < s.actions(); a++) {
      double mass = weight * s.policy(a);
      // @slot mass
      s.setCumulativePolicy(a, (epochAge > 1 ? s.cumulativePolicy(a) : 0) + mass);
    }
  }
  @Override public void nextPolicy(InfoState s) { for (int a = 0; a < s.actions(); a++) s.setPolicy(a, nodes[s.index()].policy[a]); s.normalizePolicy(); }
  @Override public void endTurn(int player, InfoStates states) {
    if (++turns < states.players()) return;
    boolean measured = mode != Mode.LEARN; if (measured) keepIfBest(gap);
    if (mode == Mode.CURRENT) currentGap = gap; else if (mode == Mode.EPOCH) reviewEpoch();
    else if (mode == Mode.LEAP && gap <= bestGap && gap < 0.6 * currentGap) { land(); nextDrift = clock + 70; }
    else if (mode == Mode.LEAP) nextLeap = clock + PERIOD * Math.min(8, ++failures);
    else if (mode == Mode.DRIFT && gap < driftLimit()) { land(); stride = Math.min(1024, 4 * stride); nextLeap = clock + 70; nextDrift = clock + 95; }
    else if (mode == Mode.DRIFT) { stride = Math.max(16, stride / 2); nextDrift = clock + 40; }
    mode = Mode.LEARN;
    // @mechanism measured_selection
    if ((clock + 1) % PERIOD == 0) mode = Mode.EPOCH; else if (!freeGap && (clock + 2) % PERIOD == 0) mode = Mode.CURRENT;
    // @end
    // @mechanism free_epoch_review
    if (mode == Mode.EPOCH && clock > 3 * PERIOD && constantSum()) { freeReview(); measured = true; }
    // @end
    // @mechanism verified_extrapolation
    if (clock % PERIOD == 20 && clock > 100 && clock >= nextLeap && unsolved() && Math.abs(extrapolate(0) + extrapolate(1) - lowSum) < 0.6 * bestGap) propose(Mode.LEAP);
    // @end
    // @mechanism plateau_drift_leap
    if (clock % PERIOD == 22 && mode == Mode.LEARN && clock >= nextDrift && stalled()) proposeDrift();
    // @end
    if (measured || mode != Mode.LEARN) for (int p = 0; p < sides.length; p++) states.topDown(p, s -> install(s));
  }
  private void freeReview() { // measures the epoch average from the regrets already seen
    gap = -lowSum;
    for (int p = 0; p < 2; p++) {
      Side me = sides[p]; double[] x = me.plan[4]; double value = me.response(4, 1); gap += value;
      if (value < me.bound) { me.bound = value; blend(p, 3, 4, 1); }
      for (Node d : me.order) for (int a = 0; a < d.trial.length; a++) d.trial[a] = x[d.parent] > 1e-100 ? x[d.first + a] / x[d.parent] : d.policy[a];
    }
    gap = Math.max(0, gap) + 1e-15 * magnitude; keepIfBest(gap); reviewEpoch(); mode = Mode.LEARN;
  }
  private void reviewEpoch() {
    double reached = Math.min(gap, currentGap);
    if (reached > 0.4 * epochGap && epochAge < Math.max(40, 0.2 * t)) return;
    epochGap = reached; epochAge = 0;
    // @mechanism restart_from_average
    if (gap < 0.7 * currentGap) jump();
    // @end
  }
  private void land() { jump(); epochGap = currentGap = gap; epochAge = failures = 0; }
  private void jump() { // continues from the trial profile
    residual = UNKNOWN;
    for (Side side : sides) for (Node d : side.order) {
      double mass = 0; for (double r : d.regret) mass += r;
      for (int a = 0; a < d.policy.length; a++) { d.policy[a] = d.trial[a]; d.regret[a] = mass * d.trial[a]; d.move[a] = 0; }
    }
  }
  private void install(InfoState s) {
    Node d = nodes[s.index()]; double total = 0;
    if (mode == Mode.EPOCH) for (int a = 0; a < s.actions(); a++) total += s.cumulativePolicy(a);
    if (mode != Mode.LEAP && mode != Mode.DRIFT) for (int a = 0; a < s.actions(); a++) d.trial[a] = total > 0 ? s.cumulativePolicy(a) / total : d.policy[a];
    for (int a = 0; a < s.actions(); a++) s.setPolicy(a, d.trial[a]);
    s.normalizePolicy();
  }
  @Override public void endRun(InfoStates states) {
    boolean split = clock >= 2 * PERIOD && constantSum() && bestGap > 1e-15 * magnitude && sides[0].bound + sides[1].bound - lowSum < bestGap;
    if (bestGap != UNKNOWN) for (int p = 0; p < states.players(); p++) states.topDown(p, s -> {
      Node d = nodes[s.index()]; double[] x = sides[s.player()].plan[3]; boolean use = split && x[d.parent] > 1e-100;
      for (int a = 0; a < s.actions(); a++) s.setCumulativePolicy(a, use ? x[d.first + a] / x[d.parent] : d.best[a]); });
  }
}
