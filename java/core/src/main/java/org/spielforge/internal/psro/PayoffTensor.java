package org.spielforge.internal.psro;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.spielforge.BadInputException;
import org.spielforge.psro.MetaGame;
import org.spielforge.psro.Populations;

/**
 * Every player's payoff tensor, able to grow. Each is held as fibers along that player's own axis,
 * so a contraction adds whole arrays, and skips those of weight 0.
 */
public final class PayoffTensor implements MetaGame {
  private final int[] shape;

  /** By player, and then by the others' profile in row-major order. A fiber may have spare room. */
  private final double[][][] fibers;

  private final int[] room;

  /** Makes a tensor of zeros. */
  public PayoffTensor(int[] shape) {
    this.shape = shape.clone();
    this.room = shape.clone();
    this.fibers = new double[shape.length][][];
    for (int player = 0; player < shape.length; player++) {
      fibers[player] = new double[product(player, 0, shape.length)][room[player]];
    }
  }

  /** Multiplies the sizes of the axes in a range, but for one. */
  private int product(int except, int from, int to) {
    int product = 1;
    for (int axis = from; axis < to; axis++) {
      product = Math.multiplyExact(product, axis == except ? 1 : shape[axis]);
    }
    return product;
  }

  /** Gives a player one more strategy, whose payoffs are 0 until they are set. */
  public void grow(int grown) {
    for (int player = 0; player < shape.length; player++) {
      if (player != grown) {
        int inner = product(player, grown + 1, shape.length);
        int outer = product(player, 0, grown);
        int old = shape[grown] * inner;
        double[][] more = new double[outer * (old + inner)][];
        for (int o = 0; o < outer; o++) {
          System.arraycopy(fibers[player], o * old, more, o * (old + inner), old);
          for (int i = 0; i < inner; i++) {
            more[o * (old + inner) + old + i] = new double[room[player]];
          }
        }
        fibers[player] = more;
      }
    }
    if (++shape[grown] > room[grown]) {
      room[grown] += 8 + room[grown] / 8;
      Arrays.setAll(fibers[grown], i -> Arrays.copyOf(fibers[grown][i], room[grown]));
    }
  }

  private double[] fiber(int player, int[] profile) {
    if (profile.length != shape.length) {
      throw new BadInputException(
          "a profile needs one strategy for each of " + shape.length + " players");
    }
    int index = 0;
    for (int axis = 0; axis < shape.length; axis++) {
      Objects.checkIndex(profile[axis], shape[axis]);
      if (axis != player) {
        index = index * shape[axis] + profile[axis];
      }
    }
    return fibers[player][index];
  }

  public void set(int player, int[] profile, double payoff) {
    fiber(player, profile)[profile[player]] = payoff;
  }

  @Override
  public double payoff(int player, int... profile) {
    return fiber(player, profile)[profile[player]];
  }

  @Override
  public void payoffs(int player, double[][] mixtures, double[] out) {
    if (shape.length == 1) {
      System.arraycopy(fibers[0][0], 0, out, 0, shape[0]);
    } else {
      Arrays.fill(out, 0, shape[player], 0);
      contract(player, mixtures, player == 0 ? 1 : 0, 0, 1, out);
    }
  }

  private void contract(
      int player, double[][] mixtures, int axis, int index, double scale, double[] out) {
    int deeper = axis + 1 == player ? axis + 2 : axis + 1;
    int size = shape[axis];
    double[] weights = mixtures[axis];
    if (deeper < shape.length) {
      for (int j = nonzero(weights, 0, size); j < size; j = nonzero(weights, j + 1, size)) {
        contract(player, mixtures, deeper, index * size + j, scale * weights[j], out);
      }
      return;
    }
    double[][] all = fibers[player];
    int base = index * size;
    int length = shape[player];
    int a = nonzero(weights, 0, size);
    while (a < size) {
      int b = nonzero(weights, a + 1, size);
      int c = nonzero(weights, b + 1, size);
      int d = nonzero(weights, c + 1, size);
      if (d < size) {
        addFour(
            out,
            length,
            all[base + a],
            all[base + b],
            all[base + c],
            all[base + d],
            scale * weights[a],
            scale * weights[b],
            scale * weights[c],
            scale * weights[d]);
        a = nonzero(weights, d + 1, size);
      } else {
        addOne(out, length, all[base + a], scale * weights[a]);
        a = b;
      }
    }
  }

  private static int nonzero(double[] weights, int from, int size) {
    int j = from;
    while (j < size && weights[j] == 0) {
      j++;
    }
    return j;
  }

  private static void addFour(
      double[] out,
      int length,
      double[] a,
      double[] b,
      double[] c,
      double[] d,
      double wa,
      double wb,
      double wc,
      double wd) {
    for (int i = 0; i < length; i++) {
      out[i] += wa * a[i] + wb * b[i] + wc * c[i] + wd * d[i];
    }
  }

  private static void addOne(double[] out, int length, double[] a, double weight) {
    for (int i = 0; i < length; i++) {
      out[i] += weight * a[i];
    }
  }

  @Override
  public int players() {
    return shape.length;
  }

  @Override
  public int size(int player) {
    return shape[player];
  }

  @Override
  public Optional<Populations> populations() {
    return Optional.empty();
  }
}
