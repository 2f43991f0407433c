package org.spielforge.openspiel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.spielforge.Engine;
import org.spielforge.FastEngine;
import org.spielforge.Solver;
import org.spielforge.cfr.CfrVariant;
import org.spielforge.cfr.Protocol;
import org.spielforge.game.Evaluation;
import org.spielforge.game.GameTree;
import org.spielforge.game.Policy;
import org.spielforge.internal.cfr.RuleSet;
import org.spielforge.psro.PsroVariant;

/** Every row of games.csv, cfr-curves.csv and psro-curves.csv. */
class ReferenceTest {
  private static final Map<String, Engine> ENGINES = new HashMap<>();

  private static Engine fast(String id) {
    return ENGINES.computeIfAbsent(
        id, key -> FastEngine.of(Reference.game(id).tree()).withThreads(2));
  }

  static Stream<Arguments> games() throws IOException {
    return Reference.runs("games.csv", "id");
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("games")
  void gamesMatch(String id, List<CSVRecord> rows) {
    CSVRecord row = rows.get(0);
    GameTree tree = fast(id).tree();
    assertEquals(
        Stream.of("game", "players", "nodes", "terminals", "info_states").map(row::get).toList(),
        Stream.of(tree.name(), tree.players(), tree.nodes(), tree.terminals(), tree.infoStates())
            .map(String::valueOf)
            .toList());
    assertEquals(
        new Suite.Entry(
            id, row.get("split").equals("train"), tree.players(), tree.nodes(), tree.name()),
        Suite.find(id).orElseThrow());
    assertEquals(!id.matches("goofspiel-[45]"), tree.perfectRecall());
    Evaluation uniform = fast(id).evaluate(Policy.uniform(tree));
    double expected = Double.parseDouble(row.get("uniform_exploitability"));
    assertEquals(expected, uniform.exploitability(), 1e-9 * expected);
    assertTrue(uniform.exact());
  }

  private static void assertCurve(Solver solver, List<CSVRecord> rows, double absolute) {
    try (solver) {
      for (CSVRecord row : rows) {
        solver.step(Integer.parseInt(row.get("iteration")) - solver.iteration());
        double expected = Double.parseDouble(row.get("exploitability"));
        assertEquals(
            expected,
            solver.engine().evaluate(solver.policy()).exploitability(),
            1e-6 * expected + absolute,
            row::toString);
      }
    }
  }

  private static CfrVariant variant(String solver, String protocol) {
    return CfrVariant.named(solver)
        .withProtocol(Protocol.valueOf(protocol.toUpperCase(Locale.ROOT)));
  }

  static Stream<Arguments> cfr() throws IOException {
    return Reference.runs("cfr-curves.csv", "game", "solver", "protocol");
  }

  @ParameterizedTest(name = "{0} {1} {2}")
  @MethodSource("cfr")
  void fastCfrMatches(String game, String solver, String protocol, List<CSVRecord> rows) {
    assertCurve(fast(game).cfr(variant(solver, protocol), 1000), rows, 1e-13);
    assertCurve(fast(game).cfr(RuleSet.plain(variant(solver, protocol)), 1000), rows, 1e-13);
  }

  static Stream<Arguments> smallCfr() throws IOException {
    return cfr().filter(run -> Suite.find((String) run.get()[0]).orElseThrow().nodes() < 10_000);
  }

  @ParameterizedTest(name = "{0} {1} {2}")
  @MethodSource("smallCfr")
  void nativeCfrMatches(String game, String solver, String protocol, List<CSVRecord> rows) {
    try (OpenSpielEngine engine = Reference.game(game).engine()) {
      assertCurve(engine.cfr(variant(solver, protocol), 1000), rows, 1e-13);
    }
  }

  static Stream<Arguments> psro() throws IOException {
    return Reference.runs("psro-curves.csv", "game", "solver");
  }

  @ParameterizedTest(name = "{0} {1}")
  @MethodSource("psro")
  void fastPsroMatches(String game, String solver, List<CSVRecord> rows) {
    assertCurve(fast(game).psro(PsroVariant.named(solver)), rows, 1e-12);
  }

  static Stream<Arguments> pokerPsro() throws IOException {
    return psro().filter(run -> run.get()[0].toString().matches("(kuhn|leduc).*"));
  }

  @ParameterizedTest(name = "{0} {1}")
  @MethodSource("pokerPsro")
  void nativePsroMatches(String game, String solver, List<CSVRecord> rows) {
    try (OpenSpielEngine engine = Reference.game(game).engine()) {
      assertCurve(engine.psro(PsroVariant.named(solver)), rows, 1e-12);
    }
  }
}
