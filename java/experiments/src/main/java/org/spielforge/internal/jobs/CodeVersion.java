package org.spielforge.internal.jobs;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.spielforge.Engine;
import org.spielforge.internal.load.JavaCompilation;
import org.spielforge.internal.text.Digests;
import org.spielforge.openspiel.OpenSpiel;

/** Names the code that computes results, so that a changed solver never finds an old one's. */
public final class CodeVersion {
  private static final List<String> PACKAGES =
      List.of(
          "cfr", "psro", "game", "internal/cfr", "internal/psro", "internal/form", "internal/tree");

  private CodeVersion() {}

  /** Returns OpenSpiel's version, and a digest of the solvers' and engines' class files. */
  public static String get() {
    Path home = Path.of(JavaCompilation.home(Engine.class));
    try (FileSystem jar = Files.isDirectory(home) ? null : FileSystems.newFileSystem(home)) {
      Path root = (jar == null ? home : jar.getPath("/")).resolve("org/spielforge");
      StringBuilder digests = new StringBuilder();
      for (String name : PACKAGES) {
        try (Stream<Path> files = Files.list(root.resolve(name))) {
          for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
            digests.append(Digests.of(Files.readAllBytes(file)));
          }
        }
      }
      return "openspiel-"
          + OpenSpiel.version()
          + "-"
          + Digests.of(digests.toString()).substring(0, 16);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read Spielforge's own classes in " + home, e);
    }
  }
}
