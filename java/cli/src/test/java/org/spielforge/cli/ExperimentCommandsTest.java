package org.spielforge.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.spielforge.cli.Cli.assertContains;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExperimentCommandsTest {
  @TempDir Path folder;

  @Test
  void aListOfGamesSplitsOnlyAtCommasBetweenGames() throws IOException {
    String file = Files.createFile(folder.resolve("a,b.efg")).toString();
    assertEquals(
        List.of("kuhn", "f(g=h(a=1,b=2),c=[1;2])", "leduc", file),
        GameLists.split(List.of("kuhn, f(g=h(a=1,b=2),c=[1;2]),leduc", file)));
  }

  @Test
  void randomGamesRunUnderBothOfShorsEvaluations() throws IOException {
    JsonObject result =
        Cli.json(
            "reproduce nfg --solvers shor,pm --nfg-games 2,3x20=1 --readings training-evaluates --minutes 0 --out {}",
            folder);
    // One job of SHOR serves both of its evaluations.
    assertEquals(2 * 2 * (1 + 5 * 2), result.get("postponed").getAsInt());
    assertEquals(8, result.getAsJsonArray("conclusions").size());
    assertContains(
        Files.readString(folder.resolve("nfg.csv")), "4,50,uniform,0,shor/train_as_eval,,,");
  }

  @Test
  void theStoreOfAnUnreleasedBuildIsKeptButNotReused() throws IOException {
    Files.copy(
        Cli.ROOT.resolve("java/cli/src/test/fixtures/format-1/results.sqlite"),
        folder.resolve("results.sqlite"));
    String line = "ablate cfr --variants cfr+ --games kuhn --iterations 10 --ensemble 1 --out {}";
    assertEquals(0, Cli.json(line, folder).get("reused").getAsInt());
    assertEquals(2, Cli.json(line, folder).get("reused").getAsInt());
    assertContains(
        Files.readString(folder.resolve("results.sqlite"), StandardCharsets.ISO_8859_1),
        "7bbaec6dfb88c110");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          reproduce cfr --readings textbok            | nearest is 'textbook'
          reproduce cfr --minutes -1                  | give 0 or more
          reproduce cfr --minutes NaN                 | give 0 or more
          reproduce nfg --nfg-games 2x2=1             | choose from [3x20
          reproduce nfg --nfg-games many              | SETTING=GAMES
          reproduce nfg --solvers cfr                 | nothing to run
          ablate cfr --variants cfr+ --games ledcu    | leduc
          ablate cfr --variants cfr+ --games none.efg | none.efg
          ablate cfr --variants pm --games kuhn       | 'pm'
          ablate cfr --games kuhn                     | --variants
          ablate vad --ensemble 0                     | give 1 to 1000
          """)
  void badInputIsRefusedByName(String line, String message) {
    Cli cli = Cli.run(line + " --out {}", folder);
    assertEquals(2, cli.status(), cli.err());
    assertContains(cli.err(), message);
  }
}
