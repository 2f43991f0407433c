package org.spielforge.internal.cfr;

/** The exponential over an array, in loops that the JIT compiler turns into vector instructions. */
final class Exponentials {
  private Exponentials() {}

  /**
   * Replaces each x with exp(scale * x), for x in [0, 1]. The argument is halved until it is at most
   * a half, put through the Taylor series, and squared back. The relative error is below (2 + 8
   * |scale|) * 2^-52.
   */
  static void ofScaled(double scale, double[] x, double[] scratch, int from, int to) {
    int halvings = Math.max(0, Math.getExponent(scale) + 2);
    double step = Math.scalb(scale, -halvings);
    for (int i = from; i < to; i++) {
      double y = x[i] * step;
      scratch[i] =
          1 / 5040.0
              + y * (1 / 40320.0
              + y * (1 / 362880.0
              + y * (1 / 3628800.0
              + y * (1 / 39916800.0
              + y * (1 / 479001600.0
              + y * (1 / 6227020800.0 + y * (1 / 87178291200.0)))))));
    }
    for (int i = from; i < to; i++) {
      double y = x[i] * step;
      double tail = 1 / 24.0 + y * (1 / 120.0 + y * (1 / 720.0 + y * scratch[i]));
      x[i] = 1 + y * (1 + y * (0.5 + y * (1 / 6.0 + y * tail)));
    }
    for (; halvings >= 2; halvings -= 2) {
      for (int i = from; i < to; i++) {
        double square = x[i] * x[i];
        x[i] = square * square;
      }
    }
    if (halvings == 1) {
      for (int i = from; i < to; i++) {
        x[i] *= x[i];
      }
    }
  }
}
