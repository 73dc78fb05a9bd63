package dev.weir.sample.bench;

import dev.weir.TakePort;
import dev.weir.WritePort;
import dev.weir.annotations.Connector;
import dev.weir.annotations.Fifo;
import dev.weir.annotations.Size;
import dev.weir.annotations.Stage;
import dev.weir.annotations.Sync;
import dev.weir.annotations.SyncDrain;
import dev.weir.annotations.Transform;
import dev.weir.annotations.Use;
import dev.weir.connectors.Alternator;
import dev.weir.connectors.BufferedMerger;
import dev.weir.connectors.RoundRobinGather;
import dev.weir.connectors.RoundRobinScatter;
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
  @Fifo(from = "in", to = "out", capacity = 1024, name = "buffer")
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
      return Traffic.work(item, 5_000);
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

  @Connector
  @Use(value = Alternator.class, params = "n = 12")
  interface AlternatorOf12 {
    @Size("12")
    List<WritePort<Object>> in();

    TakePort<Object> out();
  }

  @Connector
  @Use(value = BufferedMerger.class, params = "n = 12")
  interface MergerOf12 {
    @Size("12")
    List<WritePort<Object>> in();

    TakePort<Object> out();
  }

  @Connector
  @Fifo(from = "in", to = "out", capacity = 16)
  interface SmallQueue {
    WritePort<Object> in();

    TakePort<Object> out();
  }

  @Connector
  interface OrderedMap {
    WritePort<Object> in();

    TakePort<Object> out();

    @Stage(from = "in", to = "out", capacity = 256)
    Object map(Object item);
  }

  @Connector(params = "n in 1..")
  @Use(value = RoundRobinScatter.class, params = "n = n", bind = "out = dealt")
  @Fifo(from = "dealt[i]", to = "done[i]", each = "i in 0..n-1")
  @Use(value = RoundRobinGather.class, params = "n = n", bind = "in = done")
  interface ScatterGather {
    WritePort<Object> in();

    TakePort<Object> out();
  }
}
