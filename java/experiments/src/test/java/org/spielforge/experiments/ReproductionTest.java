package org.spielforge.experiments;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spielforge.BadInputException;
import org.spielforge.experiments.Reproduction.Part;
import org.spielforge.experiments.ReproductionResult.Claim;
import org.spielforge.experiments.ReproductionResult.Verdict;
import org.spielforge.solvers.SolverSource;

class ReproductionTest {
  private static final Reproduction CFR =
      Reproduction.of(Part.CFR).withGames("kuhn-3p").withCfrEnsemble(2, 2).withoutFairPlay();
  private static final Reproduction PSRO =
      Reproduction.of(Part.PSRO)
          .withGames("kuhn")
          .withSolvers(List.of(SolverSource.of("uniform")))
          .withPsroIterations(3);

  @TempDir Path folder;

  private static Claim onKuhn(ReproductionResult result) {
    return result.claims().stream()
        .filter(claim -> claim.name().startsWith("vad ends below every baseline on kuhn-3p"))
        .findFirst()
        .orElseThrow();
  }

  private static List<CSVRecord> csv(Path file) throws IOException {
    return CSVParser.parse(Files.readString(file), CSVFormat.DEFAULT.builder().setHeader().get())
        .getRecords();
  }

  @Test
  void aLaterPartKeepsTheVerdictsOfAnEarlierOne() throws IOException {
    Claim first = onKuhn(CFR.run(RunOptions.in(folder)));
    assertEquals(Verdict.REPRODUCED, first.verdict());
    assertEquals(List.of("listed", "textbook", "one-loop"), first.holdsUnder());
    ReproductionResult second = PSRO.run(RunOptions.in(folder));
    assertEquals(first, onKuhn(second));
    assertEquals(3, second.report().jobs());
    String manifest = Files.readString(folder.resolve("manifest.json"));
    assertTrue(manifest.contains("cfr_solvers") && manifest.contains("psro_solvers"));
  }

  @Test
  void aRunWithinTheWarmStartAndAReadingOfAnotherPartGetNotes() {
    assertEquals(List.of(), CFR.run(RunOptions.in(folder)).report().notes());
    List<String> notes =
        CFR.withCfrIterations(20)
            .withReadings("exact-ties")
            .run(RunOptions.in(folder))
            .report()
            .notes();
    assertEquals(2, notes.size());
    assertTrue(notes.get(0).contains("exact-ties belongs to another part"), notes.get(0));
    assertTrue(notes.get(1).contains("uniform policy for them: vad"), notes.get(1));
  }

  @Test
  void theClaimsKeepTheirNamesAndEveryNumberLoadsAsOne() throws IOException {
    assertEquals(8, CFR.withReadings().run(RunOptions.in(folder)).conclusions().size());
    List<CSVRecord> claims = csv(folder.resolve("claims.csv"));
    assertEquals(75, claims.size());
    assertEquals(
        List.of("claim", "published", "ours", "verdict", "value", "low", "high"),
        claims.get(0).getParser().getHeaderNames().subList(0, 7));
    assertEquals("wop against vad, total IQM", claims.get(10).get("claim"));
    CSVRecord ran = claims.get(5);
    double value = Double.parseDouble(ran.get("value"));
    assertEquals(value, Double.parseDouble(ran.get("ours")), 0.005);
    assertTrue(
        Double.parseDouble(ran.get("low")) <= value
            && value <= Double.parseDouble(ran.get("high")));
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.filter(name -> name.toString().endsWith(".csv")).toList()) {
        assertFalse(
            csv(file).stream().flatMap(CSVRecord::stream).anyMatch(cell -> cell.matches("'.*|NaN")),
            file::toString);
      }
    }
  }

  @Test
  void aTimeLimitLeavesJobsForTheNextRunAndSaysSo() {
    Report none = PSRO.withTimeLimit(Duration.ZERO).run(RunOptions.in(folder)).report();
    assertEquals(List.of(0, 3), List.of(none.jobs(), none.postponed()));
    assertTrue(none.notes().get(0).startsWith("3 of 3 planned jobs have not run"));
    assertEquals(List.of(), PSRO.run(RunOptions.in(folder)).report().notes());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "[]",
        "{\"format\":2}",
        "{\"format\":1,\"cfr\":{}}",
        "{\"format\":1,\"cfr\":null}",
        "{\"form"
      })
  void aDamagedPlanIsRefusedAndKept(String text) throws IOException {
    Path plan = Files.writeString(folder.resolve("plan.json"), text);
    assertTrue(
        assertThrows(BadInputException.class, () -> PSRO.run(RunOptions.in(folder)))
            .getMessage()
            .contains(plan.toString()));
    assertEquals(text, Files.readString(plan));
  }

  @Test
  void anEarlierPartWhoseSolverIsGoneIsLeftOutButNotForgotten() throws IOException {
    PSRO.run(RunOptions.in(folder));
    Path plan = folder.resolve("plan.json");
    Files.writeString(plan, Files.readString(plan).replace("\"uniform\"", "\"unplugged\""));
    Report report =
        CFR.withSolvers(List.of(SolverSource.of("cfr"))).run(RunOptions.in(folder)).report();
    assertTrue(report.notes().get(0).contains("unplugged"));
    assertTrue(Files.readString(plan).contains("unplugged"));
  }

  @Test
  void badChoicesAreRefusedByName() {
    assertTrue(
        assertThrows(BadInputException.class, () -> CFR.withReadings("textbok"))
            .getMessage()
            .contains("'textbook'"));
    assertThrows(BadInputException.class, () -> CFR.withRandomGames("2x2", 1));
    assertThrows(BadInputException.class, () -> CFR.withGames("kuhn_poker"));
  }
}
