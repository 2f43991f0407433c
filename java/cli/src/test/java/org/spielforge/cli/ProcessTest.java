package org.spielforge.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spielforge.cli.Cli.assertContains;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What only shows in a JVM of its own: signals, memory, and loading. */
@Timeout(300)
class ProcessTest {
  @TempDir Path folder;
  private final List<Process> started = new ArrayList<>();

  private Process start(List<String> options, String line, Object... values) throws IOException {
    started.add(Cli.start(folder.resolve("log"), options, line, values));
    return started.get(started.size() - 1);
  }

  @AfterEach
  void stop() {
    started.forEach(Process::destroyForcibly);
  }

  private String log() throws IOException {
    return Files.readString(folder.resolve("log"));
  }

  @Test
  void aSignalSavesTheRunWhichResumesBitForBit() throws Exception {
    Path file = folder.resolve("run");
    String line = "cfr leduc --solver vad:warmup=0 --no-certify --eval-at 5 --iterations ";
    Process process = start(List.of(), line + "99999999 --checkpoint {}", file);
    Cli.await(() -> log().contains("vad:warmup=0   0%"));
    process.destroy(); // Takes the same path as Ctrl-C, which a background job would ignore.
    process.waitFor();
    Matcher saved = Pattern.compile("saved iteration (\\d+)").matcher(log());
    assertTrue(saved.find(), log());
    int end = Integer.parseInt(saved.group(1)) + 50;
    assertEquals(
        Cli.json(line + end).get("curve"),
        Cli.json(line + end + " --checkpoint {}", file).get("curve"));
    assertContains(
        Cli.run("cfr leduc --solver wop --checkpoint {}", file).err(),
        "cannot resume",
        "'vad:warmup=0', not 'wop'");
  }

  @Test
  void aSignalEndsANativeRun() throws Exception {
    Process process = start(List.of(), "cfr liars-dice-6 --engine openspiel --iterations 99999999");
    Cli.await(() -> log().contains("Solving"));
    process.destroy();
    assertEquals(143, process.waitFor());
  }

  @Test
  void tooLittleHeapIsBadInput() throws Exception {
    assertEquals(2, start(List.of("-Xmx16m"), "cfr liars_dice(dice_sides=7) --no-cache").waitFor());
    assertContains(log(), "heap of", "SPIELFORGE_HEAP=");
  }

  @Test
  void aLibraryThatFailsToLoadIsExplained() throws Exception {
    Path library = Files.writeString(folder.resolve("libspielforge.so"), "not a library");
    assertEquals(1, start(List.of("-Dspielforge.library=" + library), "info kuhn").waitFor());
    assertContains(log(), "on linux-", "Tried: " + library, "file too short", "Fix: ");
  }

  @Test
  void aKilledExperimentRepeatsOnlyUnfinishedWorkAndASecondProcessIsRefused() throws Exception {
    String line = "ablate vad --games kuhn,liars-dice-5 --ensemble 3 --threads 1 --out {}";
    Process process = start(List.of(), line, folder.resolve("a"));
    Cli.await(() -> log().contains(" of 36"));
    assertContains(Cli.run(line, folder.resolve("a")).err(), "another run is using it");
    process.destroyForcibly().waitFor();
    int reused = Cli.json(line, folder.resolve("a")).get("reused").getAsInt();
    assertTrue(reused > 0 && reused < 36, "reused " + reused);
    Cli.json(line, folder.resolve("b"));
    assertEquals(
        Files.readString(folder.resolve("b/finals.csv")),
        Files.readString(folder.resolve("a/finals.csv")));
  }

  @Test
  void aKilledSearchLeavesNoChildAndResumesAsAnUnbrokenOne() throws Exception {
    String line = "evolve cfr --games kuhn-3p --horizons 100 --generations 30 --out {}";
    Process process = start(List.of(), line, folder.resolve("a"));
    Cli.await(() -> log().contains("/30"));
    List<ProcessHandle> children = process.descendants().toList();
    process.destroyForcibly().waitFor();
    assertFalse(children.isEmpty());
    // An orphan that has ended may stay a zombie, which has no command line.
    Cli.await(() -> children.stream().noneMatch(child -> child.info().commandLine().isPresent()));
    JsonObject resumed = Cli.json(line, folder.resolve("a"));
    assertEquals(Cli.json(line, folder.resolve("b")).get("outcomes"), resumed.get("outcomes"));
    assertEquals(
        Files.readString(folder.resolve("b/best.java")),
        Files.readString(folder.resolve("a/best.java")));
  }
}
