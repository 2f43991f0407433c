import org.spielforge.game.Game;
import org.spielforge.game.State;

/** The smallest port. Check it with {@code crosscheck matrix_mp --port FILE}. */
public final class MatchingPennies implements Game {
  @Override
  public int players() {
    return 2;
  }

  @Override
  public State initialState() {
    return new Table("");
  }

  private record Table(String coins) implements State {
    @Override
    public int player() {
      return coins.length() == 2 ? TERMINAL : coins.length();
    }

    @Override
    public int[] legalActions() {
      return new int[] {0, 1};
    }

    @Override
    public double[] chanceProbabilities() {
      throw new IllegalStateException("this game has no chance");
    }

    /** Neither player sees anything. */
    @Override
    public String infoState() {
      return "";
    }

    @Override
    public double[] returns() {
      return coins.charAt(0) == coins.charAt(1) ? new double[] {1, -1} : new double[] {-1, 1};
    }

    @Override
    public State child(int action) {
      return new Table(coins + action);
    }
  }
}
