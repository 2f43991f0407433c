package org.spielforge;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import org.spielforge.game.Game;
import org.spielforge.game.GameTree;
import org.spielforge.game.Policy;
import org.spielforge.game.State;
import org.spielforge.ports.KuhnPoker;
import org.spielforge.ports.LeducPoker;
import org.spielforge.ports.LiarsDice;

/** Games and helpers that several test classes share. */
public final class Fixtures {
  public static final GameTree KUHN = GameTree.of(new KuhnPoker(2));
  public static final GameTree KUHN_3P = GameTree.of(new KuhnPoker(3));
  public static final GameTree LEDUC = GameTree.of(new LeducPoker(2));

  /** Large enough to be cut into blocks for several threads. */
  public static final GameTree DICE = GameTree.of(new LiarsDice(5));

  private Fixtures() {}

  public static Policy run(Solver solver, int iterations) {
    try (solver) {
      solver.step(iterations);
      return solver.policy();
    }
  }

  public static void assertContains(String text, String... parts) {
    for (String part : parts) {
      assertTrue(text.contains(part), () -> "expected '" + part + "' in: " + text);
    }
  }

  public static void assertRefused(
      org.junit.jupiter.api.function.Executable call, String... parts) {
    assertContains(assertThrows(BadInputException.class, call).getMessage(), parts);
  }

  public static List<JsonObject> jsonLines(String name) throws IOException {
    try (InputStream in = Fixtures.class.getResourceAsStream("/reference/" + name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .map(line -> JsonParser.parseString(line).getAsJsonObject())
          .toList();
    }
  }

  public static double[] doubles(JsonElement array) {
    return new Gson().fromJson(array, double[].class);
  }

  /** Returns a game written as a literal tree. */
  public static Game game(int players, State root) {
    return new Literal(players, root);
  }

  public static State move(int player, String infoState, State... children) {
    return new Node(player, infoState, new double[0], children);
  }

  public static State chance(double[] probabilities, State... children) {
    return new Node(State.CHANCE, "", probabilities, children);
  }

  public static State end(double... returns) {
    return new Node(State.TERMINAL, "", returns, new State[0]);
  }

  private record Literal(int players, State initialState) implements Game {}

  private record Node(int player, String infoState, double[] numbers, State[] children)
      implements State {
    @Override
    public int[] legalActions() {
      return IntStream.range(0, children.length).toArray();
    }

    @Override
    public double[] chanceProbabilities() {
      return numbers;
    }

    @Override
    public double[] returns() {
      return numbers;
    }

    @Override
    public State child(int action) {
      return children[action];
    }
  }
}
