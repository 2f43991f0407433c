import java.util.*;
import org.spielforge.game.*;
import org.spielforge.psro.*;

/** Stabilised column generation that also optimises over the hull of its tested mixtures. */
public final class Candidate implements MetaSolver {
  private boolean reporting;
  private double[][] centre, incumbent;
  private double gap, firstGap, centreGap, incumbentGap;
  private final List<double[][]> history = new ArrayList<>();

  private interface Oracle { double[] payoffs(int player, double[][] mixtures); }

  private record View(int players, int size, Oracle oracle) {}

  public MetaSolver evaluator() {
    reporting = true;
    return this;
  }

  public double[][] solve(MetaGame game, int iteration) {
    int players = game.players(), size = game.size(0);
    Oracle oracle = oracle(game);
    View whole = new View(players, size, oracle);
    if (!reporting) return train(whole);
    if (size == 1) return game.uniform();
    for (int n = 1; n < size; n++) train(new View(players, n, oracle)); // Replays the training.
    List<double[][]> options = options(whole);
    return game.populations().map(all -> search(whole, all, options)).orElse(options.get(0));
  }

  /** Payoffs within any prefix of the populations; two players use a cached matrix. */
  private static Oracle oracle(MetaGame game) {
    int size = game.size(0);
    if (game.players() == 2) {
      double[][][] table = new double[2][size][size];
      for (int i = 0; i < size; i++) {
        for (int j = 0; j < size; j++) {
          table[0][j][i] = game.payoff(0, i, j);
          table[1][i][j] = game.payoff(1, i, j);
        }
      }
      return (p, mixtures) -> combine(table[p], mixtures[1 - p]);
    }
    return (p, mixtures) -> {
      double[][] padded = new double[mixtures.length][];
      Arrays.setAll(padded, q -> Arrays.copyOf(mixtures[q], size));
      double[] out = new double[size];
      game.payoffs(p, padded, out);
      return Arrays.copyOf(out, mixtures[p].length);
    };
  }

  private double[][] train(View game) {
    int size = game.size();
    if (size == 1 || history.isEmpty()) {
      centre = incumbent = recent(game, 0);
      gap = firstGap = centreGap = 0;
      incumbentGap = Double.POSITIVE_INFINITY;
      history.clear();
      history.add(centre);
      return recent(game, 0);
    }
    double[][] last = fit(game, history.get(history.size() - 1)), anchor = fit(game, centre);
    double measured = regret(game, last);
    gap = gap > 0 ? 0.7 * gap + 0.3 * measured : measured;
    if (firstGap <= 0) firstGap = centreGap = measured;
    centreGap = 0.7 * centreGap + 0.3 * regret(game, anchor);
    if (measured < incumbentGap) incumbent = last;
    incumbentGap = Math.min(incumbentGap, measured);
    // This is 1 until the centre is close to an equilibrium, and then falls with its regret.
    double fade = firstGap > 0 ? Math.max(1e-6, Math.min(1, centreGap / (0.01 * firstGap))) : 1;
    double floor = 0, inertia = fade < 0.5 ? firstGap : 0;
    // @mechanism belief_floor
    if (firstGap > 0) floor = fade * Math.min(0.22, 1.5 * gap / firstGap);
    // @end
    int steps = game.players() == 2 ? 650 : 145;
    var target = equilibrium(game, anchor, pulls(game, 0.03), floor, inertia, steps);
    centre = blend(anchor, target, 0.35 + 0.65 / Math.sqrt(4.0 * size));
    double[][] query = centre;
    // @mechanism anticipation
    query = blend(query, pure(game, size - 1), fade * 1.5 / (size + 6));
    // @end
    history.add(blend(query, recent(game, 0), fade * 0.005));
    return fit(game, history.get(history.size() - 1));
  }

  private List<double[][]> options(View game) {
    int players = game.players(), steps = players == 2 ? 2000 : 250;
    double[][] near = average(game, 0.75), far = average(game, 0.92), best = fit(game, incumbent);
    List<double[][]> options = new ArrayList<>();
    options.add(equilibrium(game, far, pulls(game, 0.03), 0, 0, steps));
    options.addAll(List.of(near, far, fit(game, centre)));
    options.add(equilibrium(game, near, pulls(game, 0), 0, 0, steps));
    options.add(equilibrium(game, recent(game, 2), pulls(game, 0.05), 0, 0, steps));
    options.add(equilibrium(game, recent(game, 2), pulls(game, 0.012), 0, 0, steps));
    // @mechanism soft_opponents
    for (double softness : new double[] {0.08, 0.4}) {
      double[][] option = new double[players][];
      for (int p = 0; p < players; p++) {
        double[] pull = pulls(game, softness);
        pull[p] *= 0.008 / softness;
        option[p] = equilibrium(game, far, pull, 0, 0, players == 2 ? steps : 130)[p];
      }
      options.add(option);
    }
    // @end
    // @mechanism query_hull
    for (double softness : new double[] {0, 0.1}) {
      if (players != 2) break;
      options.add(new double[][] {hull(game, 0, far, softness), hull(game, 1, far, softness)});
    }
    // @end
    // @mechanism polish
    if (incumbentGap < 0.01 * firstGap) {
      options.add(best);
      options.add(equilibrium(game, best, pulls(game, 0), 0, firstGap, steps + 2000));
    }
    // @end
    return options;
  }

  /** The player's safest combination of past queries against the whole opposing population. */
  private double[] hull(View game, int player, double[][] far, double softness) {
    int size = game.size();
    double[][] basis = new double[size][], transposed = new double[size][size];
    Arrays.setAll(basis, t -> fit(game, history.get(Math.min(t, history.size() - 1)))[player]);
    for (int t = 0; t < size; t++) for (int j = 0; j < size; j++) transposed[j][t] = basis[t][j];
    View inner = new View(2, size, (p, mixtures) -> {
      if (p == player) return combine(transposed, game.oracle().payoffs(p, mixtures));
      double[][] expanded = mixtures.clone();
      expanded[player] = combine(basis, mixtures[player]);
      return game.oracle().payoffs(p, expanded);
    });
    double[][] anchor = fit(game, far);
    anchor[player] = recent(game, 6)[player];
    double[] pull = pulls(game, softness);
    pull[player] *= 0.02;
    return combine(basis, equilibrium(inner, anchor, pull, 0, 0, 2000)[player]);
  }

  /** Proximal predictive regret matching+; a share `floor` of each mixture is held fixed. */
  private static double[][] equilibrium(
      View game, double[][] anchor, double[] pull, double floor, double inertia, int budget) {
    int size = game.size();
    double[][] prior = recent(game, 1), free = fit(game, anchor);
    double[][] mixtures = blend(free, prior, floor), totals = fit(game, mixtures);
    double[][] regrets = new double[game.players()][size];
    double steps = budget;
    for (int p = 0; p < game.players(); p++) {
      for (int j = 0; j < size; j++) regrets[p][j] = inertia * free[p][j];
    }
    // @slot setup
    // @slot budget
    for (int step = 1; step <= steps; step++) {
      for (int p = 0; p < game.players(); p++) {
        double[] payoffs = game.oracle().payoffs(p, mixtures);
        double baseline = 0, sum = 0, weight = (double) step * step;
        for (int j = 0; j < size; j++) {
          payoffs[j] -= pull[p] * (mixtures[p][j] - anchor[p][j]);
          baseline += free[p][j] * payoffs[j];
        }
        // @slot step
        for (int j = 0; j < size; j++) {
          double gain = payoffs[j] - baseline;
          // @slot gain
          regrets[p][j] = Math.max(0, regrets[p][j] + gain);
          double score = regrets[p][j] + gain;
          // @slot score
          free[p][j] = Math.max(0, score);
          sum += free[p][j];
        }
        for (int j = 0; j < size; j++) {
          free[p][j] = sum > 0 ? free[p][j] / sum : anchor[p][j];
          mixtures[p][j] = (1 - floor) * free[p][j] + floor * prior[p][j];
          totals[p][j] += weight * mixtures[p][j];
        }
      }
    }
    // @slot result
    return fit(game, totals);
  }

  /** Picks the truly best option, then moves towards or away from the others while that helps. */
  private double[][] search(View game, Populations populations, List<double[][]> options) {
    int players = game.players(), size = game.size(), given = options.size();
    boolean split = players == 2 && populations.game().constantSum();
    double[][] best = fit(game, options.get(0));
    double[] lowest = all(game, Double.POSITIVE_INFINITY);
    options.addAll(List.of(recent(game, 6), pure(game, size - 1), pure(game, size - 2)));
    // @mechanism pattern_move
    options.add(options.get(0));
    // @end
    double[][] strides = new double[options.size()][];
    Arrays.setAll(strides, i -> all(game, i < given ? 0.3 : i == given ? 0.08 : 0.015));
    for (int probe = 0; probe < 98; probe++) {
      int k = probe % strides.length;
      if (k == 0 && probe > strides.length) {
        options.set(0, equilibrium(game, best, pulls(game, 0.12), 0, 0, split ? 400 : 80));
        strides[0] = all(game, 0.2);
      }
      // @mechanism pattern_move
      if (k == 0 && probe > 0) options.set(given + 3, fit(game, best));
      if (k == given + 3) strides[k] = all(game, -0.4);
      // @end
      double[][] trial = fit(game, options.get(k));
      for (int p = 0; p < players && probe >= given; p++) {
        for (int attempt = 0; attempt < 4; attempt++) {
          trial[p] = blend(best, options.get(k), strides[k][p])[p];
          // A reply within the population bounds the true loss from below.
          if (!split || attempt == 3 || max(game.oracle().payoffs(1 - p, trial)) < lowest[p]) break;
          strides[k][p] *= -0.65;
        }
      }
      var result = populations.evaluate(populations.aggregate(trial));
      for (int p = 0; p < players; p++) {
        double loss = split ? result.bestResponseValue(1 - p) : result.nashConv();
        boolean better = loss < lowest[p];
        if (better) lowest[p] = loss;
        if (better) best[p] = trial[p];
        if (probe < given) continue;
        strides[k][p] = Math.max(-0.6, Math.min(0.6, (better ? 1.2 : -0.65) * strides[k][p]));
      }
    }
    return best;
  }

  /** Mean gain from deviating; exact once the best responses are in the populations. */
  private static double regret(View game, double[][] mixtures) {
    double total = 0;
    for (int p = 0; p < game.players(); p++) {
      double[] payoffs = game.oracle().payoffs(p, mixtures);
      double top = max(payoffs);
      for (int j = 0; j < payoffs.length; j++) total += mixtures[p][j] * (top - payoffs[j]);
    }
    return total / game.players();
  }

  private double[][] average(View game, double decay) {
    double[][] mean = recent(game, 0);
    double mass = 0;
    for (double[][] query : history) {
      mass = decay * mass + 1;
      mean = blend(mean, fit(game, query), 1 / mass);
    }
    return mean;
  }

  private static double[] combine(double[][] rows, double[] weights) {
    double[] out = new double[weights.length];
    for (int i = 0; i < out.length; i++) {
      if (weights[i] != 0) for (int j = 0; j < out.length; j++) out[j] += weights[i] * rows[i][j];
    }
    return out;
  }

  private static double[][] recent(View game, double power) {
    double[][] weights = new double[game.players()][game.size()];
    for (double[] row : weights) Arrays.setAll(row, j -> Math.pow(j + 1.0, power));
    return fit(game, weights);
  }

  private static double[][] pure(View game, int member) {
    double[][] weights = new double[game.players()][game.size()];
    for (double[] row : weights) row[member] = 1;
    return weights;
  }

  private static double[][] fit(View game, double[][] weights) {
    return Arrays.stream(weights)
        .map(row -> normalise(Arrays.copyOf(row, game.size()))).toArray(double[][]::new);
  }

  private static double[][] blend(double[][] from, double[][] to, double share) {
    double[][] mixed = new double[from.length][from[0].length];
    for (int p = 0; p < from.length; p++) {
      double[] a = from[p], b = to[p];
      Arrays.setAll(mixed[p], j -> Math.max(0, a[j] + share * (b[j] - a[j])));
      normalise(mixed[p]);
    }
    return mixed;
  }

  private static double[] normalise(double[] row) {
    double sum = Arrays.stream(row).sum();
    Arrays.setAll(row, j -> sum > 0 ? row[j] / sum : 1d / row.length);
    return row;
  }

  private double[] pulls(View game, double share) { return all(game, share * game.size() * gap); }

  private static double max(double[] row) { return Arrays.stream(row).max().getAsDouble(); }

  private static double[] all(View game, double value) {
    return Arrays.stream(new double[game.players()]).map(x -> value).toArray();
  }
}
