package dev.weir.stress;

import dev.weir.TakePort;
import dev.weir.WritePort;
import dev.weir.annotations.Behavior;
import dev.weir.annotations.Connector;
import dev.weir.annotations.Fifo;
import dev.weir.annotations.Filter;
import dev.weir.annotations.Router;
import dev.weir.annotations.Sync;
import dev.weir.annotations.SyncDrain;
import dev.weir.annotations.Transform;

/** The connectors under test. */
final class Subjects {
  private Subjects() {}

  interface Link<T> {
    WritePort<T> in();

    TakePort<T> out();
  }

  @Connector
  @Sync(from = "in", to = "out")
  interface Rendezvous<T> extends Link<T> {}

  @Connector
  @Fifo(from = "in", to = "out")
  interface Slot<T> extends Link<T> {}

  @Connector
  @Fifo(from = "in", to = "out", capacity = 2)
  interface Queue<T> extends Link<T> {}

  @Connector
  @Behavior("Cell = in . out . Cell")
  interface Cell<T> extends Link<T> {}

  /** Has a region without ports, which only moves when a caller is told to visit it. */
  @Connector
  @Fifo(from = "in", to = "x", capacity = 2)
  @Fifo(from = "y", to = "out", capacity = 2)
  interface Relay extends Link<Integer> {
    @Transform(from = "x", to = "y")
    static Integer same(Integer item) {
      return item;
    }
  }

  /** A relay whose first region has two ports, and so no quick holds. */
  @Connector
  @Sync(from = "other", to = "in")
  @Fifo(from = "in", to = "x", capacity = 2)
  @Fifo(from = "y", to = "out", capacity = 2)
  interface MergingRelay extends Link<Integer> {
    WritePort<Integer> other();

    @Transform(from = "x", to = "y")
    static Integer same(Integer item) {
      return item;
    }
  }

  /** A write at the gate uses up an item, and so can end the take port. */
  @Connector
  @Fifo(from = "in", to = "x")
  @Router(
      from = "x",
      to = {"y", "z"})
  @SyncDrain({"y", "gate"})
  @Sync(from = "z", to = "out")
  @SyncDrain({"z", "permit"})
  interface Rivals extends Link<Integer> {
    WritePort<Integer> gate();

    WritePort<Integer> permit();
  }

  /** Counts an item down to zero in inner steps. */
  @Connector
  @Fifo(from = "in", to = "x")
  @Fifo(from = "less", to = "x", capacity = 2)
  @Fifo(from = "zero", to = "out")
  interface Countdown extends Link<Integer> {
    @Filter(from = "x", to = "positive")
    static boolean isPositive(Integer item) {
      return item > 0;
    }

    @Transform(from = "positive", to = "less")
    static Integer decrement(Integer item) {
      return item - 1;
    }

    @Filter(from = "x", to = "zero")
    static boolean isZero(Integer item) {
      return item == 0;
    }
  }
}
