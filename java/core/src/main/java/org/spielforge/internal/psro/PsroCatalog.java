package org.spielforge.internal.psro;

import java.util.List;
import org.spielforge.algorithm.Algorithm;
import org.spielforge.psro.MetaSolver;

/** Registers the built-in meta-solvers. A new one needs its own file, and a line here. */
public final class PsroCatalog {
  /** The meta-solvers, in the order in which they are listed. */
  public static final List<Algorithm<MetaSolver>> ALGORITHMS =
      List.of(
          Uniform.ALGORITHM,
          Maximin.ALGORITHM,
          AlphaRank.ALGORITHM,
          ReplicatorDynamics.ALGORITHM,
          RegretMatching.ALGORITHM,
          Shor.ALGORITHM,
          ProjectionMatching.ALGORITHM,
          RegularizedReplicator.ALGORITHM,
          Anytime.ALGORITHM,
          ForgePsro.ALGORITHM);

  private PsroCatalog() {}
}
