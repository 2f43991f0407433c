package org.spielforge.internal.sequenceform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.spielforge.internal.tree.IntList;

/**
 * Finds rows of a payoff matrix that share most of their columns, and packs them as dense tiles.
 */
final class Tiler {
  /** A row with fewer entries than this gains nothing from a tile. */
  private static final int MIN_LENGTH = 3;

  /** How many of a row's columns are searched for rows to share its tile. */
  private static final int SAMPLE = 12;

  /** How many rows are looked at in each of those columns. */
  private static final int MAX_DEGREE = 64;

  /** The most tasks that the tiles are divided into. */
  private static final int TASKS = 12;

  /** The fewest entries that are worth a task of their own. */
  private static final long MIN_TASK_WORK = 2000;

  /** The rows that have been put in a tile. */
  final BitSet tiled = new BitSet();

  private final SparseRows matrix;
  private final PanelPacker packer;

  /** The column of each entry, as one number however many other players there are. */
  private final int[] columnOf;

  /** Where each column's rows begin in {@link #holders}. */
  private final int[] holderStarts;

  /** For each column in turn, the rows that have an entry in it, in ascending order. */
  private final int[] holders;

  /** For each row, how many sampled columns it shares with the row that seeks partners. */
  private final int[] overlap;

  /** For each column, its place in the tile being made, or -1. */
  private final int[] place;

  private Tiler(SparseRows matrix, int sequences) {
    this.matrix = matrix;
    this.columnOf = matrix.others() == 1 ? matrix.columns() : new int[matrix.values().length];
    int columns = matrix.others() == 1 ? sequences : numberColumns(sequences);
    holderStarts = new int[columns + 1];
    for (int row = 0; row < matrix.starts().length; row++) {
      for (int entry = matrix.starts()[row]; entry < matrix.ends()[row]; entry++) {
        holderStarts[columnOf[entry]]++;
      }
    }
    for (int column = 0; column < columns; column++) {
      holderStarts[column + 1] += holderStarts[column];
    }
    holders = new int[holderStarts[columns]];
    for (int row = matrix.starts().length - 1; row >= 0; row--) {
      for (int entry = matrix.starts()[row]; entry < matrix.ends()[row]; entry++) {
        holders[--holderStarts[columnOf[entry]]] = row;
      }
    }
    packer = new PanelPacker(holders.length);
    overlap = new int[matrix.starts().length];
    place = new int[columns];
    Arrays.fill(place, -1);
  }

  /** Returns a tiler, or null if the game has too many players or the rows are mostly too short. */
  static @Nullable Tiler of(SparseRows matrix, int sequences) {
    long all = 0;
    long inLongRows = 0;
    for (int row = 0; row < matrix.starts().length; row++) {
      all += matrix.length(row);
      inLongRows += matrix.length(row) >= MIN_LENGTH ? matrix.length(row) : 0;
    }
    boolean numberable = Math.pow(sequences, matrix.others()) < Long.MAX_VALUE;
    return matrix.others() >= 1
            && matrix.others() <= TileRun.MAX_OTHERS
            && numberable
            && 2 * inLongRows > all
        ? new Tiler(matrix, sequences)
        : null;
  }

  /**
   * Fills {@link #columnOf} for three or more players, by giving each distinct choice of the
   * others' sequences a number through a hash table. Returns how many there are.
   */
  private int numberColumns(int sequences) {
    int bits = Integer.SIZE - Integer.numberOfLeadingZeros(columnOf.length + columnOf.length / 4);
    int[] firstEntry = new int[1 << bits];
    int count = 0;
    for (int row = 0; row < matrix.starts().length; row++) {
      for (int entry = matrix.starts()[row]; entry < matrix.ends()[row]; entry++) {
        long key = key(entry, sequences);
        int slot = (int) ((key * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - bits));
        while (firstEntry[slot] != 0 && key(firstEntry[slot] - 1, sequences) != key) {
          slot = (slot + 1) & (firstEntry.length - 1);
        }
        if (firstEntry[slot] == 0) {
          firstEntry[slot] = entry + 1;
          columnOf[entry] = count++;
        } else {
          columnOf[entry] = columnOf[firstEntry[slot] - 1];
        }
      }
    }
    return count;
  }

  private long key(int entry, int sequences) {
    long key = 0;
    for (int other = 0; other < matrix.others(); other++) {
      key = key * sequences + matrix.columns()[entry * matrix.others() + other];
    }
    return key;
  }

  /** Returns the tiles, in tasks of about equal work. */
  Tiles[][] tasks(Map<Patterns.Key, double[]> interned) {
    long tasks = Math.max(1, Math.min(TASKS, holders.length / MIN_TASK_WORK) / 2 * 2);
    List<Tiles[]> done = new ArrayList<>();
    Patterns open = new Patterns(interned);
    long work = 0;
    for (int row = 0; row < overlap.length; row++) {
      if (!tiled.get(row) && matrix.length(row) >= MIN_LENGTH) {
        work += addTile(partners(row), open);
        if (work * tasks >= (done.size() + 1L) * holders.length) {
          done.add(open.runs(this::run).toArray(new Tiles[0]));
          open = new Patterns(interned);
        }
      }
    }
    List<Tiles> rest = open.runs(this::run);
    if (!rest.isEmpty()) {
      done.add(rest.toArray(new Tiles[0]));
    }
    return done.toArray(new Tiles[0][]);
  }

  private Tiles run(int height, int[] rows, double[] values, int[] columns) {
    TileRun plain = new TileRun(height, matrix.others(), rows, values, columns);
    return matrix.others() == 1 ? TwinRun.ifTwins(plain) : packer.pack(plain);
  }

  /**
   * Returns the rows to try in one tile: the seed, and those that share the most columns with it,
   * among the rows that are in no tile and not much longer.
   */
  private int[] partners(int seed) {
    int length = matrix.length(seed);
    int samples = Math.min(SAMPLE, length);
    IntList met = new IntList();
    for (int i = 0; i < samples; i++) {
      int column = columnOf[matrix.starts()[seed] + (int) ((long) i * length / samples)];
      int after =
          Arrays.binarySearch(holders, holderStarts[column], holderStarts[column + 1], seed) + 1;
      for (int at = after; at < Math.min(holderStarts[column + 1], after + MAX_DEGREE); at++) {
        int row = holders[at];
        if (row != seed
            && !tiled.get(row)
            && matrix.length(row) <= 3 * length
            && overlap[row]++ == 0) {
          met.add(row);
        }
      }
    }
    long[] ranked = new long[met.size()];
    for (int i = 0; i < ranked.length; i++) {
      ranked[i] = (long) -overlap[met.get(i)] << 32 | met.get(i);
      overlap[met.get(i)] = 0;
    }
    Arrays.sort(ranked);
    IntList rows = new IntList();
    rows.add(seed);
    for (int i = 0;
        i < ranked.length && rows.size() < TileRun.MAX_HEIGHT && -4 * (ranked[i] >> 32) >= samples;
        i++) {
      rows.add((int) ranked[i]);
    }
    return rows.toArray();
  }

  /**
   * Makes a tile of these rows if that is cheaper than multiplying them one by one. Returns the
   * number of entries that it took, which is 0 if it was not made.
   */
  private int addTile(int[] rows, Patterns into) {
    int others = matrix.others();
    int height = TileRun.heightFor(rows.length);
    IntList firstEntries = new IntList();
    int entries = 0;
    for (int row : rows) {
      for (int entry = matrix.starts()[row]; entry < matrix.ends()[row]; entry++, entries++) {
        if (place[columnOf[entry]] < 0) {
          place[columnOf[entry]] = firstEntries.size();
          firstEntries.add(entry);
        }
      }
    }
    int width = firstEntries.size();
    // Costs are counted in instructions: five to fetch a probability, two to add a product, and
    // about six a row to start and finish a tile.
    boolean pays =
        width * (5L * others + 2L * height) + 6L * height + 10 < entries * (5L * others + 1);
    if (pays) {
      double[] values = new double[width * height];
      int[] sequences = new int[height];
      for (int r = 0; r < height; r++) {
        // A tile with room to spare repeats its last row.
        int row = rows[Math.min(r, rows.length - 1)];
        sequences[r] = matrix.root() + row;
        tiled.set(row);
        for (int entry = matrix.starts()[row]; entry < matrix.ends()[row]; entry++) {
          values[place[columnOf[entry]] * height + r] += matrix.values()[entry];
        }
      }
      int[] columns = new int[width * others];
      for (int column = 0; column < width; column++) {
        System.arraycopy(
            matrix.columns(), firstEntries.get(column) * others, columns, column * others, others);
      }
      into.add(sequences, values, columns, 0, columns.length);
    }
    for (int column = 0; column < width; column++) {
      place[columnOf[firstEntries.get(column)]] = -1;
    }
    return pays ? entries : 0;
  }
}
