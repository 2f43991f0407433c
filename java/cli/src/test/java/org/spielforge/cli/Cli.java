package org.spielforge.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Callable;

/** A command that ran in this JVM; and helpers to start one in a JVM of its own. */
record Cli(int status, String out, String err) {
  static final Path ROOT = Path.of(System.getProperty("spielforge.root"));

  /** Splits the line at spaces, and puts {@code values} in place of each {@code {}}. */
  static String[] arguments(String line, Object... values) {
    Iterator<Object> next = Arrays.asList(values).iterator();
    return Arrays.stream(line.split(" "))
        .map(word -> word.equals("{}") ? next.next().toString() : word)
        .toArray(String[]::new);
  }

  static Cli run(String line, Object... values) {
    return of(arguments(line, values));
  }

  static Cli of(String... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status = Main.run(new PrintWriter(out), new PrintWriter(err), arguments);
    return new Cli(status, out.toString(), err.toString());
  }

  static JsonObject json(String line, Object... values) {
    Cli cli = run(line + " --json", values);
    assertEquals(0, cli.status, cli.err);
    return JsonParser.parseString(cli.out).getAsJsonObject();
  }

  /** Starts a command whose output and errors go to {@code log}. */
  static Process start(Path log, List<String> jvmOptions, String line, Object... values)
      throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--enable-native-access=ALL-UNNAMED"));
    command.addAll(jvmOptions);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(List.of(arguments(line, values)));
    return new ProcessBuilder(command)
        .redirectErrorStream(true)
        .redirectOutput(log.toFile())
        .start();
  }

  static void await(Callable<Boolean> condition) throws Exception {
    while (!condition.call()) {
      Thread.sleep(20);
    }
  }

  static void assertContains(String text, String... parts) {
    assertEquals(
        List.of(), Arrays.stream(parts).filter(part -> !text.contains(part)).toList(), text);
  }
}
