package org.spielforge.internal.sequenceform;

/**
 * Wide {@link Tiles} against two or more other players, cut into panels of up to 64 columns. A
 * panel's columns combine a few sequences of each of those players, so looking at these few tells
 * which columns have a weight.
 *
 * <p>Reading only some columns pays if they are in the processor's cache. So a panel keeps just its
 * distinct sequences, and shares a {@link Shape} that says where each of them and each value
 * stands.
 *
 * @param others the number of players, less one
 * @param rows the sequence of each row, tile after tile. A low tile repeats its last row.
 * @param panels tile after tile, each with equally many
 * @param sequences the distinct sequences in each panel's columns, panel after panel
 * @param palette the distinct values
 */
record PanelRun(
    int others, int[] rows, Shape[] panels, int[] sequences, double[] palette, long work)
    implements Tiles {
  static final int HEIGHT = TileRun.MAX_HEIGHT;

  /**
   * The arrangement of a panel.
   *
   * @param values column by column, each entry's place in the palette
   * @param columns for each column and other player, the place among the panel's sequences
   * @param holders for each of those sequences, a bit for each column that holds it
   */
  record Shape(byte[] values, byte[] columns, long[] holders) {}

  @Override
  public long bytes() {
    return 4L * (rows.length + panels.length + sequences.length);
  }

  @Override
  public void multiply(double[] plan, double[] out) {
    double[] v = palette;
    int perTile = panels.length / (rows.length / HEIGHT);
    for (int row = 0, panel = 0, first = 0; row < rows.length; row += HEIGHT) {
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      double s4 = 0;
      double s5 = 0;
      double s6 = 0;
      double s7 = 0;
      for (int end = panel + perTile; panel != end; first += panels[panel++].holders().length) {
        byte[] places = panels[panel].values();
        byte[] columns = panels[panel].columns();
        for (long live = reached(panels[panel], first, plan); live != 0; live &= live - 1) {
          int column = Long.numberOfTrailingZeros(live);
          int at = column * others;
          double reach =
              plan[sequences[first + columns[at]]] * plan[sequences[first + columns[at + 1]]];
          if (others > 2) {
            reach *= plan[sequences[first + columns[at + 2]]];
          }
          int k = column * HEIGHT;
          s0 += v[places[k]] * reach;
          s1 += v[places[k + 1]] * reach;
          s2 += v[places[k + 2]] * reach;
          s3 += v[places[k + 3]] * reach;
          s4 += v[places[k + 4]] * reach;
          s5 += v[places[k + 5]] * reach;
          s6 += v[places[k + 6]] * reach;
          s7 += v[places[k + 7]] * reach;
        }
      }
      out[rows[row]] = s0;
      out[rows[row + 1]] = s1;
      out[rows[row + 2]] = s2;
      out[rows[row + 3]] = s3;
      out[rows[row + 4]] = s4;
      out[rows[row + 5]] = s5;
      out[rows[row + 6]] = s6;
      out[rows[row + 7]] = s7;
    }
  }

  /** Returns a bit for each column of a panel in which no sequence has the probability 0. */
  private long reached(Shape shape, int first, double[] plan) {
    long[] holders = shape.holders();
    long unreached = 0;
    for (int i = 0; i < holders.length; i++) {
      long bits = Double.doubleToRawLongBits(plan[sequences[first + i]]);
      unreached |= holders[i] & ((~bits & (bits - 1)) >> 63);
    }
    return ~unreached & (-1L >>> (Long.SIZE - shape.values().length / HEIGHT));
  }
}
