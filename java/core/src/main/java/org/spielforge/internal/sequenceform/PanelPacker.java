package org.spielforge.internal.sequenceform;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.spielforge.internal.sequenceform.PanelRun.Shape;
import org.spielforge.internal.tree.IntList;

/**
 * Turns a matrix's tiles into a {@link PanelRun} where that is faster, and makes each shape once.
 */
final class PanelPacker {
  /** Narrower tiles test their columns one by one in less time. */
  private static final int MIN_WIDTH = 24;

  /** So does a matrix with fewer entries, since the processor learns its branches by heart. */
  private static final int MIN_ENTRIES = 20_000;

  private final boolean large;
  private final Map<List<ByteBuffer>, Shape> shapes = new HashMap<>();

  PanelPacker(int entries) {
    this.large = entries >= MIN_ENTRIES;
  }

  Tiles pack(TileRun plain) {
    if (!large || plain.others() < 2 || plain.width() < MIN_WIDTH) {
      return plain;
    }
    int width = plain.width();
    int height = plain.height();
    Map<Double, Integer> palette = new LinkedHashMap<>();
    byte[] values = new byte[width * PanelRun.HEIGHT];
    for (int k = 0; k < values.length; k++) {
      int row = Math.min(k % PanelRun.HEIGHT, height - 1);
      values[k] = place(palette, plain.values()[k / PanelRun.HEIGHT * height + row]);
    }
    IntList rows = new IntList();
    IntList sequences = new IntList();
    List<Shape> panels = new ArrayList<>();
    for (int tile = 0; tile < plain.rows().length / height; tile++) {
      for (int row = 0; row < PanelRun.HEIGHT; row++) {
        rows.add(plain.rows()[tile * height + Math.min(row, height - 1)]);
      }
      for (int first = 0; first < width; first += Long.SIZE) {
        int end = Math.min(width, first + Long.SIZE);
        Map<Integer, Integer> distinct = new LinkedHashMap<>();
        byte[] columns = new byte[(end - first) * plain.others()];
        for (int i = 0; i < columns.length; i++) {
          columns[i] =
              place(distinct, plain.columns()[(tile * width + first) * plain.others() + i]);
        }
        if (Math.max(palette.size(), distinct.size()) > Byte.MAX_VALUE) {
          return plain;
        }
        distinct.keySet().forEach(sequences::add);
        byte[] own = Arrays.copyOfRange(values, first * PanelRun.HEIGHT, end * PanelRun.HEIGHT);
        panels.add(
            shapes.computeIfAbsent(
                List.of(ByteBuffer.wrap(own), ByteBuffer.wrap(columns)),
                key -> new Shape(own, columns, holders(columns, distinct.size(), plain.others()))));
      }
    }
    return new PanelRun(
        plain.others(),
        rows.toArray(),
        panels.toArray(new Shape[0]),
        sequences.toArray(),
        palette.keySet().stream().mapToDouble(value -> value).toArray(),
        plain.work());
  }

  /** Returns an item's place among those met so far. */
  private static <T> byte place(Map<T, Integer> places, T item) {
    Integer known = places.putIfAbsent(item, places.size());
    return (byte) (known == null ? places.size() - 1 : known);
  }

  private static long[] holders(byte[] columns, int sequences, int others) {
    long[] holders = new long[sequences];
    for (int i = 0; i < columns.length; i++) {
      holders[columns[i]] |= 1L << (i / others);
    }
    return holders;
  }
}
