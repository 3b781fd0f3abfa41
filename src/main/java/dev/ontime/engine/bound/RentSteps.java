package dev.ontime.engine.bound;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Subgradient steps, which raise the rates of a {@link RentGrid} where demand exceeds supply, and
 * lower them elsewhere. Jobs flee one dear cell for the next, so a cell's rate can only creep.
 * Whole pools and stretches of time therefore take steps of their own as well, as in multigrid
 * methods.
 */
final class RentSteps {
  private static final double MOMENTUM = 0.8;
  private static final double MIN_STRIDE = 0.03;
  private static final double MAX_STRIDE = 100;

  /** In softnesses. */
  private static final double MAX_MOVE = 0.5;

  /** Each level's blocks are 2 to this power times as long as the last one's. */
  private static final int LEVEL_BITS = 2;

  private static final int ALL_TIME = 30;

  private final RentGrid grid;
  private final List<Level> levels = new ArrayList<>();

  RentSteps(RentGrid grid) {
    this.grid = grid;
    levels.add(new Level(true, 0));
    boolean pools = grid.rate.length > 1;
    if (pools) {
      levels.add(new Level(true, ALL_TIME));
    }
    for (int bits = pools ? 0 : LEVEL_BITS;
        grid.cells << LEVEL_BITS > 1L << bits;
        bits += LEVEL_BITS) {
      levels.add(new Level(false, bits));
    }
  }

  /** Moves every rate once. */
  void step(double[][] excess, double softness) {
    for (Level level : levels) {
      level.findMoves(excess, softness);
    }
    for (int p = 0; p < grid.rate.length; p++) {
      for (int c = 0; c < grid.cells; c++) {
        double move = 0;
        for (Level level : levels) {
          move += level.move[level.block(p, c)];
        }
        grid.rate[p][c] *= 1 + clamp(move, 0.5);
      }
    }
    grid.accumulate();
  }

  private static double clamp(double value, double limit) {
    return Math.max(-limit, Math.min(limit, value));
  }

  /** Blocks of cells whose rates move by the same factor. */
  private final class Level {
    private final int bits;
    private final int blocksPerPool;
    private final double[] move;
    private final double[] rent;
    private final double[] stride;
    private final double[] velocity;
    private final double[] lastPush;

    Level(boolean eachPool, int bits) {
      this.bits = bits;
      int blocks = ((grid.cells - 1) >> bits) + 1;
      blocksPerPool = eachPool ? blocks : 0;
      move = new double[eachPool ? blocks * grid.rate.length : blocks];
      rent = new double[move.length];
      velocity = new double[move.length];
      lastPush = new double[move.length];
      stride = new double[move.length];
      Arrays.fill(stride, 0.3);
    }

    int block(int pool, int cell) {
      return pool * blocksPerPool + (cell >> bits);
    }

    void findMoves(double[][] excess, double softness) {
      Arrays.fill(move, 0);
      Arrays.fill(rent, Double.MIN_NORMAL);
      for (int p = 0; p < grid.rate.length; p++) {
        for (int c = 0; c < grid.cells; c++) {
          double cellRent = grid.supply[p] * grid.rate[p][c];
          move[block(p, c)] += cellRent * excess[p][c];
          rent[block(p, c)] += cellRent;
        }
      }
      for (int b = 0; b < move.length; b++) {
        double push = clamp(move[b] / rent[b], 1);
        stride[b] =
            push * lastPush[b] < 0
                ? Math.max(MIN_STRIDE, 0.8 * stride[b])
                : Math.min(MAX_STRIDE, 1.1 * stride[b]);
        lastPush[b] = push;
        double own = clamp(stride[b] * push, MAX_MOVE);
        velocity[b] = (push * velocity[b] < 0 ? 0.5 : 1) * MOMENTUM * velocity[b] + own;
        move[b] = clamp(softness * (own + MOMENTUM * velocity[b]), 0.3);
      }
    }
  }
}
