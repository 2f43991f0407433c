package org.spielforge.internal.evolve;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.spielforge.BadInputException;
import org.spielforge.internal.sandbox.Trial;

/**
 * Turns exploitabilities into objectives, where more is better: one for each game, then their mean.
 *
 * @param games the training games, smallest first
 * @param logarithmic whether a run counts as -log10 of its exploitability, and not as minus it
 * @param floor the exploitability below which nothing more is gained on the log scale
 */
public record Fitness(
    List<String> games, List<Integer> horizons, boolean logarithmic, double floor) {
  public Fitness {
    if (games.isEmpty()
        || horizons.isEmpty()
        || horizons.stream().anyMatch(horizon -> horizon < 1)
        || !(floor > 0 && floor < 1)) {
      throw new BadInputException(
          "a search needs a game, horizons of 1 or more, and a floor between 0 and 1");
    }
  }

  /** Returns every run that a program gets, game by game. */
  List<Trial.Task> tasks() {
    return games.stream()
        .flatMap(game -> horizons.stream().map(horizon -> new Trial.Task(game, horizon)))
        .toList();
  }

  /**
   * Returns how many of the tasks make the cheap first stage: those on the smaller half of the
   * games.
   */
  int firstStage() {
    return games.size() / 2 * horizons.size();
  }

  int objectives() {
    return games.size() + 1;
  }

  double objective(int index, double[] scores) {
    int from = index == games.size() ? 0 : index * horizons.size();
    int to = index == games.size() ? scores.length : from + horizons.size();
    return Arrays.stream(scores, from, to)
        .map(score -> logarithmic ? -log(score) : -score)
        .average()
        .orElseThrow();
  }

  public double mean(double[] scores) {
    return objective(games.size(), scores);
  }

  double log(double score) {
    return Math.log10(Math.max(floor, score));
  }

  /** Says how a program did, for a prompt. */
  String describe(double[] scores) {
    List<Trial.Task> tasks = tasks();
    return IntStream.range(0, scores.length)
        .mapToObj(i -> String.format(Locale.ROOT, "%.3g on %s", scores[i], tasks.get(i)))
        .collect(Collectors.joining(", ", "Exploitability: ", " iterations."));
  }
}
