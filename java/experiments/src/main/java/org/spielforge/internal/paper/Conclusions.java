package org.spielforge.internal.paper;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.spielforge.internal.output.RangePlot;
import org.spielforge.internal.stats.Estimate;
import org.spielforge.internal.study.Split;
import org.spielforge.internal.study.StudyGame;

/** The paper's eight conclusions, each with the checks that judge it and the plot that shows it. */
final class Conclusions {
  private static final String SCORE = "%+.2f";

  /** Our reading of the paper's "collapse": a removal costs over a factor of 3.2. */
  private static final Target COLLAPSES = new Target.Below(-0.5, Target.NEAR);

  /** Our reading of its "marginal" and "negligible": a removal costs under a factor of 2. */
  private static final Target MARGINAL = new Target.AtLeast(-0.3, Target.NEAR);

  private static final Target NO_WORSE = new Target.AtLeast(0, Target.NEAR);

  /** A solver, and what the conclusion says of its score on the test games. */
  private record Expectation(String solver, Target target) {}

  private Conclusions() {}

  static List<Conclusion> of(TreeClaims cfr, TreeClaims psro, NfgClaims nfg) {
    return List.of(
        ranks("VAD-CFR is in the top three on all 18 games, and beats every baseline on 15.", cfr),
        distilled("WOP-CFR, distilled from VAD, is at least as good on the test games.", cfr),
        ablations(
            "VAD collapses without its warm start, its asymmetric discount or its prediction.",
            "Each removal must cost over 0.5 decades on the test games.",
            cfr,
            expect(COLLAPSES, "vad/no_warmstart", "vad/no_asym_discount", "vad/no_predication")),
        ablations(
            "VAD's volatility tracking and its boost add little on the test games.",
            "Each removal must cost under 0.3 decades.",
            cfr,
            expect(MARGINAL, "vad/no_volatility", "vad/no_boost")),
        ranks(
            "SHOR-PSRO is in the top three on all 18 games, and beats every baseline on 12.", psro),
        distilled("PM-PSRO, distilled from SHOR, is at least as good on the test games.", psro),
        ablations(
            "SHOR collapses without its regret matching, and its other heuristics add little.",
            "The first removal must cost over 0.5 decades on the test games, and each other under 0.3.",
            psro,
            Stream.concat(
                expect(COLLAPSES, "shor/no_blending_pure"),
                expect(
                    MARGINAL,
                    "shor/no_blending_orm",
                    "shor/no_annealing",
                    "shor/fixed_iterations",
                    "shor/no_diversity",
                    "shor/no_momentum",
                    "shor/no_gain_norm"))),
        randomGames("SHOR and PM beat every baseline on random normal-form games.", nfg));
  }

  private static Stream<Expectation> expect(Target target, String... solvers) {
    return Stream.of(solvers).map(solver -> new Expectation(solver, target));
  }

  private static Conclusion ranks(String sentence, TreeClaims claims) {
    Published published = claims.published();
    List<Claim> checks = claims.ranks(published.base());
    List<RangePlot.Row> rows = new ArrayList<>();
    for (StudyGame game : StudyGame.suite()) {
      Estimate ratio = claims.ratio(published.base(), published.baselines(), game).range();
      rows.add(new RangePlot.Row(game.name(), negated(ratio), Double.NaN));
    }
    return conclusion(
        sentence,
        checks,
        "Ours is in the top three on "
            + checks.get(0).ours()
            + ", and lowest on "
            + checks.get(1).ours()
            + ".",
        new RangePlot(
            "decades by which " + published.base() + " is ahead of the best baseline", rows));
  }

  private static Conclusion distilled(String sentence, TreeClaims claims) {
    Published published = claims.published();
    String id = published.found().get(1);
    Claim check = onTestGames(claims, new Expectation(id, NO_WORSE));
    List<RangePlot.Row> rows = new ArrayList<>();
    rows.add(
        new RangePlot.Row("IQM of the 14", check.evidence().range(), published.row(id).test()));
    for (StudyGame game : Split.TEST.of(StudyGame.suite())) {
      rows.add(new RangePlot.Row(game.name(), claims.score(id, List.of(game)).range(), Double.NaN));
    }
    return conclusion(
        sentence,
        List.of(check),
        String.format(
            Locale.ROOT,
            "It scores %s where the paper has %s, and %+.2f at a floor of 1e-15. On other games, expect %s.",
            check.ours(),
            check.published(),
            check.evidence().atTieFloor(),
            check.evidence().overGames().formatInterval(SCORE)),
        new RangePlot("decades by which " + id + " is ahead of " + published.base(), rows));
  }

  private static Conclusion ablations(
      String sentence, String rule, TreeClaims claims, Stream<Expectation> expectations) {
    List<Claim> checks = expectations.map(expected -> onTestGames(claims, expected)).toList();
    List<RangePlot.Row> rows = new ArrayList<>();
    for (Claim check : checks) {
      String ablation = check.name().substring(check.name().indexOf('/') + 1);
      rows.add(
          new RangePlot.Row(
              ablation, check.evidence().range(), claims.published().row(check.name()).test()));
    }
    return conclusion(
        sentence,
        checks,
        rule
            + " Ours score "
            + figures(checks.stream().map(check -> check.evidence().range().value()))
            + "; at a floor of 1e-15, "
            + figures(checks.stream().map(check -> check.evidence().atTieFloor()))
            + ".",
        new RangePlot("test score against " + claims.published().base() + ", in decades", rows));
  }

  private static Conclusion randomGames(String sentence, NfgClaims claims) {
    List<RangePlot.Row> rows = new ArrayList<>();
    List<String> findings = new ArrayList<>();
    Map<NfgSetting, Claim> checks = claims.belowBaselines();
    for (Reading reading : List.of(Readings.LISTED, Readings.TRAINING_EVALUATES)) {
      boolean listed = reading.equals(Readings.LISTED);
      int ran = 0;
      int held = 0;
      for (Map.Entry<NfgSetting, Claim> check : checks.entrySet()) {
        Estimate ratio =
            check.getValue().evidence().byReading().getOrDefault(reading.name(), Estimate.NOT_RUN);
        rows.add(
            new RangePlot.Row(
                check.getKey() + (listed ? ", as listed" : ", training solver"),
                negated(ratio),
                Double.NaN));
        ran += ratio.ran() ? 1 : 0;
        held += check.getValue().holdsUnder().contains(reading.name()) ? 1 : 0;
      }
      findings.add(
          (listed
                  ? "With SHOR as listed, it holds in "
                  : "With SHOR evaluated by its training solver, it holds in ")
              + held
              + " of the "
              + ran
              + " settings that ran.");
    }
    return conclusion(
        sentence,
        List.copyOf(checks.values()),
        String.join(" ", findings),
        new RangePlot("decades by which the worse of them leads the best baseline", rows));
  }

  /** Returns a check that is named after its solver. */
  private static Claim onTestGames(TreeClaims claims, Expectation expected) {
    return new Claim(
        expected.solver(),
        Estimate.unrepeated(claims.published().row(expected.solver()).test()).format(SCORE),
        expected.target(),
        SCORE,
        claims.score(expected.solver(), Split.TEST.of(StudyGame.suite())));
  }

  private static Conclusion conclusion(
      String sentence, List<Claim> checks, String finding, RangePlot plot) {
    boolean ran = checks.stream().anyMatch(check -> check.verdict() != Verdict.NOT_RUN);
    return new Conclusion(
        sentence,
        checks,
        ran
            ? finding
            : "It is judged once all of its solvers have run on all of its games, for the paper's number of iterations.",
        plot);
  }

  private static String figures(Stream<Double> scores) {
    return scores
        .map(score -> Estimate.unrepeated(score).format(SCORE))
        .collect(Collectors.joining(", "));
  }

  private static Estimate negated(Estimate estimate) {
    return new Estimate(-estimate.value(), -estimate.high(), -estimate.low());
  }
}
