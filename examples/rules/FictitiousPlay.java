import org.spielforge.psro.MetaGame;
import org.spielforge.psro.MetaSolver;

/** Fictitious play (Brown, 1951) as a meta-solver. Run it with {@code psro GAME --solver FILE}. */
public final class FictitiousPlay implements MetaSolver {
  @Override
  public double[][] solve(MetaGame game, int iteration) {
    double[][] counts = game.uniform();
    for (int step = 0; step < 2000; step++) {
      for (int player = 0; player < game.players(); player++) {
        double[] payoffs = new double[game.size(player)];
        game.payoffs(player, counts, payoffs);
        int best = 0;
        for (int j = 1; j < payoffs.length; j++) {
          best = payoffs[j] > payoffs[best] ? j : best;
        }
        counts[player][best]++;
      }
    }
    return counts;
  }
}
