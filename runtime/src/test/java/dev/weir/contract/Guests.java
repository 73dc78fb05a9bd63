package dev.weir.contract;

import dev.weir.TakePort;
import dev.weir.WritePort;
import dev.weir.annotations.Connector;
import dev.weir.annotations.Fifo;
import dev.weir.annotations.LossySync;
import dev.weir.annotations.Transform;

/** The connectors of the tests on how Weir treats its callers and its host. */
final class Guests {
  private Guests() {}

  @Connector
  @Fifo(from = "in", to = "raw", capacity = 16)
  interface Mapped {
    WritePort<Integer> in();

    TakePort<Integer> out();

    @Transform(from = "raw", to = "out")
    Integer map(Integer item) throws Exception;
  }

  /** Its function is in a region that has no port. */
  @Connector
  @Fifo(from = "in", to = "x", capacity = 4096)
  @Fifo(from = "y", to = "out", capacity = 4096)
  interface Between {
    WritePort<Integer> in();

    TakePort<Integer> out();

    @Transform(from = "x", to = "y")
    Integer map(Integer item) throws Exception;
  }

  /** One write enables a step in each of two regions that have a function. */
  @Connector
  @Fifo(from = "in", to = "a0")
  @Fifo(from = "in", to = "b0")
  @Fifo(from = "a1", to = "a")
  @Fifo(from = "b1", to = "b")
  interface Branches {
    WritePort<Integer> in();

    TakePort<Integer> a();

    TakePort<Integer> b();

    @Transform(from = "a0", to = "a1")
    Integer first(Integer item) throws Exception;

    @Transform(from = "b0", to = "b1")
    Integer second(Integer item) throws Exception;
  }

  /** One step passes an item on to other regions, and loses it for a watcher who is not there. */
  @Connector
  @LossySync(from = "in", to = "watcher")
  @Fifo(from = "in", to = "x")
  @Fifo(from = "y", to = "out")
  interface Watched {
    WritePort<Integer> in();

    TakePort<Integer> watcher();

    TakePort<Integer> out();

    @Transform(from = "x", to = "y")
    static Integer same(Integer item) {
      return item;
    }
  }
}
