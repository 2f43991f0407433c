import java.util.*;
import org.spielforge.cfr.*;

/** Discounted optimistic CFR+, averaged with weights that lower a smoothed exploitability. */
public final class Candidate implements CfrRules {
  private static final double[] POWERS = {2, 4, 7, 11, 17, 26, 45, 80, 1e9};
  private static final int K = 9, WINDOWS = 2 * K - 1;
  private final double[] rate = new double[K];
  private final double[][] bell = new double[K - 3][];
  private double discount, width;
  private int now, total, windows = WINDOWS;
  private boolean twoPlayers;
  // States are laid out by player, parents first; a first decision has parent -1.
  private int[] offset, firstState, start, parent;
  private double[] scratch, meanPlan, meanUtility, forecast, error, energy, keptPlan, keptUtility, offer;
  // @slot fields

  public Protocol protocol() {
    Protocol protocol = Protocol.TEXTBOOK;
    // @slot protocol
    return protocol;
  }

  public void startIteration(int iteration, int horizon) {
    now = iteration;
    double t = iteration + 1.0;
    discount = 1;
    // @slot schedule
    // @mechanism discount
    double power = twoPlayers ? Math.pow(t - 1, 1.7) : Math.pow(t, 1.6);
    discount = power / (power + 1.5);
    // @end
    for (int k = 0; k < K; k++) rate[k] = 1 - Math.pow(1 - 1 / t, POWERS[k] + 1);
  }

  public void accumulateRegret(InfoState s) {
    // @slot state
    for (int a = 0; a < s.actions(); a++) {
      double old = s.cumulativeRegret(a), regret = s.regret(a);
      // @slot before_sum
      double sum = discount * old + regret;
      // @slot after_sum
      // @mechanism floor
      sum = Math.max(0, sum);
      // @end
      s.setCumulativeRegret(a, sum);
    }
  }

  public void accumulatePolicy(InfoState s) {
    double weight = s.reach();
    // @slot weight
    for (int a = 0; a < s.actions(); a++) {
      double mass = weight * s.policy(a);
      // @slot mass
      s.setCumulativePolicy(a, s.cumulativePolicy(a) + mass);
    }
  }

  public void nextPolicy(InfoState s) {
    double trust = s.player() == 0 ? 0 : 0.8;
    // @mechanism adaptive_trust
    if (twoPlayers) {
      int i = s.index(), o = offset[i];
      double miss = 0, size = 0;
      for (int a = 0; a < s.actions(); a++) {
        double r = s.policy(a) > 0 ? s.regret(a) : Math.max(0, s.regret(a));
        miss += (r - forecast[o + a]) * (r - forecast[o + a]);
        size += r * r;
        forecast[o + a] = r;
      }
      error[i] = 0.95 * error[i] + miss;
      energy[i] = 0.95 * energy[i] + size;
      trust = Math.max(0.3, 1 / (1 + 1.5 * Math.sqrt(energy[i] > 0 ? error[i] / energy[i] : 0)));
    }
    // @end
    for (int a = 0; a < s.actions(); a++) {
      double score = s.cumulativeRegret(a);
      // @mechanism optimism
      score += trust * s.regret(a);
      // @end
      // @slot score
      score = Math.max(0, score);
      // @slot shape
      s.setPolicy(a, score);
    }
    s.normalizePolicy();
  }

  private void layOut(InfoStates states) {
    twoPlayers = states.players() == 2;
    // @mechanism bell_windows
    for (int k = 0; twoPlayers && k < bell.length; k++, windows++) {
      double a = POWERS[k] + 1, b = POWERS[k + 1] + 1, c = POWERS[k + 2] + 1;
      double x = (c - b) / a, y = (a - c) / b, z = (b - a) / c, sum = x + y + z;
      bell[k] = new double[] {x / sum, y / sum, z / sum};
    }
    // @end
    int n = states.size();
    offset = new int[n]; parent = new int[n]; start = new int[n + 1];
    firstState = new int[states.players() + 1];
    int[] count = {0};
    for (int p = 0; p < states.players(); p++) {
      states.topDown(p, s -> {
        offset[s.index()] = total;
        total += s.actions();
        parent[count[0]] = s.parent() < 0 ? -1 : offset[s.parent()] + s.parentAction();
        start[++count[0]] = total;
      });
      firstState[p + 1] = count[0];
    }
    scratch = new double[total]; meanPlan = new double[total * K]; meanUtility = new double[total * K];
    forecast = new double[total]; error = new double[n]; energy = new double[n];
    keptPlan = new double[total]; keptUtility = new double[total]; offer = new double[total];
  }

  public void startTurn(int player, InfoStates states) {
    if (offset == null) layOut(states);
    // An action's own utility is its value less the values of the states that follow it.
    Arrays.fill(scratch, 0.0);
    states.bottomUp(player, s -> {
      int o = offset[s.index()];
      double value = 0;
      for (int a = 0; a < s.actions(); a++) {
        value += s.policy(a) * s.value(a);
        blend(meanUtility, o + a, s.value(a) - scratch[o + a]);
      }
      if (s.parent() >= 0) scratch[offset[s.parent()] + s.parentAction()] += value;
    });
    if (player != 0) recordPlan(player, states);
  }

  public void endTurn(int player, InfoStates states) {
    // The others face the first player's updated policy, so that is the one to average.
    if (player == 0) recordPlan(player, states);
    if (!twoPlayers || player == 0) return;
    // @mechanism ratchet
    for (int p = 0; p < 2; p++) {
      fold(p, 7 * (now % windows) % windows);
      fold(p, now % 3 == 0 ? K - 4 : K - 3 + now % 3);
    }
    // @end
    // @mechanism smoothing
    System.arraycopy(keptUtility, 0, scratch, 0, total);
    double gap = bestValue(0, scratch, 0) + bestValue(1, scratch, 0);
    for (int i = 0; i < total; i++) gap -= keptPlan[i] * keptUtility[i];
    width = 10 * Math.max(0, gap) / Math.max(64, firstState[2]);
    // @end
  }

  // @mechanism ratchet
  /** Adds window w to p's kept average, with the weight that a smoothed opponent exploits least. */
  private void fold(int p, int w) {
    int lo = start[firstState[1 - p]], hi = start[firstState[2 - p]];
    for (int i = lo; i < hi; i++) offer[i] = mean(meanUtility, i, w) - keptUtility[i];
    double weight = now == 0 ? 1 : 0, least = trial(p, 0), left = 0, leftLoss = least;
    for (double step = 1.0 / 256; now > 0 && step <= 1; step *= 4) {
      double loss = trial(p, step);
      if (loss > least) { // The loss is convex, so its minimum is bracketed: try the parabola's vertex.
        double x = (weight - left) * (loss - least), y = (step - weight) * (leftLoss - least);
        double vertex = x + y > 0 ? 0.5 * (x * (left + weight) + y * (weight + step)) / (x + y) : 0;
        if (vertex > 0 && trial(p, vertex) < least) weight = vertex;
        break;
      }
      left = weight; leftLoss = least; weight = step; least = loss;
    }
    if (weight == 0) return;
    for (int i = lo; i < hi; i++) keptUtility[i] += weight * offer[i];
    for (int i = start[firstState[p]]; i < start[firstState[p + 1]]; i++)
      keptPlan[i] = (1 - weight) * keptPlan[i] + weight * mean(meanPlan, i, w);
  }

  private double trial(int p, double step) {
    for (int i = start[firstState[1 - p]]; i < start[firstState[2 - p]]; i++) scratch[i] = keptUtility[i] + step * offer[i];
    return bestValue(1 - p, scratch, width);
  }
  // @end

  private void recordPlan(int player, InfoStates states) {
    states.topDown(player, s -> {
      int o = offset[s.index()];
      double reach = s.parent() < 0 ? 1.0 : scratch[offset[s.parent()] + s.parentAction()];
      for (int a = 0; a < s.actions(); a++) {
        scratch[o + a] = reach * s.policy(a);
        blend(meanPlan, o + a, scratch[o + a]);
      }
    });
  }

  private void blend(double[] table, int action, double x) {
    for (int k = 0, i = action * K; k < K; k++, i++) table[i] = (1 - rate[k]) * table[i] + rate[k] * x;
  }

  /** Windows from K on are tapered: shorter windows cancel the weight of the newest iterates. */
  private double mean(double[] table, int action, int window) {
    if (window < K) return table[action * K + window];
    if (window >= WINDOWS) {
      double[] b = bell[window - WINDOWS];
      int j = action * K + window - WINDOWS;
      return b[0] * table[j] + b[1] * table[j + 1] + b[2] * table[j + 2];
    }
    int k = window - K, i = action * K + k;
    double c = Math.min(0.9, rate[k] / rate[k + 1]);
    return (table[i] - c * table[i + 1]) / (1 - c);
  }

  /** Player p's best-response value, with ties within soft rounded off; turns u into action values. */
  private double bestValue(int p, double[] u, double soft) {
    double value = 0, curvature = soft < Double.MIN_NORMAL ? 0 : 0.25 / soft;
    for (int n = firstState[p + 1] - 1; n >= firstState[p]; n--) {
      double best = u[start[n]];
      for (int i = start[n] + 1; i < start[n + 1]; i++) {
        double tie = Math.max(0, soft - Math.abs(best - u[i]));
        best = Math.max(best, u[i]) + curvature * tie * tie;
      }
      if (parent[n] < 0) value += best; else u[parent[n]] += best;
    }
    return value;
  }

  /** With two players, the opponent's best-response value; otherwise everyone's total gap. */
  private double loss(int player, int w) {
    double[] u = new double[total];
    for (int i = 0; i < total; i++) u[i] = mean(meanUtility, i, w);
    if (twoPlayers) return bestValue(1 - player, u, 0);
    for (int p = 0; p + 1 < firstState.length; p++) bestValue(p, u, 0);
    double gap = 0;
    for (int n = 0; n < firstState[firstState.length - 1]; n++) {
      double best = u[start[n]];
      for (int i = start[n] + 1; i < start[n + 1]; i++) best = Math.max(best, u[i]);
      for (int i = start[n]; i < start[n + 1]; i++) gap += Math.max(0, mean(meanPlan, i, w)) * (best - u[i]);
    }
    return gap;
  }

  public void endRun(InfoStates states) {
    for (int p = 0; offset != null && p < states.players(); p++) {
      int best = 0;
      double least = Double.POSITIVE_INFINITY;
      for (int w = 0; w < windows; w++) {
        double loss = loss(p, w);
        if (loss <= least) { least = loss; best = w; }
      }
      double[] plan = new double[total];
      for (int i = 0; i < total; i++) plan[i] = mean(meanPlan, i, best);
      // @mechanism ratchet
      if (twoPlayers && bestValue(1 - p, keptUtility.clone(), 0) < least) System.arraycopy(keptPlan, 0, plan, 0, total);
      // @end
      states.topDown(p, s -> {
        int o = offset[s.index()], n = s.actions();
        double sum = 0;
        for (int a = 0; a < n; a++) sum += Math.max(0, plan[o + a]);
        for (int a = 0; a < n; a++) s.setCumulativePolicy(a, sum > 0 ? Math.max(0, plan[o + a]) / sum : s.policy(a));
      });
    } }
}
