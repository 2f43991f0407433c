package org.spielforge.internal.cfr;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.spielforge.Engine;
import org.spielforge.cfr.CfrRules;
import org.spielforge.cfr.CfrVariant;
import org.spielforge.cfr.Protocol;
import org.spielforge.game.Policy;
import org.spielforge.internal.sequenceform.Block;
import org.spielforge.internal.sequenceform.Layout;
import org.spielforge.internal.sequenceform.Passes;
import org.spielforge.internal.sequenceform.PolicyNormalizer;
import org.spielforge.internal.sequenceform.SequenceForm;
import org.spielforge.internal.sequenceform.SharedRows;
import org.spielforge.internal.sequenceform.SpinningThreadPool;
import org.spielforge.internal.solver.AbstractSolver;
import org.spielforge.internal.solver.RunSettings;
import org.spielforge.internal.support.ArrayReader;
import org.spielforge.internal.support.ArrayWriter;
import org.spielforge.internal.tree.FlatTree;
import org.spielforge.internal.tree.IntList;

/**
 * CFR on the sequence form. A turn multiplies the mover's payoff matrix by the others' plans, goes
 * up the mover's blocks to find the regrets, applies the rules, and goes down every block whose
 * policy changed to renew the plan. The engine allocates nothing after the constructor.
 */
public final class FastCfr extends AbstractSolver {
  private final SequenceForm form;
  private final Layout layout;

  /** The passes for imperfect recall, or null with perfect recall. */
  private final @Nullable SharedRows shared;

  private final CfrVariant variant;
  private final Protocol protocol;
  private final SpinningThreadPool threads;
  private final RowTable table;
  private final CfrRules rules;

  /** The fused form of the rules, or null if {@link #sweep} applies them. */
  private final @Nullable Kernel kernel;

  /** The faster form of the kernel for some rows, or null if the rules or the game have none. */
  private final @Nullable SharedCfrPlus sharedCfrPlus;

  /** The caller of plain rules, or null if {@link #kernel} applies them. */
  private final @Nullable Sweep sweep;

  /**
   * The mover's payoffs by sequence, which the upward pass turns into regrets. With perfect recall
   * this is the table's own array of regrets.
   */
  private final double[] values;

  /** The plan of every player's current policy. */
  private final double[] plan;

  /** With imperfect recall, each slot's probability times its row's reach. Otherwise empty. */
  private final double[] sharedMass;

  /** For each mover, the blocks whose policy that turn changes, without the trunks. */
  private final Block[][] swept;

  /** The player of each block in {@link #swept}. */
  private final int[][] sweptPlayers;

  /** For {@link #mergeInOnePass}: each player's blocks, cut into their groups of rows. */
  private final Block[][][] byRowGroup;

  // The threads' tasks are kept in fields, so that a turn creates no lambda.
  private final IntConsumer multiplyTiles = this::multiplyTiles;
  private final IntConsumer upThroughBlock = this::upThroughBlock;
  private final IntConsumer merge = this::mergeBlock;
  private final IntConsumer mergeInOnePass = this::mergeInOnePass;
  private final IntConsumer finishSweptBlock = this::finishSweptBlock;
  private final IntConsumer downThroughBlock = this::downThroughBlock;

  /** The player whose turn it is. */
  private int mover;

  /** Starts a run. */
  public FastCfr(
      Engine engine, SequenceForm form, CfrVariant variant, int planned, int threadCount) {
    super(engine, new RunSettings.Cfr(variant, planned));
    this.form = form;
    this.layout = form.layout();
    this.shared = form.sharedRows();
    this.variant = variant;
    this.protocol = variant.protocol();
    this.threads = new SpinningThreadPool(threadCount);
    FlatTree tree = form.tree();
    plan = new double[layout.sequences];
    InfoStateIndex states = new TreeIndex(tree);
    FastInputs inputs = new FastInputs(form, plan, () -> mover);
    if (shared == null) {
      table =
          new RowTable(
              states,
              layout.rowOfInfoState,
              layout.firstSlot,
              layout.slots,
              layout.histories,
              layout.parent,
              plan,
              inputs);
      values = table.regret;
    } else {
      double[] reach = new double[tree.infoStates()];
      table = RowTable.withReach(states, layout.rowOfInfoState, layout.firstSlot, reach, inputs);
      values = new double[layout.sequences];
    }
    inputs.readRegretsFrom(values);
    sharedMass = new double[shared == null ? 0 : layout.slots];
    rules = variant.newRules();
    kernel =
        rules instanceof BuiltInRules builtIn
            ? builtIn.kernel(new Kernel.Context(table, this::mass, protocol, planned))
            : null;
    sweep = kernel == null ? new Sweep(table, variant.name(), rules, protocol, planned) : null;
    sharedCfrPlus =
        protocol == Protocol.TEXTBOOK && shared != null && rules instanceof CfrPlus plus
            ? new SharedCfrPlus(plus, shared, table, values, plan)
            : null;
    byRowGroup =
        sharedCfrPlus == null
            ? new Block[0][][]
            : Arrays.stream(layout.blocks)
                .map(own -> Arrays.stream(own).map(Block::byRowGroup).toArray(Block[][]::new))
                .toArray(Block[][][]::new);
    swept = new Block[form.players()][];
    sweptPlayers = new int[form.players()][];
    for (int player = 0; player < form.players(); player++) {
      listSwept(player);
    }
    refreshPlan();
  }

  private Kernel.Mass mass() {
    double[] scale = new double[layout.slots];
    for (int row = 0; row < layout.firstSlot.length; row++) {
      int slot = layout.firstSlot[row];
      Arrays.fill(
          scale, slot, slot + form.tree().width(layout.infoStateOf[row]), table.reachScale[row]);
    }
    return new Kernel.Mass(scale, shared == null ? plan : sharedMass);
  }

  /**
   * Fills {@link #swept} for one mover. It interleaves the players' blocks, so that a thread
   * updates the blocks that it handled in the upward pass.
   */
  private void listSwept(int turn) {
    List<Block> blocks = new ArrayList<>();
    IntList players = new IntList();
    int most = 0;
    for (Block[] own : layout.blocks) {
      most = Math.max(most, own.length - 1);
    }
    int[] next = new int[form.players()];
    for (int step = 1; step <= most; step++) {
      for (int player = 0; player < form.players(); player++) {
        long due = (long) step * (layout.blocks[player].length - 1) / most;
        if (sweeps(turn, player) && next[player] < due) {
          blocks.add(layout.blocks[player][++next[player]]);
          players.add(player);
        }
      }
    }
    swept[turn] = blocks.toArray(new Block[0]);
    sweptPlayers[turn] = players.toArray();
  }

  private boolean sweeps(int turn, int player) {
    return player == turn || protocol == Protocol.PAPER;
  }

  /** Computes the whole plan from the policy. */
  private void refreshPlan() {
    for (Block[] blocks : layout.blocks) {
      plan[blocks[0].start()] = 1;
      for (Block block : blocks) {
        forward(block);
      }
    }
  }

  @Override
  protected void advance(int iterations) {
    for (int i = 0; i < iterations; i++) {
      for (int player = 0; player < swept.length; player++) {
        computeRegrets(player, sharedCfrPlus == null ? merge : mergeInOnePass);
        update();
      }
      finishIteration();
    }
  }

  /** Runs an iteration, and gives the observer a copy of each turn's inputs and results. */
  public void step(Consumer<Turn> observer) {
    requireUsable();
    FlatTree tree = form.tree();
    for (int player = 0; player < swept.length; player++) {
      double[] before = table.inTreeOrder(table.policy);
      computeRegrets(player, merge); // The one pass would leave no regrets to show.
      double[] regrets = table.inTreeOrder(table.regret);
      double[] reach = new double[tree.infoStates()];
      double[] others = new double[tree.infoStates()];
      for (int i = 0; i < reach.length; i++) {
        if (tree.player(i) == player) {
          reach[i] = table.reach(table.rowOf[i]);
          others[i] = table.othersReach(table.rowOf[i]);
        } else {
          Arrays.fill(regrets, tree.firstSlot(i), tree.firstSlot(i + 1), 0);
        }
      }
      update();
      observer.accept(
          new Turn(
              iteration() + 1,
              player,
              before,
              regrets,
              reach,
              others,
              table.inTreeOrder(table.cumulativeRegret),
              table.inTreeOrder(table.cumulativePolicy),
              table.inTreeOrder(table.policy)));
    }
    finishIteration();
  }

  /** Finds a player's regrets. A kernel also does the first part of its update on the way. */
  private void computeRegrets(int player, IntConsumer merging) {
    mover = player;
    table.forgetInputs();
    if (kernel != null && player == 0) {
      kernel.startIteration(Sweep.index(protocol, iteration() + 1));
    }
    Block[] blocks = layout.blocks[player];
    threads.run(multiplyTiles, 0, form.payoffs(player).tileTasks());
    form.payoffs(player).multiplyRows(0, plan, values);
    threads.run(upThroughBlock, 1, blocks.length);
    Passes.collectPorts(blocks, values);
    turnIntoRegrets(blocks[0]);
    if (shared != null) {
      threads.run(merging, 0, blocks.length);
    }
  }

  private void multiplyTiles(int task) {
    form.payoffs(mover).multiplyTiles(task, plan, values);
  }

  private void upThroughBlock(int block) {
    form.payoffs(mover).multiplyRows(block, plan, values);
    turnIntoRegrets(blockOfMover(block));
  }

  private Block blockOfMover(int index) {
    return layout.blocks[mover][index];
  }

  private void turnIntoRegrets(Block block) {
    if (shared != null) {
      shared.backward(layout.parent, block, table.policy, values);
      return;
    }
    Passes.backward(layout, block, table.policy, values);
    if (kernel != null) {
      kernel.updateMoverBlock(block);
    }
  }

  private void mergeInOnePass(int index) {
    for (Block rows : byRowGroup[mover][index]) {
      if (rows.rowGroups()[0].width() == 2) {
        Objects.requireNonNull(sharedCfrPlus).update(rows.rowGroups()[0]);
      } else {
        merge(rows);
      }
    }
  }

  private void mergeBlock(int index) {
    merge(blockOfMover(index));
  }

  private void merge(Block block) {
    Objects.requireNonNull(shared)
        .merge(block, values, plan, table.policy, table.regret, table.reachSource, sharedMass);
    if (kernel != null) {
      kernel.updateMoverBlock(block);
      if (!kernel.hasLatePhase()) {
        PolicyNormalizer.normalize(block, table.policy);
      }
    }
  }

  /** Applies the rules to the regrets just found, and renews the plan. */
  private void update() {
    if (sweep != null) {
      boolean changedOthers = sweep.turn(iteration() + 1, mover);
      if (changedOthers && protocol == Protocol.TEXTBOOK) {
        refreshPlan();
        return;
      }
    } else if (kernel != null) {
      kernel.updateInTreeOrder(mover);
    }
    for (int player = 0; player < swept.length; player++) {
      if (sweeps(mover, player)) {
        finish(layout.blocks[player][0], player);
      }
    }
    // A shared row may serve a node of another block, so finish all rows before renewing any plan.
    if (shared != null && kernel != null && kernel.hasLatePhase()) {
      threads.run(finishSweptBlock, 0, swept[mover].length);
    }
    for (int player = 0; player < swept.length; player++) {
      if (sweeps(mover, player)) {
        renewPlan(layout.blocks[player][0]);
      }
    }
    threads.run(downThroughBlock, 0, swept[mover].length);
  }

  private void finish(Block block, int player) {
    if (kernel != null && kernel.hasLatePhase()) {
      kernel.finishPolicy(block, player == mover);
      if (shared != null) {
        PolicyNormalizer.normalize(block, table.policy);
      }
    }
  }

  private void finishSweptBlock(int index) {
    finish(swept[mover][index], sweptPlayers[mover][index]);
  }

  private void downThroughBlock(int index) {
    if (shared == null) {
      finishSweptBlock(index);
    }
    renewPlan(swept[mover][index]);
  }

  private void renewPlan(Block block) {
    if (kernel != null && shared == null) {
      PolicyNormalizer.normalizeForward(layout, block, table.policy, plan);
    } else {
      forward(block);
    }
  }

  private void forward(Block block) {
    if (shared != null) {
      shared.forward(layout.parent, block, table.policy, plan);
    } else {
      Passes.forward(layout, block, table.policy, plan);
    }
  }

  @Override
  protected Policy result() {
    return form.tree().normalized(RunResult.weights(table, variant, rules, iteration()));
  }

  @Override
  protected Policy current() {
    table.checkFinite(variant.name(), iteration());
    return form.tree().normalized(table.inTreeOrder(table.policy));
  }

  @Override
  protected void writeState(ArrayWriter out) throws IOException {
    table.save(out);
    RuleSet.save(rules, out);
  }

  @Override
  protected void readState(ArrayReader in, int iterations) throws IOException {
    table.restore(in);
    RuleSet.restore(rules, in);
    refreshPlan();
  }

  @Override
  protected void release() {
    threads.close();
  }
}
