package org.spielforge.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where and how often a run is saved. */
final class CheckpointFlags {
  @Option(
      names = "--checkpoint",
      order = 33,
      paramLabel = "FILE",
      description =
          "Save the run here now and then, on Ctrl-C and at its end. If the file exists, resume it.")
  @Nullable Path file;

  @Option(
      names = "--checkpoint-every",
      order = 34,
      paramLabel = "SECONDS",
      description = "Time between checkpoints (default: 60).")
  double seconds = 60;
}
