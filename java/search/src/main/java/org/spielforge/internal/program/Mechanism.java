package org.spielforge.internal.program;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.spielforge.internal.output.Resources;
import org.spielforge.internal.study.Family;

/**
 * A separable idea of a program: the lines between {@code // @mechanism NAME} and {@code // @end},
 * in one place or several. A line {@code // @slot NAME} marks where a mechanism's lines can be
 * added.
 *
 * @param group mechanisms of one group stand in for each other
 * @param lines without their indentation, by the slot that they follow
 */
public record Mechanism(String name, String group, Map<String, List<String>> lines) {
  private static final Pattern MARKER =
      Pattern.compile("\\s*(?://\\s*)?@(mechanism|slot|end)\\b\\s*(\\w*)\\s*(\\w*)\\s*");

  /** Returns the mechanisms that a program declares, in order. */
  public static List<Mechanism> declaredIn(String program) {
    Map<String, Mechanism> found = new LinkedHashMap<>();
    String slot = "";
    List<String> open = null;
    int indent = 0;
    for (String line : program.lines().toList()) {
      Matcher marker = MARKER.matcher(line);
      if (!marker.matches()) {
        if (open != null) {
          open.add(line.substring(Math.min(indent, indentOf(line))));
        }
      } else if (marker.group(1).equals("mechanism")) {
        indent = indentOf(line);
        open =
            found
                .computeIfAbsent(
                    marker.group(2), name -> new Mechanism(name, name, new LinkedHashMap<>()))
                .lines()
                .computeIfAbsent(slot, key -> new ArrayList<>());
      } else if (marker.group(1).equals("slot")) {
        slot = marker.group(2);
      } else {
        open = null;
      }
    }
    return List.copyOf(found.values());
  }

  /** Returns the mechanisms that the mutator knows for a family. */
  public static List<Mechanism> library(Family family) {
    List<Mechanism> library = new ArrayList<>();
    List<String> open = new ArrayList<>();
    for (String line :
        Resources.text(Mechanism.class, family + "-mechanisms.txt").lines().toList()) {
      Matcher marker = MARKER.matcher(line);
      if (marker.matches() && marker.group(1).equals("mechanism")) {
        library.add(
            new Mechanism(
                marker.group(2),
                marker.group(marker.group(3).isEmpty() ? 2 : 3),
                new LinkedHashMap<>()));
      } else if (marker.matches()) {
        open =
            library
                .get(library.size() - 1)
                .lines()
                .computeIfAbsent(marker.group(2), slot -> new ArrayList<>());
      } else if (!line.isBlank()) {
        open.add(line);
      }
    }
    return library;
  }

  /** Deletes every block of a mechanism. */
  public static String remove(String program, String name) {
    StringBuilder kept = new StringBuilder();
    boolean inside = false;
    for (String line : program.lines().toList()) {
      Matcher marker = MARKER.matcher(line);
      boolean isMarker = marker.matches();
      inside |= isMarker && marker.group(1).equals("mechanism") && marker.group(2).equals(name);
      kept.append(inside ? "" : line + "\n");
      inside &= !(isMarker && marker.group(1).equals("end"));
    }
    return kept.toString();
  }

  /** Returns whether a program has all the slots that this mechanism needs. */
  public boolean fits(String program) {
    return program
            .lines()
            .map(Mechanism::slotOf)
            .collect(Collectors.toSet())
            .containsAll(lines.keySet())
        && !lines.containsKey("");
  }

  /** Adds this mechanism at its slots, in place of any of the same name. */
  public String addTo(String program) {
    StringBuilder added = new StringBuilder();
    for (String line : remove(program, name).lines().toList()) {
      added.append(line).append('\n');
      List<String> own = slotOf(line).isEmpty() ? null : lines.get(slotOf(line));
      if (own != null) {
        String block = "// @mechanism " + name + "\n" + String.join("\n", own) + "\n// @end";
        added.append(block.indent(indentOf(line)));
      }
    }
    return added.toString();
  }

  private static String slotOf(String line) {
    Matcher marker = MARKER.matcher(line);
    return marker.matches() && marker.group(1).equals("slot") ? marker.group(2) : "";
  }

  private static int indentOf(String line) {
    return line.length() - line.stripLeading().length();
  }
}
