package org.spielforge.internal.psro;

import org.spielforge.algorithm.Algorithm;
import org.spielforge.algorithm.Parameters;
import org.spielforge.psro.MetaGame;
import org.spielforge.psro.MetaSolver;
import org.spielforge.psro.PsroVariant;

/**
 * The meta-solver from our searches with a model. It trains against a centre that follows the
 * meta-game's equilibrium, blended with a broad mixture. The blend fades as the centre nears an
 * equilibrium of the whole game, so a small game ends as an exact double oracle would. {@link
 * MeasuredReport} evaluates it.
 *
 * <p>A checkpoint saves this class's fields by name, as it does a user's. Keep their names and
 * order.
 */
final class ForgePsro implements MetaSolver {
  static final Algorithm<MetaSolver> ALGORITHM =
      Algorithm.of(PsroVariant.FAMILY, "forge-psro", ForgePsro::new)
          .citing("Spielforge's own searches; see docs/discoveries.md")
          .whole("steps", 350, 1, BuiltInMetaSolver.MOST_STEPS)
          .whole("eval_steps", 1500, 1, BuiltInMetaSolver.MOST_STEPS)
          .real("rate", 0.6, 0.01, 0.675)
          .real("broad_share", 0.587, 0, 1)
          .real("sharpness", 0.202, 0, 1)
          .real("fade_below", 0.0115, 1e-12, 1e12);

  /** The centre moves faster by this, over the root of the population's size. */
  private static final double EARLY_RATE = 0.325;

  /** The rate of the moving average of the centre's regret. */
  private static final double SMOOTHING = 0.202;

  /** The share of uniform play before the blend fades. It gives every state a best response. */
  private static final double UNIFORM = 0.00791;

  private final int steps;
  private final int evaluationSteps;
  private final double rate;
  private final double broadShare;
  private final double sharpness;
  private final double fadeBelow;

  private double[][] centre = {};

  /** The centre's first regret above 0. It makes the fade free of the payoffs' unit. */
  private double firstGap;

  /** A moving average of the centre's regret, each taken after new responses have arrived. */
  private double gap;

  private ForgePsro(Parameters p) {
    steps = p.getWhole("steps");
    evaluationSteps = p.getWhole("eval_steps");
    rate = p.get("rate");
    broadShare = p.get("broad_share");
    sharpness = p.get("sharpness");
    fadeBelow = p.get("fade_below");
  }

  @Override
  public MetaSolver evaluator() {
    return new MeasuredReport(evaluationSteps);
  }

  @Override
  public double[][] solve(MetaGame game, int iteration) {
    MemberDynamics dynamics = new MemberDynamics(game);
    if (centre.length != game.players()) {
      centre = game.uniform();
    }
    double regret = dynamics.regret(centre);
    if (firstGap == 0) {
      firstGap = regret;
      gap = regret;
    }
    gap += SMOOTHING * (regret - gap);
    double fade = firstGap > 0 ? Math.min(1, gap / (fadeBelow * firstGap)) : 0;
    double[][] target = dynamics.sharp(centre, fade < 0.5 ? firstGap : 0, steps);
    centre = dynamics.blend(centre, target, rate + EARLY_RATE / Math.sqrt(game.size(0)));
    double[][] weights =
        fade > 0.1
            ? dynamics.blend(centre, dynamics.broad(sharpness, steps), fade * broadShare)
            : centre;
    return dynamics.blend(weights, game.uniform(), Math.max(fade, 1e-6) * UNIFORM);
  }
}
