package dev.weir.planner.net;

import dev.weir.planner.plan.Store;
import dev.weir.planner.table.Buffering;
import dev.weir.planner.table.Holding;
import org.jspecify.annotations.Nullable;

/** A buffer as the checks see it: at its declared capacity, and with any time allowed to pass. */
public record Buffer(Buffering declared) {
  /** Returns the buffer of a store, or null for a behaviour. */
  public static @Nullable Buffer of(Store store) {
    Buffering buffering = store.channel().buffering();
    return buffering == null ? null : new Buffer(buffering);
  }

  public Holding.@Nullable Stage stage() {
    return declared.holding() instanceof Holding.Stage stage ? stage : null;
  }

  public boolean isBatch() {
    return declared.holding() instanceof Holding.Batch;
  }

  /** Tells whether it has no giving end. Its places then come free by themselves, uncounted. */
  public boolean isSink() {
    return declared.holding() instanceof Holding.Throttle
        || declared.holding() instanceof Holding.Subscribers
        || (declared.holding() instanceof Holding.Stage stage
            && !stage.results()
            && !stage.errors());
  }

  public boolean isNeverFull() {
    return isSink() || (declared.capacity() == Buffering.UNBOUNDED && !isBatch());
  }

  /** Tells whether an item may leave it and give nothing. */
  public boolean absorbs() {
    return declared.holding() instanceof Holding.Stage stage
        && !isSink()
        && (stage.many() || !stage.results());
  }

  /** Tells whether it is a batch that leaves short only when no more can ever come. */
  public boolean waitsUntilFull() {
    return declared.holding() instanceof Holding.Batch batch
        && batch.within() == Holding.Batch.NEVER;
  }

  /** Tells whether every loop through it takes time. */
  public boolean takesTime() {
    return declared.holding() instanceof Holding.Stage
        || (declared.holding() instanceof Holding.Queue queue && queue.delay() > 0)
        || (declared.holding() instanceof Holding.Throttle throttle && throttle.per() > 0);
  }

  /** Tells whether it is a batch that time can make ready. */
  boolean ripens() {
    return declared.holding() instanceof Holding.Batch batch
        && batch.within() > 0
        && declared.capacity() > 1;
  }

  /** Tells whether an end is ready whenever the number of items allows. */
  boolean isPrompt(boolean accepting) {
    return declared.holding() instanceof Holding.Queue queue
        ? accepting || (queue.delay() == 0 && queue.delaySetting() == null)
        : accepting && isBatch();
  }
}
