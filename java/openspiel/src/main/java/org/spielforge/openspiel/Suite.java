package org.spielforge.openspiel;

import java.util.List;
import java.util.Optional;

/** The paper's 18 games. */
public final class Suite {
  /**
   * One of the games.
   *
   * @param training whether the paper searched on it, and did not hold it out for testing
   * @param nodes the size of its tree, for planning
   * @param game its OpenSpiel game string
   */
  public record Entry(String id, boolean training, int players, long nodes, String game) {}

  private static final String SHIP =
      ",board_height=2,ship_sizes=[2],ship_values=[2.0],num_shots=3)";

  private static final List<Entry> GAMES =
      List.of(
          new Entry("kuhn", false, 2, 58, "kuhn_poker(players=2)"),
          new Entry("kuhn-3p", true, 3, 617, "kuhn_poker(players=3)"),
          new Entry("kuhn-4p", false, 4, 7886, "kuhn_poker(players=4)"),
          new Entry("leduc", true, 2, 9457, "leduc_poker(players=2)"),
          new Entry("leduc-3p", false, 3, 1831601, "leduc_poker(players=3)"),
          new Entry("universal-poker", false, 2, 1220497, "universal_poker"),
          new Entry("goofspiel-3", false, 2, 418, turns("goofspiel(num_cards=3)")),
          new Entry("goofspiel-4", true, 2, 26773, turns("goofspiel(num_cards=4)")),
          new Entry("goofspiel-5", false, 2, 3346656, turns("goofspiel(num_cards=5)")),
          new Entry(
              "goofspiel-3-limited", false, 2, 418, turns("goofspiel(imp_info=True,num_cards=3)")),
          new Entry(
              "goofspiel-4-limited",
              false,
              2,
              26773,
              turns("goofspiel(imp_info=True,num_cards=4)")),
          new Entry(
              "goofspiel-5-limited",
              false,
              2,
              3346656,
              turns("goofspiel(imp_info=True,num_cards=5)")),
          new Entry("liars-dice-4", false, 2, 8181, "liars_dice(dice_sides=4)"),
          new Entry("liars-dice-5", true, 2, 51181, "liars_dice(dice_sides=5)"),
          new Entry("liars-dice-6", false, 2, 294883, "liars_dice(dice_sides=6)"),
          new Entry("blotto", false, 2, 4423, turns("blotto()")),
          new Entry("battleship-2x2", false, 2, 58709, "battleship(board_width=2" + SHIP),
          new Entry("battleship-3x2", false, 2, 2271795, "battleship(board_width=3" + SHIP));

  private Suite() {}

  private static String turns(String game) {
    return "turn_based_simultaneous_game(game=" + game + ")";
  }

  /** Returns the games in the order of the paper's table. */
  public static List<Entry> games() {
    return GAMES;
  }

  /** Finds a game by its id. */
  public static Optional<Entry> find(String id) {
    for (Entry entry : GAMES) {
      if (entry.id().equalsIgnoreCase(id)) {
        return Optional.of(entry);
      }
    }
    return Optional.empty();
  }
}
