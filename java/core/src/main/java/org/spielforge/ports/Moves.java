package org.spielforge.ports;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.spielforge.BadInputException;

/** An immutable list of actions, and the dealing that the example ports share. */
final class Moves {
  static final Moves NONE = new Moves(new int[0]);

  private final int[] actions;

  private Moves(int[] actions) {
    this.actions = actions;
  }

  Moves plus(int action) {
    int[] longer = Arrays.copyOf(actions, actions.length + 1);
    longer[actions.length] = action;
    return new Moves(longer);
  }

  int size() {
    return actions.length;
  }

  int get(int index) {
    return actions[index];
  }

  IntStream stream() {
    return Arrays.stream(actions);
  }

  /** Returns the cards of a deck that are not in this list. */
  int[] undealt(int deck) {
    return IntStream.range(0, deck).filter(card -> stream().noneMatch(c -> c == card)).toArray();
  }

  static double[] equalChances(int outcomes) {
    double[] probabilities = new double[outcomes];
    Arrays.fill(probabilities, 1.0 / outcomes);
    return probabilities;
  }

  /** Reads a parameter of a game string. */
  static int parameter(Map<String, String> parameters, String name, int otherwise) {
    return parameters.containsKey(name) ? Integer.parseInt(parameters.get(name)) : otherwise;
  }

  static int atLeast(int least, String name, int value) {
    if (value < least) {
      throw new BadInputException(name + " is " + value + "; give " + least + " or more");
    }
    return value;
  }

  @Override
  public String toString() {
    return stream().mapToObj(Integer::toString).collect(Collectors.joining(" "));
  }
}
