import java.util.*;
import org.spielforge.cfr.*;

/** A variant of CFR. Each named mechanism can be deleted, and leaves a program that runs. */
public final class Candidate implements CfrRules {
  private double t;
  private double average;
  // @slot fields
  // @mechanism discount_negative
  private double keepNegative;
  // @end
  // @mechanism discount_positive
  private double keepPositive;
  // @end
  // @mechanism fading_optimism
  private double optimism;
  // @end

  @Override
  public Protocol protocol() {
    Protocol protocol = Protocol.PAPER;
    // @slot protocol
    return protocol;
  }

  @Override
  public void startIteration(int iteration, int horizon) {
    t = iteration + 1;
    average = 1;
    // @slot schedule
    // @mechanism discount_negative
    keepNegative = 1 / (1 + 1.0 * Math.pow(t, 0.1));
    // @end
    // @mechanism discount_positive
    keepPositive = 1 / (1 + 1.0 / Math.pow(t, 1.5));
    // @end
    // @mechanism fading_optimism
    optimism = 1.0 / (1 + t / 100.0);
    // @end
    // @mechanism polynomial_average
    average *= Math.pow(t, 2.0);
    // @end
    // @mechanism warm_start
    if (t < 0.5 * horizon) average /= 1L << 60;
    // @end
  }

  @Override
  public void accumulateRegret(InfoState s) {
    // @slot state
    for (int a = 0; a < s.actions(); a++) {
      double old = s.cumulativeRegret(a);
      double regret = s.regret(a);
      // @slot before_sum
      // @mechanism discount_negative
      if (old < 0) old *= keepNegative;
      // @end
      // @mechanism discount_positive
      if (old > 0) old *= keepPositive;
      // @end
      // @mechanism boost
      if (regret > 0) regret *= 1.1;
      // @end
      double sum = old + regret;
      // @slot after_sum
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
    for (int a = 0; a < s.actions(); a++) {
      double score = s.cumulativeRegret(a);
      // @slot score
      // @mechanism fading_optimism
      score += optimism * s.regret(a);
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
