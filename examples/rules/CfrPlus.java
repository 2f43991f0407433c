import org.spielforge.cfr.CfrRules;
import org.spielforge.cfr.InfoState;

/** CFR+ (Tammelin, 2014), written as a user would. Run it with {@code cfr GAME --solver FILE}. */
public final class CfrPlus implements CfrRules {
  @Override
  public void accumulateRegret(InfoState state) {
    for (int a = 0; a < state.actions(); a++) {
      state.setCumulativeRegret(a, Math.max(0, state.cumulativeRegret(a) + state.regret(a)));
    }
  }

  @Override
  public void accumulatePolicy(InfoState state) {
    double weight = (state.iteration() + 1) * state.reach();
    for (int a = 0; a < state.actions(); a++) {
      state.setCumulativePolicy(a, state.cumulativePolicy(a) + weight * state.policy(a));
    }
  }

  @Override
  public void nextPolicy(InfoState state) {
    for (int a = 0; a < state.actions(); a++) {
      state.setPolicy(a, state.cumulativeRegret(a));
    }
    state.normalizePolicy();
  }
}
