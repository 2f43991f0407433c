package org.spielforge.internal.paper;

import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.spielforge.psro.NormalFormGame;
import org.spielforge.psro.NormalFormGame.Distribution;

/**
 * Keeps the random games that jobs used last. All solvers play the same games one after another,
 * and drawing a large game takes longer than some of them need to solve it.
 */
final class RandomGames {
  /** Jobs under way straddle two games when one game's jobs end and the next one's begin. */
  private static final int KEPT = 2;

  private static final Map<Key, Entry> RECENT = new LinkedHashMap<>(16, 0.75f, true);

  private record Key(NfgSetting setting, Distribution distribution, long seed) {}

  /** Has a lock of its own, so that drawing one game holds up no job on another. */
  private static final class Entry {
    private SoftReference<@Nullable NormalFormGame> game = new SoftReference<>(null);

    synchronized NormalFormGame get(Key key) {
      NormalFormGame drawn = game.get();
      if (drawn == null) {
        drawn =
            NormalFormGame.random(
                key.setting().players(), key.setting().actions(), key.distribution(), key.seed());
        game = new SoftReference<>(drawn);
      }
      return drawn;
    }
  }

  private RandomGames() {}

  static NormalFormGame get(NfgSetting setting, Distribution distribution, long seed) {
    Key key = new Key(setting, distribution, seed);
    return entry(key).get(key);
  }

  private static synchronized Entry entry(Key key) {
    Entry entry = RECENT.computeIfAbsent(key, unused -> new Entry());
    if (RECENT.size() > KEPT) {
      RECENT.remove(RECENT.keySet().iterator().next());
    }
    return entry;
  }
}
