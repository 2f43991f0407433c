package org.spielforge.internal.cfr;

/** The exponential over an array, in loops that the JIT compiler turns into vector instructions. */
final class Exponentials {
  private static final double[] INVERSE_FACTORIALS = new double[15];

  static {
    double factorial = 1;
    for (int n = 0; n < INVERSE_FACTORIALS.length; factorial *= ++n) {
      INVERSE_FACTORIALS[n] = 1 / factorial;
    }
  }

  private Exponentials() {}

  /**
   * Replaces each x with exp(scale * x), for x in [0, 1]. The argument is halved until it is at
   * most a half, put through the Taylor series, and squared back. The relative error is below (2 +
   * 8 |scale|) * 2^-52.
   */
  static void ofScaled(double scale, double[] x, double[] scratch, int from, int to) {
    int halvings = Math.max(0, Math.getExponent(scale) + 2);
    double step = Math.scalb(scale, -halvings);
    double c12 = INVERSE_FACTORIALS[12];
    double c13 = INVERSE_FACTORIALS[13];
    double c14 = INVERSE_FACTORIALS[14];
    for (int i = from; i < to; i++) {
      double y = x[i] * step;
      x[i] = y;
      scratch[i] = c12 + y * (c13 + y * c14);
    }
    for (int degree = 8; degree >= 0; degree -= 4) {
      horner(degree, x, scratch, degree == 0 ? x : scratch, from, to);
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

  /** Adds four terms of the series, from this degree up. A longer loop would not be vectorised. */
  private static void horner(
      int degree, double[] y, double[] tail, double[] out, int from, int to) {
    double c0 = INVERSE_FACTORIALS[degree];
    double c1 = INVERSE_FACTORIALS[degree + 1];
    double c2 = INVERSE_FACTORIALS[degree + 2];
    double c3 = INVERSE_FACTORIALS[degree + 3];
    for (int i = from; i < to; i++) {
      out[i] = c0 + y[i] * (c1 + y[i] * (c2 + y[i] * (c3 + y[i] * tail[i])));
    }
  }
}
