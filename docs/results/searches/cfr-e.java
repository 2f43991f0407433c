import org.spielforge.cfr.*;

/** Discounted, partly predictive CFR+ with tapered averaging windows chosen by regret. */
public final class Candidate implements CfrRules {
  private double t, average, discount;
  // @slot fields

  @Override
  public Protocol protocol() {
    Protocol protocol = Protocol.TEXTBOOK;
    // @slot protocol
    return protocol;
  }

  @Override
  public void startIteration(int iteration, int horizon) {
    t = iteration + 1;
    average = 1;
    discount = 1;
    // @slot schedule
    // @mechanism polynomial_average
    average *= Math.pow(t, 10.0);
    // @end
    // @mechanism regret_discount
    double age = iteration * Math.sqrt(iteration);
    discount = age / (age + 1);
    // @end
  }

  @Override
  public void accumulateRegret(InfoState s) {
    // @slot state
    for (int a = 0; a < s.actions(); a++) {
      double old = discount * s.cumulativeRegret(a);
      double regret = s.regret(a);
      // @slot before_sum
      double sum = old + regret;
      // @slot after_sum
      // @mechanism floor
      sum = Math.max(0, sum);
      // @end
      s.setCumulativeRegret(a, sum);
    }
  }

  @Override
  public void accumulatePolicy(InfoState s) {
    double weight = average * s.reach();
    // @slot weight
    for (int a = 0; a < s.actions(); a++) {
      double mass = weight * s.policy(a);
      // @slot mass
      s.setCumulativePolicy(a, s.cumulativePolicy(a) + mass);
    }
  }

  @Override
  public void nextPolicy(InfoState s) {
    double optimism = 0.4;
    // @mechanism forecast_trust
    optimism *= trust(s);
    // @end
    for (int a = 0; a < s.actions(); a++) {
      double score = s.cumulativeRegret(a);
      // @slot score
      // @mechanism damped_prediction
      score += optimism * s.regret(a);
      // @end
      score = Math.max(0, score);
      // @slot shape
      s.setPolicy(a, score);
    }
    s.normalizePolicy();
  }

  // @mechanism forecast_trust
  private double[][] past = new double[16][];
  private boolean multiplayer;

  /** Squared positive correlation between this state's successive regrets. */
  private double trust(InfoState s) {
    if (s.player() > 1) multiplayer = true;
    if (multiplayer || t < 2) return 1;
    int i = s.index(), n = s.actions();
    if (i >= past.length) past = java.util.Arrays.copyOf(past, 2 * i);
    if (past[i] == null) past[i] = new double[n + 2];
    double[] h = past[i]; // The last regrets, then discounted agreement and energy.
    h[n] *= 0.9;
    h[n + 1] *= 0.9;
    for (int a = 0; a < n; a++) {
      double r = s.regret(a);
      h[n] += 2 * r * h[a];
      h[n + 1] += r * r + h[a] * h[a];
      h[a] = r;
    }
    double correlation = h[n + 1] > 0 ? Math.max(0, h[n] / h[n + 1]) : 0;
    return correlation * correlation;
  }
  // @end

  // @mechanism tapered_windows
  private static final double[] POWERS = {6, 14, 34};
  private static final double[] WIDE_POWERS = {6, 26, 100};
  private static final double[] SHARES = {0.5, 0.35, 0.25, 0.18, 0.12, 0.08};
  private static final int BANKS = 3, STAGES = 4, K = BANKS * STAGES;
  // Per action: K mean regrets, K mean realization weights, the current realization weight.
  private static final int STRIDE = 2 * K + 1;
  private final double[] rate = new double[BANKS];
  private double[][] data, meanValue;
  private boolean sometimesSkipped;
  private double rootValue, rootReach;

  private double[] row(InfoState s) {
    int i = s.index();
    if (data[i] == null) data[i] = new double[s.actions() * STRIDE];
    return data[i];
  }

  /** Feeds a sample to each cascade; every stage averages the stage before it. */
  private void filter(double[] d, int offset, double sample) {
    for (int b = 0; b < BANKS; b++) {
      double x = sample, r = rate[b];
      for (int j = 0; j < STAGES; j++) {
        int i = offset + b * STAGES + j;
        x = d[i] + r * (x - d[i]);
        d[i] = x;
      }
    }
  }

  @Override
  public void startTurn(int player, InfoStates states) {
    if (data == null) {
      data = new double[states.size()][];
      meanValue = new double[states.players()][K];
    }
    double[] powers = states.players() == 2 ? POWERS : WIDE_POWERS;
    for (int b = 0; b < BANKS; b++) rate[b] = (powers[b] + 1) / (powers[b] + t);
    rootValue = rootReach = 0;
    states.topDown(player, s -> {
      double[] d = row(s);
      boolean root = s.parent() < 0;
      if (root) rootReach += s.counterfactualReach();
      for (int a = 0; a < s.actions(); a++) {
        filter(d, a * STRIDE, s.regret(a));
        if (root) rootValue += s.policy(a) * s.value(a);
      }
    });
    // If play can end before this player acts, the root values miss some payoff.
    if (Math.abs(rootReach - 1) > 1e-6) sometimesSkipped = true;
    filter(meanValue[player], 0, rootValue);
    // Average the next player's policy, which these regrets were measured against.
    states.topDown((player + 1) % states.players(), s -> {
      double[] d = row(s);
      double reach = s.parent() < 0 ? 1 : data[s.parent()][s.parentAction() * STRIDE + 2 * K];
      for (int a = 0; a < s.actions(); a++) {
        double x = reach * s.policy(a);
        d[a * STRIDE + 2 * K] = x;
        filter(d, a * STRIDE + K, x);
      }
    });
  }

  private static double dot(double[] weights, double[] d, int offset) {
    double sum = 0;
    for (int k = 0; k < K; k++) sum += weights[k] * d[offset + k];
    return sum;
  }

  private static int least(double[] loss) {
    int best = 0;
    for (int k = 1; k < K; k++) if (loss[k] <= loss[best]) best = k;
    return best;
  }

  /** Window weights under which the responder's observed best payoff is low. */
  private double[] safestBlend(InfoStates states, int responder) {
    double[] weights = new double[K];
    double lowest = Double.POSITIVE_INFINITY;
    for (int i = 0; i <= SHARES.length; i++) {
      double share = i == 0 ? 1 : SHARES[i - 1];
      double kept = (1 - share) * dot(weights, meanValue[responder], 0);
      double[] exposure = new double[K];
      for (int k = 0; k < K; k++) exposure[k] = kept + share * meanValue[responder][k];
      addRegret(states, responder, weights, share, exposure);
      int best = least(exposure);
      if (exposure[best] < lowest) {
        lowest = exposure[best];
        for (int k = 0; k < K; k++) weights[k] *= 1 - share;
        weights[best] += share;
      }
    }
    return weights;
  }

  /** Adds to total the mean external regret when each window takes this share of the blend. */
  private void addRegret(
      InfoStates states, int player, double[] weights, double share, double[] total) {
    double[] gain = new double[K];
    double[][] below = new double[states.size()][];
    states.bottomUp(player, s -> {
      double[] d = data[s.index()];
      double[] children = below[s.index()];
      double[] target = total;
      int offset = 0, parent = s.parent();
      if (parent >= 0) {
        if (below[parent] == null) below[parent] = new double[data[parent].length / STRIDE * K];
        target = below[parent];
        offset = s.parentAction() * K;
      }
      for (int a = 0; a < s.actions(); a++) {
        double kept = (1 - share) * dot(weights, d, a * STRIDE);
        for (int k = 0; k < K; k++) {
          double x = kept + share * d[a * STRIDE + k];
          if (children != null) x += children[a * K + k];
          if (a == 0 || x > gain[k]) gain[k] = x;
        }
      }
      for (int k = 0; k < K; k++) target[offset + k] += gain[k];
      below[s.index()] = null;
    });
  }

  private void publish(InfoStates states, int player, double[] weights) {
    states.topDown(player, s -> {
      double[] d = data[s.index()];
      for (int a = 0; a < s.actions(); a++) {
        s.setCumulativePolicy(a, Math.max(0, dot(weights, d, a * STRIDE + K)));
      }
    });
  }

  @Override
  public void endRun(InfoStates states) {
    if (data == null) return;
    int players = states.players();
    if (players == 2 && !sometimesSkipped) {
      for (int p = 0; p < 2; p++) publish(states, 1 - p, safestBlend(states, p));
    } else {
      double[] total = new double[K];
      double[] weights = new double[K];
      for (int p = 0; p < players; p++) addRegret(states, p, weights, 1, total);
      weights[least(total)] = 1;
      for (int p = 0; p < players; p++) publish(states, p, weights);
    }
  }
  // @end
}
