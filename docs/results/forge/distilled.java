import java.util.*;
import org.spielforge.cfr.*;

/** A variant of CFR. Each named mechanism can be deleted, and leaves a program that runs. */
public final class Candidate implements CfrRules {
  private double t;
  private double average;
  // @slot fields
  // @mechanism discount_positive
  private double keepPositive;
  // @end
  // @mechanism fitted_average
  // Splits the last part of the run into overlapping windows, and ends on the mixture of their
  // averages that leaves the least positive regret.
  private static final int WINDOWS = 16;
  private final List<double[]> windowRows = new ArrayList<>();
  private final double[] lengths = new double[WINDOWS];
  private double[] fitted;
  private int round;
  private double place;
  private double window(int j) {
    return Math.max(0, 1 - Math.abs(place - j));
  }
  private double[] fit() {
    double[] mix = new double[WINDOWS];
    double length = Arrays.stream(lengths).sum();
    if (length == 0) return null;
    Arrays.fill(mix, 1 / length);
    double[] best = mix.clone();
    double least = Double.POSITIVE_INFINITY;
    double typical = 0;
    for (int pass = 0; pass < 10; pass++) {
      double[][] gram = new double[WINDOWS][WINDOWS];
      double loss = 0;
      double importances = 0;
      for (double[] row : windowRows) {
        if (row == null) continue;
        int n = row.length / (2 * WINDOWS);
        double reached = 0;
        for (int i = 1; i < row.length; i += 2) reached += row[i] / length;
        double importance = Math.min(1, reached) + 0.0136;
        for (int a = 0; a < n; a++) {
          double left = 0;
          for (int j = 0; j < WINDOWS; j++) left += mix[j] * row[2 * (j * n + a)];
          if (left <= 0) continue;
          loss += importance * left;
          importances += importance;
          double stress = importance / (left + 0.432 * typical);
          for (int j = 0; pass > 0 && j < WINDOWS; j++) {
            double scaled = stress * row[2 * (j * n + a)];
            for (int l = 0; l < WINDOWS; l++) gram[j][l] += scaled * row[2 * (l * n + a)];
          }
        }
      }
      if (loss < least) {
        least = loss;
        best = mix.clone();
      }
      if (!(loss > 0)) break;
      typical = loss / importances;
      if (pass == 0) continue;
      double[] target = new double[WINDOWS];
      for (int sweep = 0; sweep < 1000; sweep++) {
        for (int j = 0; j < WINDOWS; j++) {
          double slack = lengths[j];
          for (int l = 0; l < WINDOWS; l++) slack -= gram[j][l] * target[l];
          target[j] = Math.max(0, target[j] + slack / (gram[j][j] + 0x1p-400));
        }
      }
      double scale = 0;
      for (int j = 0; j < WINDOWS; j++) scale += lengths[j] * target[j];
      for (int j = 0; j < WINDOWS; j++) mix[j] = (mix[j] + 2 * target[j] / scale) / 3;
    }
    return best;
  }
  // @end
  // @mechanism discount_negative
  private double keepNegative;
  // @end
  // @mechanism pull
  private final List<double[]> recentRows = new ArrayList<>();
  private double pull;
  private double memory;
  // @end

  @Override
  public Protocol protocol() {
    Protocol protocol = Protocol.PAPER;
    // @slot protocol
    // @mechanism textbook
    protocol = Protocol.TEXTBOOK;
    // @end
    return protocol;
  }

  @Override
  public void startIteration(int iteration, int horizon) {
    t = iteration + 1;
    average = 1;
    // @slot schedule
    // @mechanism discount_positive
    keepPositive = 1 / (1 + 1.49 / Math.pow(t, 1.7));
    // @end
    // @mechanism fitted_average
    round++;
    fitted = round == horizon ? fit() : null;
    place = WINDOWS - (WINDOWS + 1) * (horizon - round) / (0.466 * horizon);
    for (int j = 0; j < WINDOWS; j++) lengths[j] += window(j);
    // @end
    // @mechanism discount_negative
    keepNegative = 1 / (1 + 0.5 * Math.pow(t, 0.0249));
    // @end
    // @mechanism pull
    pull = t < 0.244 * horizon ? 0 : 10.7 / (t + 20);
    memory = Math.min(1, 40.0 / (t + 20));
    // @end
  }

  @Override
  public void accumulateRegret(InfoState s) {
    // @slot state
    // @mechanism idle_discount
    double idle = s.ownTurn() && s.reach() == 0 ? 1 + 0.00544 : 1;
    // @end
    // @mechanism pull
    while (recentRows.size() <= s.index()) recentRows.add(null);
    if (recentRows.get(s.index()) == null) recentRows.set(s.index(), new double[s.actions()]);
    double[] recent = recentRows.get(s.index());
    double total = 0;
    for (int a = 0; s.ownTurn() && a < s.actions(); a++) total += Math.max(0, s.cumulativeRegret(a));
    // @end
    for (int a = 0; a < s.actions(); a++) {
      double old = s.cumulativeRegret(a);
      double regret = s.regret(a);
      // @slot before_sum
      // @mechanism discount_positive
      if (old > 0) old *= keepPositive;
      // @end
      // @mechanism idle_discount
      if (old > 0) old /= idle;
      // @end
      // @mechanism discount_negative
      if (old < 0) old *= keepNegative;
      // @end
      double sum = old + regret;
      // @slot after_sum
      // @mechanism pull
      if (total > 0) {
        double share = Math.max(0, s.cumulativeRegret(a)) / total;
        recent[a] += memory * (share - recent[a]);
        sum += pull * total * (recent[a] - share);
      }
      // @end
      s.setCumulativeRegret(a, sum);
    }
  }

  @Override
  public void accumulatePolicy(InfoState s) {
    double weight = average * s.reach();
    // @slot weight
    // @mechanism fitted_average
    if (s.actions() > 1 && place > -1 && place <= WINDOWS) {
      int n = s.actions();
      while (windowRows.size() <= s.index()) windowRows.add(null);
      if (windowRows.get(s.index()) == null) windowRows.set(s.index(), new double[2 * WINDOWS * n]);
      double[] row = windowRows.get(s.index());
      for (int j = Math.max(0, (int) place); j < Math.min(WINDOWS, place + 1); j++) {
        for (int a = 0; a < n; a++) {
          row[2 * (j * n + a)] += window(j) * s.regret(a);
          row[2 * (j * n + a) + 1] += window(j) * s.reach() * s.policy(a);
        }
      }
      if (fitted != null) {
        for (int a = 0; a < n; a++) {
          double mixed = 0;
          for (int j = 0; j < WINDOWS; j++) mixed += fitted[j] * row[2 * (j * n + a) + 1];
          s.setCumulativePolicy(a, average * round * mixed);
        }
        weight = 0;
      }
    }
    // @end
    for (int a = 0; a < s.actions(); a++) {
      double mass = weight * s.policy(a);
      // @slot mass
      s.setCumulativePolicy(a, s.cumulativePolicy(a) + mass);
    }
  }

  @Override
  public void nextPolicy(InfoState s) {
    for (int a = 0; a < s.actions(); a++) {
      double score = s.cumulativeRegret(a);
      // @slot score
      // @mechanism optimism
      score += 0.1 * s.regret(a);
      // @end
      score = Math.max(0, score);
      // @slot shape
      // @mechanism power_three_halves
      score *= Math.sqrt(score);
      // @end
      s.setPolicy(a, score);
    }
    s.normalizePolicy();
  }
}
