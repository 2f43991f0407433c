package org.spielforge.internal.cfr;

import java.io.IOException;
import org.spielforge.cfr.InfoStates;
import org.spielforge.internal.support.ArrayReader;
import org.spielforge.internal.support.ArrayWriter;

/**
 * A layout for rules that work on whole arrays. States have places by player, with parents first,
 * and each has a slot for each action.
 *
 * @param slotOf by the state's index, its first slot
 * @param firstSlot by place, and for one past the last
 * @param parentSlot by place, the player's previous action, or -1
 * @param firstPlace by player, and for one past the last
 */
record StateForest(int[] slotOf, int[] firstSlot, int[] parentSlot, int[] firstPlace) {
  static StateForest of(InfoStates states) {
    int size = states.size();
    int[] slotOf = new int[size];
    int[] firstSlot = new int[size + 1];
    int[] parentSlot = new int[size];
    int[] firstPlace = new int[states.players() + 1];
    for (int player = 0; player < states.players(); player++) {
      int next = player + 1;
      firstPlace[next] = firstPlace[player];
      states.topDown(
          player,
          state -> {
            int place = firstPlace[next]++;
            slotOf[state.index()] = firstSlot[place];
            firstSlot[place + 1] = firstSlot[place] + state.actions();
            parentSlot[place] =
                state.parent() < 0 ? -1 : slotOf[state.parent()] + state.parentAction();
          });
    }
    return new StateForest(slotOf, firstSlot, parentSlot, firstPlace);
  }

  int players() {
    return firstPlace.length - 1;
  }

  int slots() {
    return firstSlotOf(players());
  }

  /** Returns a player's first slot, or the number of slots for one past the last player. */
  int firstSlotOf(int player) {
    return firstSlot[firstPlace[player]];
  }

  /** Copies every player's current policy into an array by slot. */
  void readPolicy(InfoStates states, double[] policy) {
    for (int player = 0; player < players(); player++) {
      states.topDown(
          player,
          state -> {
            for (int a = 0; a < state.actions(); a++) {
              policy[slotOf[state.index()] + a] = state.policy(a);
            }
          });
    }
  }

  void setPolicy(InfoStates states, double[] policy) {
    for (int player = 0; player < players(); player++) {
      states.topDown(
          player,
          state -> {
            for (int a = 0; a < state.actions(); a++) {
              state.setPolicy(a, policy[slotOf[state.index()] + a]);
            }
          });
    }
  }

  void save(ArrayWriter out) throws IOException {
    out.add(slotOf).add(firstSlot).add(parentSlot).add(firstPlace);
  }

  static StateForest read(ArrayReader in) throws IOException {
    return new StateForest(in.ints(), in.ints(), in.ints(), in.ints());
  }
}
