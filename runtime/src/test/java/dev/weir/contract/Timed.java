package dev.weir.contract;

import dev.weir.TakePort;
import dev.weir.Token;
import dev.weir.WritePort;
import dev.weir.annotations.AsyncDrain;
import dev.weir.annotations.Batch;
import dev.weir.annotations.Connector;
import dev.weir.annotations.Fifo;
import dev.weir.annotations.Partition;
import dev.weir.annotations.Priority;
import dev.weir.annotations.Stage;
import dev.weir.annotations.Sync;
import dev.weir.annotations.SyncDrain;
import dev.weir.annotations.Throttle;
import dev.weir.annotations.Transform;
import java.io.IOException;
import java.net.URI;
import java.util.List;

/** The connectors of the tests of time. */
final class Timed {
  private Timed() {}

  @Connector
  @Fifo(from = "in", to = "out", capacity = 4, delay = "100ms", name = "line")
  interface Delay<T> {
    WritePort<T> in();

    TakePort<T> out();
  }

  @Connector(split = false)
  @Fifo(from = "in", to = "out", capacity = 4, delay = "100ms")
  interface UnsplitDelay<T> {
    WritePort<T> in();

    TakePort<T> out();
  }

  @Connector
  @Fifo(from = "in", to = "half", delay = "100ms")
  @Fifo(from = "half", to = "out", delay = "50ms")
  interface TwoDelays<T> {
    WritePort<T> in();

    TakePort<T> out();
  }

  @Connector
  @Fifo(from = "tick", to = "tick", capacity = 2, tokens = 1, delay = "1s")
  interface Metronome {
    TakePort<Token> tick();
  }

  @Connector
  @Fifo(from = "in", to = "due", capacity = 4, delay = "100ms", name = "line")
  @Fifo(from = "seen", to = "out", capacity = 100)
  interface Watched {
    WritePort<String> in();

    TakePort<String> out();

    @Transform(from = "due", to = "seen")
    String see(String item);
  }

  @Connector
  @Fifo(from = "normalIn", to = "normal", delay = "100ms")
  @Fifo(from = "urgentIn", to = "urgent", delay = "50ms")
  @Sync(from = "normal", to = "out")
  @Sync(from = "urgent", to = "out")
  @Priority(
      from = {"urgent", "normal"},
      to = "out")
  interface Ranked<T> {
    WritePort<T> normalIn();

    WritePort<T> urgentIn();

    TakePort<T> out();
  }

  @Connector
  @Fifo(from = "in", to = "queued", capacity = 1000)
  @Throttle(from = "queued", to = "allowed", permits = 2, per = "1s", name = "api")
  @Fifo(from = "allowed", to = "out", capacity = 1000)
  interface Limiter<T> {
    WritePort<T> in();

    TakePort<T> out();
  }

  @Connector
  @Throttle(from = "in", to = "out", permits = 1, per = "1s", name = "api")
  interface Turnstile<T> {
    WritePort<T> in();

    TakePort<T> out();
  }

  @Connector
  @Batch(from = "in", to = "out", size = 3, within = "50ms", name = "rows")
  interface Batcher<T> {
    WritePort<T> in();

    TakePort<List<T>> out();
  }

  @Connector
  @Batch(from = "in", to = "pairs", size = 2)
  @Batch(from = "pairs", to = "out", size = 2)
  interface Nested<T> {
    WritePort<T> in();

    TakePort<List<List<T>>> out();
  }

  @Connector
  @Batch(from = "in", to = "lists", size = 5, within = "0s")
  interface Sorted {
    WritePort<Integer> in();

    TakePort<List<Integer>> first();

    TakePort<List<Integer>> second();

    @Partition(
        from = "lists",
        to = {"first", "second"})
    int side(List<Integer> list);
  }

  /** A list is looked at while the fifo is full. The take that makes room adds an item to it. */
  @Connector(split = false)
  @Batch(from = "in", to = "lists", size = 5, within = "0s")
  @Fifo(from = "kept", to = "out", name = "slot")
  @AsyncDrain({"dropped", "poke"})
  interface Growing {
    WritePort<Integer> in();

    WritePort<Integer> poke();

    TakePort<List<Integer>> out();

    @Partition(
        from = "lists",
        to = {"kept", "dropped"})
    static int side(List<Integer> list) {
      return 0;
    }

    @Transform(from = "out", to = "in")
    static Integer size(List<Integer> list) {
      return list.size();
    }
  }

  /** Each step that takes a list also adds an item. */
  @Connector
  @Sync(from = "seed", to = "items")
  @Sync(from = "in", to = "items")
  @Batch(from = "items", to = "out", size = 5, within = "0s")
  @SyncDrain({"in", "out"})
  @SuppressWarnings("weir:deadlock") // The test does not fill it.
  interface Swap<T> {
    WritePort<T> seed();

    WritePort<T> in();

    TakePort<List<T>> out();
  }

  @Connector
  @Fifo(from = "urls", to = "queued", capacity = 1000)
  @Throttle(from = "queued", to = "allowed", permits = 200, per = "1s")
  @Batch(from = "rows", to = "batches", size = 100, within = "50ms")
  interface Ingest {
    WritePort<URI> urls();

    @Stage(from = "allowed", to = "rows", threads = 200)
    Row fetch(URI url) throws IOException;

    @Stage(from = "batches")
    void store(List<Row> rows) throws IOException;
  }

  record Row(URI url) {}
}
