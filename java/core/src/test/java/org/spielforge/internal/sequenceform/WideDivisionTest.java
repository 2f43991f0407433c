package org.spielforge.internal.sequenceform;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spielforge.internal.tree.Rows;

class WideDivisionTest {
  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4})
  void givesTheBitsOfThePlainRuleAtEveryScale(int width) {
    double[] sizes = {0, 0, 0, Double.MIN_VALUE, 1e-310, 1e-17, 0.3, 7, 1e300};
    int rows = 2000;
    double[] weights =
        new Random(width)
            .ints(1L + rows * width, 0, sizes.length)
            .mapToDouble(i -> sizes[i])
            .toArray();
    double[] expected = weights.clone();
    for (int row = 0; row < rows; row++) {
      Rows.normalize(expected, 1 + row * width, width);
    }
    WideDivision.normalize(new Group(width, 5, 5 + rows, 1), weights, new double[weights.length]);
    assertArrayEquals(expected, weights);
  }
}
