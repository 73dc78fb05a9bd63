package dev.weir.soak;

import dev.weir.BroadcastPort;
import dev.weir.Failed;
import dev.weir.TakePort;
import dev.weir.WritePort;
import dev.weir.annotations.Connector;
import dev.weir.annotations.Fifo;
import dev.weir.annotations.Partition;
import dev.weir.annotations.Stage;
import dev.weir.annotations.Sync;
import dev.weir.annotations.Transform;
import java.util.stream.Stream;

/** The connectors of the long runs. */
final class Lines {
  static final int KEYS = 7;

  private Lines() {}

  @Connector
  @Fifo(from = "in", to = "queued", capacity = 16)
  interface Ordered {
    WritePort<Piece> in();

    TakePort<Piece> out();

    @Stage(from = "queued", to = "out", threads = 3)
    Piece run(Piece item) throws Exception;
  }

  @Connector
  interface Unordered {
    WritePort<Piece> in();

    TakePort<Piece> out();

    @Stage(from = "in", to = "out", threads = 3, ordered = false)
    Piece run(Piece item) throws Exception;
  }

  @Connector
  @Fifo(from = "done", to = "out", capacity = 16)
  interface Keyed {
    WritePort<Piece> in();

    TakePort<Piece> out();

    @Stage(from = "in", to = "done", threads = 3, ordered = false, key = "lane")
    Piece run(Piece item) throws Exception;

    static int lane(Piece item) {
      return item.id() % KEYS;
    }
  }

  @Connector
  interface OrderedKeyed {
    WritePort<Piece> in();

    TakePort<Piece> out();

    @Stage(from = "in", to = "out", threads = 3, key = "lane")
    Piece run(Piece item) throws Exception;

    static int lane(Piece item) {
      return item.id() % KEYS;
    }
  }

  @Connector
  @Sync(from = "in", to = "todo")
  @Fifo(from = "again", to = "todo", capacity = Fifo.UNBOUNDED)
  interface Looping {
    WritePort<Piece> in();

    TakePort<Piece> out();

    @Stage(from = "todo", to = "ran", threads = 3, ordered = false)
    Piece run(Piece item) throws Exception;

    @Partition(
        from = "ran",
        to = {"again", "out"})
    static int route(Piece item) {
      return item.part() < laps(item.id()) ? 0 : 1;
    }
  }

  static int laps(int id) {
    return 1 + id % 3;
  }

  @Connector
  interface Many {
    WritePort<Piece> in();

    TakePort<Piece> out();

    @Stage(from = "in", to = "out", threads = 3, many = true)
    Iterable<Piece> run(Piece item) throws Exception;
  }

  @Connector
  interface KeyedStreams {
    WritePort<Piece> in();

    TakePort<Piece> out();

    @Stage(from = "in", to = "out", threads = 3, many = true, ordered = false, key = "lane")
    Stream<Piece> run(Piece item) throws Exception;

    static int lane(Piece item) {
      return item.id() % KEYS;
    }
  }

  @Connector
  interface Failing {
    WritePort<Piece> in();

    TakePort<Piece> out();

    TakePort<Failed<Piece>> failed();

    @Stage(from = "in", to = "out", threads = 3, errors = "failed")
    Piece run(Piece item) throws Exception;
  }

  /** The subscribers get ids, which tells their copies from the results. */
  @Connector
  interface Subscribed {
    WritePort<Piece> in();

    TakePort<Piece> out();

    BroadcastPort<Integer> news();

    @Stage(from = "in", to = "out", threads = 3)
    Piece run(Piece item) throws Exception;

    @Transform(from = "out", to = "news")
    static Integer id(Piece result) {
      return result.id();
    }
  }
}
