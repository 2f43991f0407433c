package org.spielforge.psro;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.spielforge.BadInputException;
import org.spielforge.internal.psro.DistinctGame;
import org.spielforge.internal.psro.MetaSolverPair;
import org.spielforge.internal.psro.PayoffTensor;
import org.spielforge.internal.psro.Profiles;
import org.spielforge.internal.psro.RunThreads;
import org.spielforge.internal.psro.Vectors;
import org.spielforge.internal.solver.AbstractSolver;
import org.spielforge.internal.support.RandomStreams;

/**
 * PSRO over the pure strategies of a normal-form game, for one thread at a time. Each population
 * starts from one random action, and a best response is the lowest best action.
 */
public final class NormalFormPsro {
  /** What an iteration adds to a population. The paper leaves this open. */
  public enum Growth {
    /** The best response, even if the population has it: it then counts once more. The default. */
    KEEP_DUPLICATES,
    /** The best response, unless the population has it. */
    DROP_DUPLICATES,
    /** The best of the actions that the population lacks, while there is one. */
    NEW_ACTION
  }

  private static final int MAX_THREADS = 256;

  private final NormalFormGame game;
  private final Growth growth;
  private final MetaSolverPair metaSolvers;
  private final RunThreads threads = new RunThreads();

  /** The payoffs among the distinct actions found so far. */
  private final PayoffTensor found;

  private final DistinctGame metaGame;

  /** By player: the distinct actions found so far. */
  private final List<List<Integer>> actions = new ArrayList<>();

  private int iteration;

  /**
   * Starts a run. The seed draws the first actions.
   *
   * @throws BadInputException if a meta-solver does not apply to the game
   */
  public NormalFormPsro(NormalFormGame game, PsroVariant variant, long seed) {
    this(game, variant, seed, Growth.KEEP_DUPLICATES);
  }

  /** Starts a run whose populations grow by another rule. */
  public NormalFormPsro(NormalFormGame game, PsroVariant variant, long seed, Growth growth) {
    this.game = game;
    this.growth = growth;
    this.metaSolvers = new MetaSolverPair(variant, game.players(), game.constantSum());
    this.found = new PayoffTensor(new int[game.players()]);
    this.metaGame = new DistinctGame(found, game.constantSum(), null, threads);
    Random random = RandomStreams.of(seed, 3);
    int[] first = new int[game.players()];
    for (int player = 0; player < first.length; player++) {
      actions.add(new ArrayList<>());
      first[player] = random.nextInt(game.size(player));
    }
    add(first);
  }

  /**
   * Lets the built-in meta-solvers use up to this many threads, with bit-identical results. A run
   * starts with one. Helper threads end by themselves when the run is idle.
   */
  public void useThreads(int count) {
    if (count < 1 || count > MAX_THREADS) {
      throw new BadInputException(
          "the number of threads is " + count + "; give 1 to " + MAX_THREADS);
    }
    threads.resize(count);
  }

  /** Adds each player's best response to the training mixture. */
  public void step() {
    if (!canStep()) {
      throw new BadInputException(
          "another iteration could pass the meta-solver's limit on profiles; raise max_profiles");
    }
    AbstractSolver.checkInterrupted();
    double[][] mixtures = overActions(metaSolvers.training(metaGame, iteration + 1));
    int[] responses = new int[game.players()];
    for (int player = 0; player < responses.length; player++) {
      double[] payoffs = new double[game.size(player)];
      game.payoffs(player, mixtures, payoffs);
      if (growth == Growth.NEW_ACTION) {
        actions.get(player).forEach(action -> payoffs[action] = Double.NEGATIVE_INFINITY);
      }
      responses[player] = Vectors.firstMax(payoffs);
    }
    add(responses);
    iteration++;
  }

  /** Returns false once another iteration could pass a meta-solver's limit on profiles. */
  public boolean canStep() {
    return metaSolvers.room(Profiles.shape(found)) > 0;
  }

  public int iteration() {
    return iteration;
  }

  /** Returns each player's probabilities over all their actions, under the evaluation solver. */
  public double[][] mixtures() {
    return overActions(metaSolvers.evaluation(metaGame, iteration));
  }

  /** Returns the exploitability of {@link #mixtures} in the whole game. */
  public double exploitability() {
    return game.exploitability(mixtures());
  }

  /**
   * Returns the exploitability of the mixtures that another meta-solver gives for the populations
   * as they stand. The run is not changed.
   */
  public double exploitability(MetaSolver evaluator) {
    evaluator.checkGame(game.players(), game.constantSum());
    double[][] weights = evaluator.solve(metaGame, iteration);
    return game.exploitability(
        overActions(MetaSolverPair.checked(weights, metaGame, "the meta-solver", iteration)));
  }

  private double[][] overActions(double[][] weights) {
    double[][] mixtures = new double[game.players()][];
    for (int player = 0; player < mixtures.length; player++) {
      mixtures[player] = new double[game.size(player)];
      for (int j = 0; j < weights[player].length; j++) {
        mixtures[player][actions.get(player).get(metaGame.distinct(player, j))] +=
            weights[player][j];
      }
    }
    return mixtures;
  }

  private void add(int[] responses) {
    int[] before = Profiles.shape(found);
    int[] shape = before.clone();
    for (int player = 0; player < responses.length; player++) {
      if (!actions.get(player).contains(responses[player])) {
        actions.get(player).add(responses[player]);
        shape[player]++;
      }
    }
    found.growTo(shape);
    for (int player = 0; player < responses.length; player++) {
      boolean fresh = shape[player] > before[player];
      if (fresh) {
        copyPayoffsOfNewest(player, shape);
      }
      if (fresh || growth == Growth.KEEP_DUPLICATES) {
        metaGame.add(player, actions.get(player).indexOf(responses[player]));
      }
    }
  }

  /** Copies the payoffs of the profiles in which one player plays their newest action. */
  private void copyPayoffsOfNewest(int owner, int[] shape) {
    int[] others = shape.clone();
    others[owner] = 1;
    int[] profile = new int[shape.length];
    int[] played = new int[shape.length];
    do {
      profile[owner] = shape[owner] - 1;
      for (int player = 0; player < shape.length; player++) {
        played[player] = actions.get(player).get(profile[player]);
      }
      for (int player = 0; player < shape.length; player++) {
        found.set(player, profile, game.payoff(player, played));
      }
      profile[owner] = 0;
    } while (Profiles.next(profile, others));
  }
}
