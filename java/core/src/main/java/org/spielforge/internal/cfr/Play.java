package org.spielforge.internal.cfr;

import java.io.IOException;
import java.util.Arrays;
import org.spielforge.internal.support.ArrayReader;
import org.spielforge.internal.support.ArrayWriter;

/**
 * A weighted sum of iterations, by slot of a {@link StateForest}: how the players played, and the
 * regrets that this gave the others. Regrets are the payoffs of sequences up to terms that no best
 * response depends on. So with two players, any combination of such sums tells its own NashConv.
 */
final class Play {
  /** Own reach times the policy. A combination with negative weights can make it negative. */
  final double[] mass;

  final double[] regret;

  /** The sum of the weights. It is 0 while nothing has been added. */
  double weight;

  Play(int slots) {
    mass = new double[slots];
    regret = new double[slots];
  }

  void clear() {
    Arrays.fill(mass, 0);
    Arrays.fill(regret, 0);
    weight = 0;
  }

  void add(Play other, double share) {
    add(mass, other.mass, share, 0, mass.length);
    add(regret, other.regret, share, 0, regret.length);
    weight += share * other.weight;
  }

  static void add(double[] sum, double[] values, double share, int from, int to) {
    for (int i = from; i < to; i++) {
      sum[i] += share * values[i];
    }
  }

  void save(ArrayWriter out) throws IOException {
    out.add(mass).add(regret).add(new double[] {weight});
  }

  void restore(ArrayReader in) throws IOException {
    System.arraycopy(in.doubles(), 0, mass, 0, mass.length);
    System.arraycopy(in.doubles(), 0, regret, 0, regret.length);
    weight = in.doubles()[0];
  }
}
