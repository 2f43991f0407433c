package org.spielforge.openspiel;

import org.spielforge.game.State;
import org.spielforge.internal.tree.States;
import org.spielforge.openspiel.internal.binding.NativeState;

/** A state of an {@link OpenSpielGame}, for one thread at a time. Close each one, children too. */
public final class OpenSpielState implements State, States.Releasable {
  private final NativeState state;

  OpenSpielState(NativeState state) {
    this.state = state;
  }

  @Override
  public int player() {
    return state.player();
  }

  @Override
  public int[] legalActions() {
    return state.legalActions();
  }

  @Override
  public double[] chanceProbabilities() {
    return state.chanceProbabilities();
  }

  @Override
  public String infoState() {
    return state.infoState();
  }

  @Override
  public double[] returns() {
    return state.returns();
  }

  @Override
  public OpenSpielState child(int action) {
    return new OpenSpielState(state.child(action));
  }

  /** Returns OpenSpiel's words for a legal action. */
  public String actionName(int action) {
    return state.actionName(action);
  }

  @Override
  public void close() {
    state.close();
  }
}
