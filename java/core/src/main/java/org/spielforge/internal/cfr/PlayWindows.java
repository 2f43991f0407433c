package org.spielforge.internal.cfr;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.spielforge.internal.support.ArrayReader;
import org.spielforge.internal.support.ArrayWriter;

/**
 * Bell-shaped averages of the recent past. Each overlaps half of the one before, and they grow with
 * the run, so together they always cover about the same share of it.
 */
final class PlayWindows {
  private static final int COUNT = 12;

  /** The fewest iterations between the starts of two windows. */
  private static final int MIN_HOP = 4;

  /** The iteration under way, which the rules write. */
  final Play latest;

  /** Window n is at n modulo {@link #COUNT}. */
  private final Play[] windows = new Play[COUNT];

  /** The number of the window that is rising, while the one before it falls. */
  private int rising = 1;

  private int hop = MIN_HOP;

  /** How many iterations of the hop have been added. */
  private int position;

  PlayWindows(int slots) {
    latest = new Play(slots);
    Arrays.setAll(windows, n -> new Play(slots));
  }

  /** Adds {@link #latest}. If that starts a window, the next will start {@code nextHop} later. */
  void add(int nextHop) {
    if (position == hop) {
      position = 0;
      hop = Math.max(MIN_HOP, nextHop);
      windows[++rising % COUNT].clear();
    }
    double rise = 0.5 - 0.5 * StrictMath.cos(Math.PI * (position++ + 0.5) / hop);
    latest.weight = 1;
    ago(0).add(latest, rise);
    ago(1).add(latest, 1 - rise);
  }

  /** Returns the number of windows that are complete, if the last addition completed one, or 0. */
  int justCompleted() {
    return position == hop ? rising : 0;
  }

  /** Returns the window that is falling, or has just been completed. */
  Play recent() {
    return ago(1);
  }

  private Play ago(int count) {
    return windows[Math.floorMod(rising - count, COUNT)];
  }

  /** Returns all that is not empty: {@link #recent}, and then the rest from the newest back. */
  List<Play> plays() {
    List<Play> plays = new ArrayList<>(List.of(recent(), latest, ago(0)));
    for (int count = 2; count < COUNT; count++) {
      plays.add(ago(count));
    }
    plays.removeIf(play -> play.weight == 0);
    return plays;
  }

  void save(ArrayWriter out) throws IOException {
    out.add(rising).add(hop).add(position);
    latest.save(out);
    for (Play window : windows) {
      window.save(out);
    }
  }

  void restore(ArrayReader in) throws IOException {
    rising = in.integer();
    hop = in.integer();
    position = in.integer();
    latest.restore(in);
    for (Play window : windows) {
      window.restore(in);
    }
  }
}
