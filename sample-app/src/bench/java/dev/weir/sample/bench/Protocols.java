package dev.weir.sample.bench;

import dev.weir.TakePort;
import dev.weir.WritePort;
import dev.weir.annotations.Connector;
import dev.weir.annotations.Fifo;
import dev.weir.annotations.Size;
import dev.weir.annotations.Sync;
import dev.weir.annotations.SyncDrain;
import dev.weir.annotations.Transform;
import dev.weir.annotations.Use;
import java.util.List;

/** The connectors that are measured. */
final class Protocols {
  private Protocols() {}

  @Connector
  @Sync(from = "in", to = "out")
  interface Handoff {
    WritePort<Object> in();

    TakePort<Object> out();
  }

  @Connector
  @Fifo(from = "in", to = "out")
  interface Slot {
    WritePort<Object> in();

    TakePort<Object> out();
  }

  @Connector
  @Fifo(from = "in", to = "out", capacity = 1024)
  interface Queue {
    WritePort<Object> in();

    TakePort<Object> out();
  }

  @Connector
  @SyncDrain(
      value = {"in[i-1]", "in[i]"},
      each = "i in 1..3")
  interface Meeting {
    @Size("4")
    List<WritePort<Object>> in();
  }

  @Connector
  @Fifo(from = "in[i]", to = "out", capacity = 1024, each = "i in 0..3")
  interface Merge {
    @Size("4")
    List<WritePort<Object>> in();

    TakePort<Object> out();
  }

  @Connector
  @Fifo(from = "x", to = "out", capacity = 1024)
  @Fifo(from = "y", to = "out", capacity = 1024)
  interface Lanes {
    WritePort<Object> a();

    WritePort<Object> b();

    TakePort<Object> out();

    @Transform(from = "a", to = "x")
    @Transform(from = "b", to = "y")
    static Object work(Object item) {
      long end = System.nanoTime() + 5_000;
      while (System.nanoTime() < end) {
        Thread.onSpinWait();
      }
      return item;
    }
  }

  @Connector(split = false)
  @Use(Lanes.class)
  interface UnsplitLanes {
    WritePort<Object> a();

    WritePort<Object> b();

    TakePort<Object> out();
  }

  @Connector(params = "n = 4")
  @Sync(from = "in[i]", to = "x", each = "i in 0..n-1")
  @Sync(from = "x", to = "out")
  interface Merger {
    @Size("n")
    List<WritePort<Object>> in();

    TakePort<Object> out();
  }

  @Connector
  @Use(value = Merger.class, params = "n = 256")
  interface WideMerger {
    @Size("256")
    List<WritePort<Object>> in();

    TakePort<Object> out();
  }

  @Connector
  @Use(value = Merger.class, params = "n = 4", bind = "out = x")
  @Fifo(from = "x", to = "out")
  interface MergerIntoFifo {
    @Size("4")
    List<WritePort<Object>> in();

    TakePort<Object> out();
  }

  @Connector
  @Use(value = Merger.class, params = "n = 256", bind = "out = x")
  @Fifo(from = "x", to = "out")
  interface WideMergerIntoFifo {
    @Size("256")
    List<WritePort<Object>> in();

    TakePort<Object> out();
  }
}
