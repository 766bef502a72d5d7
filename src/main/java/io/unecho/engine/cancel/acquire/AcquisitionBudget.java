package io.unecho.engine.cancel.acquire;

import io.unecho.engine.frame.EngineOptions;

/**
 * A token bucket on the time spent in least squares, which costs twenty times what tracking does.
 * Once the budget is spent, a device that never settles gets a fiftieth of the time.
 */
public final class AcquisitionBudget {
  private static final double BUDGET_MS = 12_000;
  private static final float SHARE_OF_TIME = 0.02f;

  /** No attempt begins on less than this. */
  private static final double LEAST_MS = 1000;

  /** An attempt that a talker or a pause cut short is made again so often, after this much calm. */
  private static final int RETRIES = 2;

  private static final double CALM_MS = 160;

  private final int budgetBlocks;
  private final int leastBlocks;
  private final int calmBlocks;
  private float blocksLeft;
  private int retriesLeft;
  private int calm;

  public AcquisitionBudget(EngineOptions options) {
    budgetBlocks = options.blocks(BUDGET_MS);
    leastBlocks = options.blocks(LEAST_MS);
    calmBlocks = options.blocks(CALM_MS);
    reset();
  }

  /** Counts a block, in which the far end may have been {@code alone}. */
  public void count(boolean acquiring, boolean alone) {
    blocksLeft =
        Math.min(budgetBlocks, blocksLeft + (acquiring ? SHARE_OF_TIME - 1 : SHARE_OF_TIME));
    calm = alone && !acquiring ? Math.min(calmBlocks, calm + 1) : 0;
  }

  public boolean permits() {
    return blocksLeft >= leastBlocks;
  }

  /** There is a new path to learn. */
  public void renew() {
    retriesLeft = RETRIES;
  }

  /** The path has been learned. */
  public void satisfy() {
    retriesLeft = 0;
  }

  /** Whether to try again now, which it counts. */
  public boolean retries() {
    boolean due = retriesLeft > 0 && calm == calmBlocks && permits();
    retriesLeft -= due ? 1 : 0;
    return due;
  }

  /** For how many blocks the far end has been alone before a retry. */
  public int calmBlocks() {
    return calmBlocks;
  }

  public void reset() {
    blocksLeft = budgetBlocks;
    retriesLeft = 0;
    calm = 0;
  }
}
