package org.spielforge.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Option;
import java.io.PrintWriter;
import java.io.Writer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What all commands share: results go to standard output, and all else to standard error. */
abstract class Subcommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Option(names = "--json", order = 98, description = "Print the result as one JSON object.")
  boolean json;

  @Option(names = {"-q", "--quiet"}, order = 99, description = "Show no progress.")
  boolean quiet;

  final PrintWriter out() {
    return spec.commandLine().getOut();
  }

  final void warn(String message) {
    spec.commandLine().getErr().println("note: " + message);
  }

  final void say(String message) {
    if (!quiet) {
      spec.commandLine().getErr().println(message);
    }
  }

  /** Takes a negative total for work of unknown size. */
  final Progress progress(String task, long total) {
    return new Progress(quiet ? new PrintWriter(Writer.nullWriter()) : spec.commandLine().getErr(), task, total);
  }

  final void print(Fields result) {
    out().print(json ? result.toJson() + "\n" : result.toText());
  }
}
