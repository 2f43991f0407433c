package org.spielforge.vector;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spielforge.Fixtures.assertContains;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spielforge.BadInputException;
import org.spielforge.Engine;
import org.spielforge.FastEngine;
import org.spielforge.Solver;
import org.spielforge.cfr.CfrRules;
import org.spielforge.cfr.CfrVariant;
import org.spielforge.cfr.InfoState;
import org.spielforge.cfr.Protocol;
import org.spielforge.game.GameTree;
import org.spielforge.game.Policy;
import org.spielforge.game.PolicyFile;
import org.spielforge.internal.tree.IndexedTree;
import org.spielforge.internal.tree.Visits;

/** Holds the vector engine to the fast engine, which solves a flattened copy of the same game. */
class VectorEngineTest {
  private static final String DICE = "liars_dice(numdice=2,dice_sides=2)";

  /** Hearts and spades are interchangeable. */
  private static final String TURN =
      "holdem(board=2c3c5d6d,ranks=6,pot=10,stack=25,range0=77 44:0.5 76s,range1=66 74s 43s:0.3)";

  /** Three suits are interchangeable on the flop, and two after most turns. */
  private static final String FLOP =
      "holdem(board=2c3c4c,ranks=4,pot=10,stack=10,range0=55 32s,range1=44 54s)";

  /** One hand of player 0 meets no hand, and some river cards are in every hand of player 1. */
  private static final String BLOCKED =
      "holdem(board=2c3c5d6d,ranks=6,pot=10,stack=25,range0=77 44,range1=7s6s 7s4h)";

  private static VectorEngine engine(String text) {
    return VectorEngine.of(PublicGame.named(text).orElseThrow());
  }

  private static Engine flattened(Engine engine) {
    return FastEngine.of(GameTree.of(engine.tree().asGame()));
  }

  private static Policy run(Engine engine, CfrVariant variant, int iterations) {
    try (Solver solver = engine.cfr(variant, iterations)) {
      solver.step(iterations);
      return solver.policy();
    }
  }

  /** Records all that rules are told, and plays a policy that does not depend on it. */
  private record Spy(List<Double> seen, Random random) implements CfrRules {
    @Override
    public void accumulateRegret(InfoState state) {
      seen.addAll(List.of(1.0 * state.index(), state.reach(), state.counterfactualReach()));
      for (int a = 0; a < state.actions(); a++) {
        seen.add(state.regret(a));
      }
    }

    @Override
    public void accumulatePolicy(InfoState state) {}

    @Override
    public void nextPolicy(InfoState state) {
      for (int a = 0; a < state.actions(); a++) {
        state.setPolicy(a, random.nextInt(4));
      }
      state.normalizePolicy();
    }
  }

  private static double[] spyOn(Engine engine, Protocol protocol) {
    List<Double> seen = new ArrayList<>();
    run(engine, CfrVariant.of("spy", () -> new Spy(seen, new Random(1))).withProtocol(protocol), 3);
    return seen.stream().mapToDouble(x -> x).toArray();
  }

  static void assertSameAsFlattened(Engine vector) {
    Engine fast = flattened(vector);
    GameTree tree = vector.tree();
    assertEquals(fast.tree().nodes(), tree.nodes());
    assertEquals(fast.tree().terminals(), tree.terminals());
    assertEquals(fast.tree().infoStates(), tree.infoStates());
    for (int i = 0; i < tree.infoStates(); i++) {
      assertEquals(fast.tree().infoStateName(i), tree.infoStateName(i));
      assertEquals(OptionalInt.of(i), tree.find(fast.tree().player(i), tree.infoStateName(i)));
    }
    IndexedTree indexed = (IndexedTree) tree;
    Policy policy = indexed.normalized(new Random(2).doubles(indexed.slots()).toArray());
    for (int player = 0; player < 2; player++) {
      assertEquals(
          fast.evaluate(policy).value(player), vector.evaluate(policy).value(player), 1e-12);
      assertEquals(
          fast.evaluate(policy).bestResponseValue(player),
          vector.evaluate(policy).bestResponseValue(player),
          1e-12);
    }
    assertEquals(fast.bestResponse(policy, 1e-12), vector.bestResponse(policy, 1e-12));
    Visits walked = Visits.of((IndexedTree) fast.tree(), policy.toArray());
    Visits visits = Visits.of(indexed, policy.toArray());
    assertArrayEquals(walked.values(), visits.values(), 1e-12);
    assertArrayEquals(walked.reach(), visits.reach(), 1e-12);
    assertArrayEquals(walked.othersReach(), visits.othersReach(), 1e-12);
    assertArrayEquals(walked.counterfactualValues(), visits.counterfactualValues(), 1e-12);
    for (Protocol protocol : Protocol.values()) {
      assertArrayEquals(spyOn(fast, protocol), spyOn(vector, protocol), 1e-11);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {DICE, TURN, FLOP, BLOCKED})
  void agreesWithTheFlattenedGame(String text) {
    assertSameAsFlattened(engine(text));
  }

  /** Uneven weights leave no exact ties for rounding to break. */
  @Test
  void runsEveryBuiltInRuleAsTheFastEngineDoes() {
    Engine vector =
        engine(
            "holdem(board=Td9d6hQc2s,pot=10,stack=25,range0=AsAh:0.9 JsJh:0.37 4s3s:0.71,"
                + "range1=KsKh:0.83 8s8h:0.59 KcJc:0.13)");
    Engine fast = flattened(vector);
    for (String id : CfrVariant.ids()) {
      CfrVariant named = CfrVariant.named(id);
      CfrVariant variant =
          named.parameters().containsKey("warmup") ? CfrVariant.named(id + ":warmup=2") : named;
      if (!id.startsWith("forge2")) {
        assertArrayEquals(
            run(fast, variant, 12).toArray(), run(vector, variant, 12).toArray(), 1e-8, id);
      }
    }
    // Rounding steers forge2's step control and its fits. So its learner is compared without the
    // first, and the whole is held to the equilibrium.
    CfrVariant learner = CfrVariant.named("forge2/no_step_control");
    try (Solver a = fast.cfr(learner, 12);
        Solver b = vector.cfr(learner, 12)) {
      a.step(12);
      b.step(12);
      assertArrayEquals(a.currentPolicy().toArray(), b.currentPolicy().toArray(), 1e-8);
    }
    Policy solved = run(vector, CfrVariant.named("forge2"), 500);
    assertEquals(0, fast.evaluate(solved).exploitability(), 1e-12);
  }

  /** Exploitability is measured on every deal, so a wrong merge cannot hide. */
  @ParameterizedTest
  @ValueSource(strings = {TURN, FLOP})
  void convergesWithMergedSuits(String text) {
    PublicGame game = PublicGame.named(text).orElseThrow();
    VectorEngine merged = VectorEngine.of(game);
    CfrVariant dcfr = CfrVariant.named("dcfr");
    assertTrue(merged.bytesNeeded(dcfr) < VectorEngine.of(new Unmerged(game)).bytesNeeded(dcfr));
    assertEquals(0, flattened(merged).evaluate(run(merged, dcfr, 1000)).exploitability(), 2e-3);
  }

  private record Unmerged(PublicGame game) implements PublicGame {
    @Override
    public List<Hand> hands(int player) {
      return game.hands(player);
    }

    @Override
    public PublicState initialState() {
      return game.initialState();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {DICE, TURN})
  void givesTheSameBitsOnAnyNumberOfThreads(String text) {
    VectorEngine engine = engine(text);
    for (String id : List.of("dcfr", "vad:warmup=0")) {
      CfrVariant variant = CfrVariant.named(id);
      assertEquals(run(engine, variant, 20), run(engine.withThreads(3), variant, 20));
    }
  }

  @Test
  void readsBackItsPolicyFiles(@TempDir Path folder) {
    Engine engine = engine(TURN);
    Policy policy = run(engine, CfrVariant.named("cfr+"), 5);
    Path file = folder.resolve("policy.json");
    PolicyFile.write(file, policy);
    assertEquals(policy, PolicyFile.read(file, engine(TURN).tree()).policy());
    for (String name :
        List.of("", "7s7h ", "7s7h fold", "AsAh", "7s7h check check 7s", "7s7h check")) {
      assertEquals(OptionalInt.empty(), engine.tree().find(0, name), name);
    }
  }

  @Test
  void identifiesAGameByItsContent() {
    String identity = engine(TURN).tree().identity();
    assertEquals(
        identity, engine(TURN.replace("2c3c", "3c 2c").replace(":0.5", ":.5,")).tree().identity());
    assertNotEquals(identity, engine(TURN.replace(":0.5", ":0.4")).tree().identity());
    assertNotEquals(identity, engine(TURN.replace("25", "26")).tree().identity());
  }

  /**
   * Each of the 625 rolls is followed by 2^21 - 1 public histories, and 156 nodes roll the dice.
   */
  @Test
  void countsALargeGameWithoutBuildingIt() {
    GameTree tree = engine("liars_dice(numdice=2,dice_sides=5)").tree();
    assertEquals(156 + 625 * ((1L << 21) - 1), tree.nodes());
    assertEquals(15 << 20, tree.infoStates());
  }

  @Test
  void refusesWhatCannotFitBeforeAllocating() {
    VectorEngine engine = engine("liars_dice(numdice=2,dice_sides=6)");
    CfrVariant vad = CfrVariant.named("vad");
    if (engine.bytesNeeded(vad) > Runtime.getRuntime().maxMemory()) {
      assertContains(
          assertThrows(BadInputException.class, () -> engine.cfr(vad, 1)).getMessage(),
          "needs about",
          "GB of memory");
    }
    for (String text : List.of("liars_dice(numdice=3)", "liars_dice(numdice=5)")) {
      assertContains(
          assertThrows(BadInputException.class, () -> engine(text)).getMessage(),
          "too large",
          "memory");
    }
  }
}
