package org.spielforge.internal.psro;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spielforge.BadInputException;
import org.spielforge.cfr.RuleException;
import org.spielforge.internal.solver.FieldState;
import org.spielforge.internal.solver.RunScope;
import org.spielforge.internal.support.ArrayReader;
import org.spielforge.internal.support.ArrayWriter;
import org.spielforge.psro.MetaGame;
import org.spielforge.psro.MetaSolver;
import org.spielforge.psro.PsroVariant;

/** A run's two meta-solvers, with their answers checked and normalised. */
public final class MetaSolverPair {
  private static final int UNLIMITED = Integer.MAX_VALUE;

  private final PsroVariant variant;
  private final MetaSolver trainer;
  private final MetaSolver evaluator;
  private final Perturbation perturbation;

  /** The evaluator's last answer. */
  private double[][] evaluated = {};

  /** The iteration of that answer, or -1 before the first. */
  private int evaluatedAt = -1;

  /** The shape of the meta-game last evaluated. A game only grows, so its shape identifies it. */
  private int[] evaluatedShape = {};

  /** Makes the solvers, and lets each refuse the game. */
  public MetaSolverPair(PsroVariant variant, int players, boolean constantSum) {
    this.variant = variant;
    List<MetaSolver> solvers =
        RunScope.within(() -> List.of(variant.newTrainer(), variant.newEvaluator()));
    this.trainer = solvers.get(0);
    this.evaluator = solvers.get(1);
    this.perturbation = new Perturbation(variant.perturbationSeed(), variant.perturbationSize());
    if (trainer instanceof ResponseChooser && perturbation.size() > 0) {
      throw new BadInputException(
          variant.name()
              + " chooses its own best responses, so a perturbation has no effect on it");
    }
    trainer.checkGame(players, constantSum);
    evaluator.checkGame(players, constantSum);
  }

  MetaSolver trainer() {
    return trainer;
  }

  /** Returns the weights to train iteration t against. */
  public double[][] training(MetaGame game, int t) {
    return perturbation.apply(unperturbed(game, t), t);
  }

  private double[][] unperturbed(MetaGame game, int t) {
    if (evaluatedAt == t - 1
        && trainer instanceof IterationIndependent
        && trainer.equals(evaluator)) {
      return evaluated;
    }
    return checked(trainer.solve(game, t), game, "the meta-solver " + variant.name(), t);
  }

  /** Returns the weights of the result after t iterations. The caller must not change them. */
  public double[][] evaluation(MetaGame game, int t) {
    int[] shape = Profiles.shape(game);
    boolean known =
        evaluator instanceof IterationIndependent && Arrays.equals(shape, evaluatedShape);
    if (evaluatedAt != t && !known) {
      String who = "the evaluation meta-solver " + variant.evaluatorName();
      evaluated = checked(evaluator.solve(game, t), game, who, t);
      evaluatedShape = shape;
    }
    evaluatedAt = t;
    return evaluated;
  }

  /**
   * Writes the state of users' meta-solvers; the built-in ones have none. The last answer of a
   * user's evaluator is part of it, since asking again could change that evaluator's state.
   */
  void save(ArrayWriter out) throws IOException {
    FieldState.save(out, List.of(trainer, evaluator));
    boolean keepsAnswer = evaluatedAt >= 0 && !(evaluator instanceof BuiltInMetaSolver);
    out.add(keepsAnswer ? evaluatedAt : -1);
    for (int player = 0; keepsAnswer && player < evaluated.length; player++) {
      out.add(evaluated[player]);
    }
  }

  void restore(ArrayReader in, int players) throws IOException {
    FieldState.restore(in, List.of(trainer, evaluator));
    evaluatedAt = in.format() >= 2 ? in.integer() : -1;
    evaluated = new double[evaluatedAt >= 0 ? players : 0][];
    for (int player = 0; player < evaluated.length; player++) {
      evaluated[player] = in.doubles();
    }
  }

  /** Returns how many more strategies each player can get within the solvers' limits. */
  public int room(int[] distinctShape) {
    long limit = Math.min(trainer.maxProfiles(), evaluator.maxProfiles());
    if (limit == Long.MAX_VALUE) {
      return UNLIMITED;
    }
    int fits = 0;
    for (int step = 1 << 29; step > 0; step >>= 1) {
      int more = fits + step;
      if (Profiles.count(Arrays.stream(distinctShape).map(size -> size + more).toArray())
          <= limit) {
        fits = more;
      }
    }
    return fits;
  }

  /** Returns a normalised copy of weights, or throws an error that names {@code who} gave them. */
  public static double[][] checked(
      double @Nullable [][] weights, MetaGame game, String who, int t) {
    if (weights == null || weights.length != game.players()) {
      throw refusal(
          who,
          weights == null ? "null" : weights.length + " lists of weights",
          t,
          "one list for each of the " + game.players() + " players");
    }
    double[][] copy = new double[weights.length][];
    for (int player = 0; player < weights.length; player++) {
      double[] own = weights[player];
      String whose = " for player " + player;
      if (own == null || own.length != game.size(player)) {
        throw refusal(
            who,
            (own == null ? "null" : own.length + " weights") + whose,
            t,
            "one for each of the " + game.size(player) + " policies");
      }
      for (int j = 0; j < own.length; j++) {
        if (!(own[j] >= 0) || Double.isInfinite(own[j])) {
          throw refusal(
              who,
              "the weight " + own[j] + " at index " + j + whose,
              t,
              "finite weights of 0 or more");
        }
      }
      double sum = Vectors.sum(own);
      if (sum == 0 || Double.isInfinite(sum)) {
        throw refusal(
            who,
            (sum == 0 ? "only zeros" : "weights whose sum overflows") + whose,
            t,
            "weights with a positive, finite sum");
      }
      copy[player] = own.clone();
    }
    return Vectors.normalized(copy);
  }

  private static RuleException refusal(String who, String what, int t, String rule) {
    return new RuleException(
        who + " gave " + what + " in iteration " + t + "; it must give " + rule);
  }
}
