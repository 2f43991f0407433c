package org.spielforge.internal.sequenceform;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertSame;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every form of tiles must give the bits of the plain sum, in which no column is skipped. */
class TilesTest {
  private static final int SEQUENCES = 90;
  private final Random random = new Random(1);

  private TileRun tiles(int count, int height, int others, int width, IntToDoubleFunction value) {
    return new TileRun(
        height,
        others,
        IntStream.range(0, count * height).toArray(),
        IntStream.range(0, width * height).mapToDouble(value).toArray(),
        random.ints((long) count * width * others, 0, SEQUENCES).toArray());
  }

  private void check(TileRun plain, Tiles form) {
    assertEquals(plain.work(), form.work());
    for (double zeros : new double[] {0, 0.5, 1}) {
      double[] plan = new double[SEQUENCES];
      Arrays.setAll(plan, s -> random.nextDouble() < zeros ? 0 : random.nextDouble());
      double[] expected = new double[plain.rows().length];
      for (int row = 0; row < expected.length; row++) {
        for (int column = 0; column < plain.width(); column++) {
          int at = (row / plain.height() * plain.width() + column) * plain.others();
          double reach = 1;
          for (int other = 0; other < plain.others(); other++) {
            reach *= plan[plain.columns()[at + other]];
          }
          expected[row] += plain.values()[column * plain.height() + row % plain.height()] * reach;
        }
      }
      double[] out = new double[expected.length];
      Arrays.fill(out, Double.NaN);
      form.multiply(plan, out);
      assertArrayEquals(expected, out);
    }
  }

  @ParameterizedTest
  @CsvSource({"4,2,24", "6,2,63", "8,2,64", "8,3,65", "6,3,200"})
  void panels(int height, int others, int width) {
    TileRun plain = tiles(3, height, others, width, k -> (random.nextInt(7) - 3) / 7.0);
    check(plain, plain);
    check(plain, assertInstanceOf(PanelRun.class, new PanelPacker(1 << 20).pack(plain)));
    TileRun varied = tiles(1, height, others, 2 * width, k -> random.nextGaussian());
    assertSame(varied, new PanelPacker(1 << 20).pack(varied));
  }

  @ParameterizedTest
  @CsvSource({"1,4,3", "4,6,6", "5,8,11", "11,6,5"})
  void twins(int count, int height, int width) {
    TileRun plain =
        tiles(count, height, 1, width, k -> (k % height == 2 ? 0.3 : -0.7) * (k / height + 1));
    check(plain, assertInstanceOf(TwinRun.class, TwinRun.ifTwins(plain)));
    TileRun alike = tiles(count, height, 1, width, k -> 0.1 * (k / height + 1));
    check(alike, assertInstanceOf(TwinRun.class, TwinRun.ifTwins(alike)));
    TileRun varied = tiles(count, height, 1, width, k -> k % height % 3);
    assertSame(varied, TwinRun.ifTwins(varied));
  }
}
