package org.spielforge.openspiel.internal.binding;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The games of OpenSpiel's source.
 *
 * @param built the parameters of each game in this build
 * @param omitted the games that this build leaves out
 */
public record Catalog(String version, Map<String, List<String>> built, Set<String> omitted) {
  private static @Nullable Catalog loaded;

  /** Loads the library if need be. */
  public static synchronized Catalog get() {
    if (loaded == null) {
      Library.load();
      String[] lines = Status.fetchText(Abi::sf_catalog, "listing the games").split("\n", -1);
      Map<String, List<String>> built = new TreeMap<>();
      Set<String> omitted = new TreeSet<>();
      for (int i = 1; i < lines.length - 1; i++) {
        List<String> fields = List.of(lines[i].split("\t", -1));
        if (fields.get(1).equals("1")) {
          built.put(fields.get(0), fields.subList(2, fields.size()));
        } else {
          omitted.add(fields.get(0));
        }
      }
      loaded = new Catalog(lines[0], built, omitted);
    }
    return loaded;
  }
}
