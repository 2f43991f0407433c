package org.spielforge.internal.vector;

import java.io.IOException;
import org.spielforge.cfr.CfrVariant;
import org.spielforge.internal.cfr.KernelHost;
import org.spielforge.internal.sequenceform.Block;
import org.spielforge.internal.sequenceform.Group;
import org.spielforge.internal.support.ArrayReader;
import org.spielforge.internal.support.ArrayWriter;

/**
 * Runs built-in rules, such as VAD and WOP, through the fused kernels that the fast engine uses.
 * Each decision step has a block of rows, which follow its lanes and possible hands in order.
 */
final class KernelLearner implements Learner {
  private final Route route;
  private final Deal deal;
  private final Numbering numbering;
  private final KernelHost host;

  /** By decision step. */
  private final Block[] blocks;

  KernelLearner(PublicTree tree, Route route, CfrVariant variant, int planned) {
    this.route = route;
    deal = tree.deal;
    numbering = tree.numbering();
    blocks = new Block[route.decisions.size()];
    int[] rowOf = new int[tree.infoStates()];
    int[] firstSlot = new int[rowOf.length];
    int row = 0;
    int slot = 0;
    for (Step.Decision step : route.decisions) {
      int width = step.children().length;
      int firstRow = row;
      for (int decision : step.decisions()) {
        for (int hand = 0; hand < deal.hands[step.player()].count; hand++) {
          int infoState = numbering.infoStateAt[numbering.firstRow[decision] + hand];
          if (infoState >= 0) {
            rowOf[infoState] = row;
            firstSlot[row++] = slot;
            slot += width;
          }
        }
      }
      blocks[step.index()] =
          Block.of(new Group(width, firstRow, row, slot - width * (row - firstRow)));
    }
    host = new KernelHost(new OwnHistory(tree), rowOf, firstSlot, variant, planned);
  }

  @Override
  public void turn(Walk walk, int t, int player) {
    if (player == 0) {
      host.startIteration(t);
    }
    walk.run(player, this);
    host.updateInTreeOrder(player);
    walk.share(
        blocks.length,
        index -> {
          Step.Decision step = route.decisions.get(index);
          if (step.children().length > 1) {
            host.finish(blocks[index], step.player() == player);
          }
        });
  }

  /** Returns the number of histories of each hand in a lane, which is 0 if it has no row. */
  private double[] histories(Step.Decision step, int lane) {
    return step.boards()[lane].histories[step.player()];
  }

  @Override
  public double[][] policy(Step.Decision step, double[][] spare) {
    double[] rows = host.policy();
    int width = step.children().length;
    for (int a = 0; a < width; a++) {
      double[] vector = spare[a];
      int slot = blocks[step.index()].start() + a;
      for (int lane = 0, i = 0; lane < step.decisions().length; lane++) {
        for (double histories : histories(step, lane)) {
          vector[i++] = histories > 0 ? rows[slot] : 0;
          slot += histories > 0 ? width : 0;
        }
      }
    }
    return spare;
  }

  @Override
  public void decide(
      Step.Decision step,
      double[][] policy,
      double[][] values,
      double[] reach,
      double[] opposing,
      double[] result,
      Scratch scratch) {
    int width = step.children().length;
    double[] share = deal.share[step.player()];
    double[] regrets = host.regrets();
    double[] ownReach = host.reach();
    Vectors.expect(policy, values, width, result, step.length());
    for (int a = 0; a < width; a++) {
      double[] value = values[a];
      int slot = blocks[step.index()].start() + a;
      for (int lane = 0, i = 0; lane < step.decisions().length; lane++) {
        double[] histories = histories(step, lane);
        for (int hand = 0; hand < histories.length; hand++, i++) {
          if (histories[hand] > 0) {
            regrets[slot] = share[hand] * (value[i] - result[i]);
            ownReach[slot] = histories[hand] * reach[i];
            slot += width;
          }
        }
      }
    }
    host.update(blocks[step.index()]);
  }

  @Override
  public double[] result(int iteration) {
    return host.result(iteration);
  }

  @Override
  public double[] current() {
    return host.current();
  }

  @Override
  public void save(ArrayWriter out) throws IOException {
    host.save(out);
  }

  @Override
  public void restore(ArrayReader in) throws IOException {
    host.restore(in);
  }
}
