package org.spielforge.internal.checkpoint;

import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.spielforge.algorithm.Algorithms;
import org.spielforge.game.GameTree;
import org.spielforge.internal.compile.CompiledFile;
import org.spielforge.internal.compile.SourceKeys;
import org.spielforge.internal.solver.AbstractSolver;
import org.spielforge.internal.solver.RunSettings;
import org.spielforge.internal.support.Digests;
import org.spielforge.internal.support.Messages;
import org.spielforge.internal.tree.IndexedTree;
import org.spielforge.psro.PsroVariant;

/** The settings that a saved run must share with the run that resumes it. */
public final class RunIdentity {
  private static final String PARAMETER = "'s parameter ";
  private static final String CODE = "'s code";

  private final GameTree tree;
  private final Map<String, String> settings = new LinkedHashMap<>();

  /** The user's source file of each role that has one. A role is "solver" or "eval_solver". */
  private final Map<String, CompiledFile> files = new LinkedHashMap<>();

  private boolean builtIn = true;

  /** Describes a solver. This makes one more of its rules, to learn where their code is from. */
  public RunIdentity(AbstractSolver solver) {
    tree = solver.engine().tree();
    if (solver.settings() instanceof RunSettings.Cfr cfr) {
      addRole("solver", cfr.variant().name(), cfr.variant().parameters(), cfr.variant()::newRules);
      settings.put("protocol", cfr.variant().protocol().toString());
    } else if (solver.settings() instanceof RunSettings.Psro psro) {
      PsroVariant variant = psro.variant();
      addRole("solver", variant.name(), variant.parameters(), variant::newTrainer);
      addRole(
          "eval_solver",
          variant.evaluatorName(),
          variant.evaluatorParameters(),
          variant::newEvaluator);
      settings.putAll(variant.options());
      settings.put("tie tolerance in force", SourceKeys.number(variant.tieTolerance(tree)));
    }
    settings.put("engine", solver.engine().name());
    settings.put("game tree", tree.identity());
  }

  private void addRole(
      String role, String name, Map<String, Double> parameters, Supplier<?> maker) {
    settings.put(role, name);
    parameters.forEach(
        (key, value) -> settings.put(role + PARAMETER + key, SourceKeys.number(value)));
    Optional<CompiledFile> file = CompiledFile.sourceOf(maker);
    file.ifPresent(found -> files.put(role, found));
    String id = name.split("[/:]", -1)[0];
    boolean registered =
        file.isEmpty()
            && Algorithms.all().stream().anyMatch(algorithm -> algorithm.id().equals(id));
    String code =
        registered
            ? Algorithms.named(id).codeDigest()
            : file.map(found -> Digests.of(SourceKeys.code(found.source()))).orElse("");
    if (code.isEmpty()) {
      code = UnregisteredRules.digest(maker.get());
    }
    settings.put(role + CODE, code);
    builtIn &= registered && code.isEmpty();
  }

  Map<String, String> settings() {
    return settings;
  }

  /** Returns whether the run has none of a user's code. */
  public boolean builtIn() {
    return builtIn;
  }

  /** Returns the static fields of the user's source files, which format 1 did not save. */
  public List<String> staticFields() {
    return files.values().stream()
        .flatMap(file -> file.staticFields().stream())
        .distinct()
        .toList();
  }

  /** Throws an exception that names the first setting in which a saved run differs. */
  void require(Map<String, String> saved, int format, String savedGame) throws IOException {
    Map<String, String> own = format == 1 ? inFormat1() : settings;
    Map<String, String> keys = new LinkedHashMap<>(saved);
    own.forEach(keys::putIfAbsent);
    for (String key : keys.keySet()) {
      String theirs = saved.getOrDefault(key, "");
      String ours = own.getOrDefault(key, "");
      if (!theirs.equals(ours) && !excused(key, saved, format)) {
        throw new IOException(
            "it is a run on "
                + Messages.quote(savedGame)
                + " whose "
                + key
                + (key.endsWith(CODE) || key.endsWith("source") || key.equals("game tree")
                    ? " differs from this run's"
                    : " is " + Messages.quote(theirs) + ", not " + Messages.quote(ours)));
      }
    }
  }

  /** Returns whether a difference leaves the two runs the same. */
  private boolean excused(String key, Map<String, String> saved, int format) {
    if (key.contains(PARAMETER)) {
      // A parameter that did not exist when the run was saved is at its default in both.
      String role = key.substring(0, key.indexOf(PARAMETER));
      return !saved.containsKey(key) && saved.getOrDefault(role, "").equals(settings.get(role));
    } else if (files.containsKey(key)) {
      // A source file is known by its code, so it may have moved.
      return format == 1
          ? saved.getOrDefault(key, "").toLowerCase(Locale.ROOT).endsWith(".java")
          : !saved.getOrDefault(key + CODE, "").isEmpty();
    }
    // Parameters are compared one by one, so a name may spell them in another way.
    return saved.keySet().stream().anyMatch(other -> other.startsWith(key + PARAMETER))
        && id(saved.getOrDefault(key, "")).equals(id(settings.getOrDefault(key, "")));
  }

  private static String id(String name) {
    return name.split(":", -1)[0];
  }

  /** Returns the settings as format 1 holds them. */
  private Map<String, String> inFormat1() {
    Map<String, String> old = new HashMap<>(settings);
    old.keySet().removeIf(key -> key.contains(PARAMETER) || key.endsWith(CODE));
    old.remove("tie tolerance in force");
    old.put("game tree", ((IndexedTree) tree).fingerprint());
    old.put(
        "solver's source",
        Digests.of(String.join("", files.values().stream().map(CompiledFile::source).toList())));
    return old;
  }
}
