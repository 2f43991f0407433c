package org.spielforge.internal.cfr;

import org.jspecify.annotations.Nullable;
import java.util.Arrays;
import org.spielforge.internal.form.Block;
import org.spielforge.internal.form.Group;
import org.spielforge.internal.tree.IntList;
import org.spielforge.cfr.Protocol;
import org.spielforge.internal.tree.Rows;
import static org.spielforge.internal.tree.Rows.positive;

/**
 * {@link Vad} and {@link Wop}, fused. It agrees with them to rounding, not to the bit.
 *
 * <p>Only the moving average must follow the depth-first order, so it gets a thin pass of its own.
 * One exponential, t^(-sensitivity * volatility), then gives both discounts of a row.
 */
final class VadKernel implements Kernel {
  /** A moving average below this changes no discount, and would decay into slow subnormals. */
  private static final double NEGLIGIBLE = 1e-100;

  private final VadSettings settings;
  private final @Nullable Vad vad;
  private final boolean shapesAverage;
  private final RowTable table;
  private final boolean linear;
  private final double boost;
  private final double cap;

  /** The rows of each player's turn in depth-first order, complemented where they are another's. */
  private final int[][] order;

  /** By row. */
  private final double[] magnitude;

  private final double[] volatility;
  private final double[] positiveDiscount;
  private final double[] negativeDiscount;

  private int iteration;
  private double logT;
  private double powerAlpha;
  private double powerBeta;
  private double powerLeast;
  private double powerGamma;
  private double powerGammaMax;
  private double optimism;

  /** Takes the rules that hold the moving average, or null for WOP-CFR, which has none. */
  VadKernel(VadSettings settings, @Nullable Vad vad, RowTable table, Protocol protocol) {
    this.settings = settings;
    this.vad = vad;
    this.shapesAverage = vad != null;
    this.table = table;
    this.linear = settings.exponent() == 1;
    this.boost = settings.boost();
    this.cap = settings.regretCap();
    int rows = table.rowOf.length;
    magnitude = new double[rows];
    volatility = new double[rows];
    positiveDiscount = new double[rows];
    negativeDiscount = new double[rows];
    order = new int[table.tree.players()][];
    for (int player = 0; player < order.length; player++) {
      IntList turn = new IntList();
      for (int i = 0; i < rows && settings.sensitivity() > 0; i++) {
        if (table.tree.player(i) == player) {
          turn.add(table.rowOf[i]);
        } else if (protocol == Protocol.PAPER) {
          turn.add(~table.rowOf[i]);
        }
      }
      order[player] = turn.toArray();
    }
  }

  /** Returns whether the settings need no powers but square roots, and no clamp that WOP lacks. */
  static boolean covers(VadSettings s, boolean shapesAverage) {
    return (s.exponent() == 1.5 || s.exponent() == 1)
        && (shapesAverage
            ? s.stabilityExponent() == 1.5 && s.magnitudeExponent() == 0.5
            : s.alpha() >= VadSettings.MIN_ALPHA && s.beta() <= s.alpha());
  }


  @Override
  public void startIteration(int k) {
    double t = k + 1.0;
    iteration = k;
    logT = Math.log(t);
    powerAlpha = Math.pow(t, settings.alpha());
    powerBeta = Math.pow(t, settings.beta());
    powerLeast = Math.pow(t, VadSettings.MIN_ALPHA);
    powerGamma = Math.pow(t, settings.gamma());
    powerGammaMax = Math.pow(t, settings.gammaMax());
    optimism = settings.optimismAt(k);
  }

  @Override
  public void early(Block block) {
    if (shapesAverage) {
      for (Group group : block.rowGroups()) {
        measure(group);
      }
    }
    if (iteration >= settings.warmup()) {
      // The discounts are not yet needed, so their arrays serve as scratch.
      weigh(positiveDiscount, negativeDiscount, block.firstRow(), block.endRow());
      for (Group group : block.rowGroups()) {
        if (group.width() > 1) {
          average(group, positiveDiscount);
        }
      }
    }
  }

  private void measure(Group group) {
    double[] regret = table.regret;
    int width = group.width();
    int s = group.firstSequence();
    if (width == 2) {
      for (int row = group.first(); row < group.end(); row++, s += 2) {
        magnitude[row] = Math.max(Math.abs(regret[s]), Math.abs(regret[s + 1]));
      }
    } else if (width > 2) {
      for (int row = group.first(); row < group.end(); row++, s += width) {
        double largest = Math.max(Math.abs(regret[s]), Math.abs(regret[s + 1]));
        for (int a = 2; a < width; a++) {
          largest = Math.max(largest, Math.abs(regret[s + a]));
        }
        magnitude[row] = largest;
      }
    }
  }

  private void weigh(double[] weight, double[] scratch, int from, int to) {
    if (!shapesAverage) {
      Arrays.fill(weight, from, to, powerGamma);
      return;
    }
    double[] size = magnitude;
    double perRegret = 1 / settings.maxRegret();
    for (int row = from; row < to; row++) {
      weight[row] = Math.min(1.0, size[row] * perRegret);
    }
    Exponentials.ofScaled(settings.gammaSensitivity() * logT, weight, scratch, from, to);
    double base = powerGamma;
    double most = powerGammaMax;
    for (int row = from; row < to; row++) {
      double m = size[row];
      weight[row] =
          Math.min(most, base * weight[row]) * Math.sqrt(1 + m * perRegret) / (1 + m * Math.sqrt(m));
    }
  }

  private void average(Group group, double[] weight) {
    double[] cumulative = table.cumulativePolicy;
    double[] policy = table.policy;
    int width = group.width();
    int s = group.firstSequence();
    for (int row = group.first(); row < group.end(); row++, s += width) {
      double share = weight[row] * table.reach(row);
      cumulative[s] += share * policy[s];
      cumulative[s + 1] += share * policy[s + 1];
      for (int a = 2; a < width; a++) {
        cumulative[s + a] += share * policy[s + a];
      }
    }
  }

  @Override
  public void between(int player) {
    if (vad == null) {
      return;
    }
    double decay = iteration == 0 ? 1 : settings.ewmaDecay();
    double keep = 1 - decay;
    double average = vad.ewma;
    for (int stop : order[player]) {
      int others = stop >> 31;
      int row = stop ^ others;
      average = (decay * (others + 1)) * magnitude[row] + keep * average;
      if (average < NEGLIGIBLE) {
        average = 0;
      }
      volatility[row] = average;
    }
    vad.ewma = average;
  }

  @Override
  public void late(Block block, boolean own) {
    discounts(block.firstRow(), block.endRow());
    for (Group group : block.rowGroups()) {
      if (group.width() == 2 && own) {
        ownPairs(group);
      } else if (group.width() == 2) {
        othersPairs(group);
      } else if (group.width() > 2) {
        any(group, own);
      }
    }
  }

  private void discounts(int from, int to) {
    double[] up = positiveDiscount;
    double[] down = negativeDiscount;
    double[] level = volatility;
    double alpha = powerAlpha;
    double beta = powerBeta;
    double least = powerLeast;
    if (settings.sensitivity() == 0) {
      double above = Math.max(least, alpha);
      double below = Math.min(above, beta);
      Arrays.fill(up, from, to, above / (above + 1));
      Arrays.fill(down, from, to, below / (below + 1));
      return;
    }
    double perRegret = 1 / settings.maxRegret();
    for (int row = from; row < to; row++) {
      double clamped = Math.min(1.0, level[row] * perRegret);
      level[row] = clamped;
      up[row] = clamped;
    }
    Exponentials.ofScaled(-settings.sensitivity() * logT, up, down, from, to);
    for (int row = from; row < to; row++) {
      double above = Math.max(least, alpha * up[row]);
      double below = Math.min(above, beta * up[row]);
      up[row] = above / (above + 1);
      down[row] = below / (below + 1);
    }
  }

  private void ownPairs(Group group) {
    int s = group.firstSequence();
    for (int row = group.first(); row < group.end(); row++, s += 2) {
      double up = positiveDiscount[row];
      double down = negativeDiscount[row];
      double hope = hope(row);
      setPair(s, updateOwn(s, up, down, hope), updateOwn(s + 1, up, down, hope));
    }
  }

  private void othersPairs(Group group) {
    int s = group.firstSequence();
    for (int row = group.first(); row < group.end(); row++, s += 2) {
      double up = positiveDiscount[row];
      double down = negativeDiscount[row];
      setPair(s, updateOthers(s, up, down), updateOthers(s + 1, up, down));
    }
  }

  private void setPair(int s, double w0, double w1) {
    double sum = w0 + w1;
    table.policy[s] = sum > 0 ? w0 / sum : 0.5;
    table.policy[s + 1] = sum > 0 ? w1 / sum : 0.5;
  }

  private void any(Group group, boolean own) {
    int width = group.width();
    int s = group.firstSequence();
    for (int row = group.first(); row < group.end(); row++, s += width) {
      double up = positiveDiscount[row];
      double down = negativeDiscount[row];
      double hope = hope(row);
      for (int slot = s; slot < s + width; slot++) {
        table.policy[slot] = own ? updateOwn(slot, up, down, hope) : updateOthers(slot, up, down);
      }
      Rows.normalize(table.policy, s, width);
    }
  }

  private double hope(int row) {
    return optimism * positive(1 - settings.sensitivity() * volatility[row]);
  }

  /** Updates a slot's cumulative regret, and returns its weight in the next policy. */
  private double updateOwn(int slot, double up, double down, double hope) {
    double boosted = bySign(table.regret[slot], boost, 1);
    double cumulative = bySign(table.cumulativeRegret[slot], up, down) + boosted;
    if (cumulative < cap) {
      cumulative = cap;
    }
    table.cumulativeRegret[slot] = cumulative;
    return power(positive(bySign(cumulative, up, down) + hope * boosted));
  }

  /** The same with a regret of 0. */
  private double updateOthers(int slot, double up, double down) {
    double old = table.cumulativeRegret[slot];
    double above = up * positive(old);
    table.cumulativeRegret[slot] = above + down * (old - positive(old));
    return power(up * above);
  }

  /** Scales x by one factor if it is positive, and by another if not, without a branch. */
  private static double bySign(double x, double ifPositive, double ifNegative) {
    double above = positive(x);
    return ifPositive * above + ifNegative * (x - above);
  }

  private double power(double x) {
    return linear ? x : x * Math.sqrt(x);
  }
}
