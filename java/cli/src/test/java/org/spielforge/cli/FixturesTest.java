package org.spielforge.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

/** Files that a release wrote. Every later release must open them; they are never regenerated. */
class FixturesTest {
  private static final Path FORMAT_1 = Cli.ROOT.resolve("java/cli/src/test/fixtures/format-1");
  private static final Path CHECKPOINTS_1 = FORMAT_1.resolveSibling("checkpoints-1");

  @TempDir Path folder;

  private Path copy(String name) throws IOException {
    return Files.copy(FORMAT_1.resolve(name), folder.resolve(name));
  }

  @Test
  void aPolicy() throws IOException {
    // CFR after 10 iterations, from cfr-curves.csv.
    assertEquals(
        0.0686987938172,
        Cli.json("exploitability kuhn --policy {}", copy("policy.json"))
            .get("exploitability")
            .getAsDouble(),
        1e-12);
  }

  @ParameterizedTest
  @CsvSource({
    "cfr kuhn-3p --solver vad/no_warmstart --iterations 20, cfr.checkpoint",
    "psro kuhn-3p --solver shor --iterations 5, psro.checkpoint"
  })
  void aCheckpoint(String line, String name) throws IOException {
    Cli resumed = Cli.run(line + " --json --checkpoint {}", copy(name));
    Cli.assertContains(resumed.err(), "from iteration 3");
    assertEquals(
        Cli.json(line).get("exploitability"),
        JsonParser.parseString(resumed.out()).getAsJsonObject().get("exploitability"));
  }

  /** Each row is a checkpoint of the first release, and where that release took it from there. */
  @ParameterizedTest
  @CsvFileSource(files = "src/test/fixtures/checkpoints-1/expected.csv", numLinesToSkip = 1)
  void aCheckpointOfEachKindResumesToTheReleasesBits(
      String name, String command, int saved, int extended, double exploitability)
      throws IOException {
    Path file = Files.copy(CHECKPOINTS_1.resolve(name), folder.resolve(name));
    String line = command + " --json --no-certify --iterations " + extended + " --checkpoint {}";
    String[] arguments =
        Arrays.stream(Cli.arguments(line, file))
            .map(word -> word.endsWith(".java") ? CHECKPOINTS_1.resolve(word).toString() : word)
            .toArray(String[]::new);
    // The second run resumes the file that the first has rewritten in today's format.
    for (int from : new int[] {saved, extended}) {
      Cli resumed = Cli.of(arguments);
      Cli.assertContains(resumed.err(), "from iteration " + from);
      JsonObject result = JsonParser.parseString(resumed.out()).getAsJsonObject();
      assertEquals(exploitability, result.get("exploitability").getAsDouble());
    }
  }

  /** These solvers keep state of their own. forge2 was saved just before an extra pass. */
  @ParameterizedTest
  @CsvSource({"cfr, forge2, 21, 60", "psro, forge-psro, 4, 9"})
  void aCheckpointOfFormat2ResumesAsAnUnbrokenRun(String family, String id, int saved, int extended)
      throws IOException {
    String name = id + ".checkpoint";
    Path file =
        Files.copy(
            CHECKPOINTS_1.resolveSibling("checkpoints-2").resolve(name), folder.resolve(name));
    String line = family + " kuhn-3p --no-certify --solver " + id + " --iterations " + extended;
    Cli resumed = Cli.run(line + " --json --checkpoint {}", file);
    Cli.assertContains(resumed.err(), "from iteration " + saved);
    assertEquals(
        Cli.json(line).get("exploitability"),
        JsonParser.parseString(resumed.out()).getAsJsonObject().get("exploitability"));
  }

  @Test
  void aReleasedForgeCheckpointSurvivesAShortExtension() throws IOException {
    Path file = Files.copy(CHECKPOINTS_1.resolve("forge.checkpoint"), folder.resolve("forge"));
    assertEquals(
        Cli.json("cfr kuhn-3p --solver forge --iterations 40").get("exploitability"),
        Cli.json("cfr kuhn-3p --solver forge --iterations 42 --checkpoint {}", file)
            .get("exploitability"));
  }

  @Test
  void aUsersCopyOfForgeSurvivesAShortExtensionToo() {
    String line = "cfr leduc --no-certify --solver {} --checkpoint {} --iterations ";
    Path program = Cli.ROOT.resolve("docs/results/forge/distilled.java");
    Path file = folder.resolve("run");
    JsonObject first = Cli.json(line + 1000, program, file);
    JsonObject extended = Cli.json(line + 1010, program, file);
    assertTrue(
        extended.get("exploitability").getAsDouble()
            <= 2 * first.get("exploitability").getAsDouble());
    Cli.assertContains(extended.get("notes").toString(), "plans for its horizon");
  }

  @Test
  void aSearch() throws IOException {
    copy("search.sqlite");
    JsonObject resumed =
        Cli.json(
            "evolve cfr --games kuhn-3p --horizons 20 --generations 3 --from {} --out {}",
            FORMAT_1.resolve("seed.java"),
            folder);
    assertEquals(3, resumed.get("generations").getAsInt());
    assertEquals(
        2,
        Cli.run(
                "evolve cfr --games kuhn-3p --horizons 21 --from {} --out {}",
                FORMAT_1.resolve("seed.java"),
                folder)
            .status());
  }
}
