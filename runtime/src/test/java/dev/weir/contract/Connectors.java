package dev.weir.contract;

import dev.weir.TakePort;
import dev.weir.Token;
import dev.weir.WritePort;
import dev.weir.annotations.Behavior;
import dev.weir.annotations.Component;
import dev.weir.annotations.Connector;
import dev.weir.annotations.Fifo;
import dev.weir.annotations.Filter;
import dev.weir.annotations.LossySync;
import dev.weir.annotations.Port;
import dev.weir.annotations.Router;
import dev.weir.annotations.Size;
import dev.weir.annotations.Sync;
import dev.weir.annotations.SyncDrain;
import dev.weir.annotations.Transform;
import dev.weir.annotations.Use;
import java.util.List;

/**
 * The connectors of the contract tests. The build compiles and runs this package twice: as usual,
 * and with every region in factored form.
 */
final class Connectors {
  private Connectors() {}

  @Connector
  @Sync(from = "in", to = "out")
  interface Rendezvous<T> {
    WritePort<T> in();

    TakePort<T> out();
  }

  @Connector
  @Fifo(from = "in", to = "out", name = "buffer")
  interface Buffer<T> {
    WritePort<T> in();

    TakePort<T> out();
  }

  @Connector(split = false)
  @Use(Buffer.class)
  interface UnsplitBuffer<T> {
    WritePort<T> in();

    TakePort<T> out();
  }

  @Connector
  @Behavior("Cell = in . out . Cell")
  interface Cell<T> {
    WritePort<T> in();

    TakePort<T> out();
  }

  /** Its middle region has no port. */
  @Connector
  @Fifo(from = "in", to = "x", capacity = 2)
  @Fifo(from = "y", to = "out")
  interface Stage<T> {
    WritePort<T> in();

    TakePort<T> out();

    @Transform(from = "x", to = "y")
    T map(T item);
  }

  @Connector
  interface Sieve<T> {
    WritePort<T> in();

    TakePort<T> out();

    @Filter(from = "in", to = "x")
    boolean keep(T item);

    @Transform(from = "x", to = "out")
    T map(T item);
  }

  @Connector(params = "n = 3")
  @Sync(from = "in[i]", to = "out", each = "i in 0..n-1")
  interface Merger<T> {
    @Size("n")
    List<WritePort<T>> in();

    TakePort<T> out();
  }

  /** Far more ports than a word has bits. */
  @Connector
  @Use(value = Merger.class, params = "n = 70")
  interface WideMerger<T> {
    @Size("70")
    List<WritePort<T>> in();

    TakePort<T> out();
  }

  @Connector
  @Router(
      from = "in",
      to = {"others[0..68]", "out"})
  interface WideRouter<T> {
    WritePort<T> in();

    @Size("69")
    List<TakePort<T>> others();

    TakePort<T> out();
  }

  /** Its wide region has too many fifos to poll, so they signal it. */
  @Connector
  @Fifo(from = "in[i]", to = "out", capacity = 2, each = "i in 0..69")
  interface WideBufferedMerger<T> {
    @Size("70")
    List<WritePort<T>> in();

    TakePort<T> out();
  }

  /** Its wide region polls the one fifo. */
  @Connector
  @Use(value = WideMerger.class, bind = "out = x")
  @Fifo(from = "x", to = "out", capacity = 2)
  interface WideMergerIntoFifo<T> {
    @Size("70")
    List<WritePort<T>> in();

    TakePort<T> out();
  }

  /** Its wide region is more than a merger, so its steps are searched for. */
  @Connector
  @Use(value = WideMerger.class, bind = "out = x")
  @Use(value = Cell.class, bind = "in = x")
  interface WideMergerIntoCell<T> {
    @Size("70")
    List<WritePort<T>> in();

    TakePort<T> out();
  }

  @Connector
  @Fifo(from = "in[i]", to = "out", capacity = 100, each = "i in 0..2")
  interface BufferedMerger<T> {
    @Size("3")
    List<WritePort<T>> in();

    TakePort<T> out();
  }

  /** The first input can move only while a permit is there, and competes in an inner merger. */
  @Connector
  @Fifo(from = "in[i]", to = "lane[i]", capacity = 100, each = "i in 0..2")
  @Fifo(from = "permit", to = "held")
  @Router(
      from = "held",
      to = {"use", "revoke"})
  @SyncDrain({"use", "lane[0]"})
  @Sync(from = "lane[i]", to = "inner", each = "i in 0..1")
  @Sync(from = "inner", to = "out")
  @Sync(from = "lane[2]", to = "out")
  interface NestedMerger<T> {
    @Size("3")
    List<WritePort<T>> in();

    WritePort<Token> permit();

    TakePort<Token> revoke();

    TakePort<T> out();
  }

  @Connector
  @Sync(from = "a", to = "c")
  @Fifo(from = "b", to = "c")
  @SyncDrain({"a", "b"})
  interface Alternator<T> {
    WritePort<T> a();

    WritePort<T> b();

    TakePort<T> c();
  }

  @Connector
  @Router(
      from = "in",
      to = {"left", "right"})
  interface Fork<T> {
    WritePort<T> in();

    TakePort<T> left();

    TakePort<T> right();
  }

  @Connector
  @Fifo(from = "z", to = "x", tokens = 1)
  @Fifo(from = "x", to = "z")
  @SyncDrain({"a", "x"})
  @SyncDrain({"b", "z"})
  interface Ring {
    WritePort<String> a();

    WritePort<String> b();
  }

  @Connector
  @Behavior(value = "Turn = a|out . b|out2 . Turn", flows = "a -> out, b -> out2")
  interface Turn<T> {
    WritePort<T> a();

    WritePort<T> b();

    TakePort<T> out();

    TakePort<T> out2();
  }

  @Connector
  @Fifo(from = "left", to = "a", capacity = 2)
  @Fifo(from = "right", to = "b", capacity = 2)
  @Use(value = Turn.class, bind = "out2 = out")
  interface Gather<T> {
    WritePort<T> left();

    WritePort<T> right();

    TakePort<T> out();
  }

  @Connector
  @LossySync(from = "in", to = "x")
  @Fifo(from = "x", to = "out", capacity = 3)
  interface Lossy<T> {
    WritePort<T> in();

    TakePort<T> out();
  }

  @Connector
  @Behavior(value = "Shut = open . Open; Open = in|out . Open", flows = "in -> out")
  interface Sluice<T> {
    WritePort<Token> open();

    WritePort<T> in();

    TakePort<T> out();
  }

  /** Once it is opened, inner steps lose all that has gathered. */
  @Connector
  @Fifo(from = "in", to = "x", capacity = 10_000)
  @Use(
      value = Sluice.class,
      bind = {"in = x", "out = y"})
  @LossySync(from = "y", to = "out")
  interface Spillway<T> {
    WritePort<Token> open();

    WritePort<T> in();

    TakePort<T> out();
  }

  /** An item that passes needs both takers. */
  @Connector
  @Sync(from = "x", to = "left")
  @Sync(from = "x", to = "right")
  interface FilteredPair<T> {
    WritePort<T> in();

    TakePort<T> left();

    TakePort<T> right();

    @Filter(from = "in", to = "x")
    boolean keep(T item);
  }

  /** An item goes round for as long as {@code again} says so, and then comes out. */
  @Connector
  @Fifo(from = "in", to = "x")
  @Fifo(from = "back", to = "x", capacity = 2)
  @Fifo(from = "done", to = "out")
  interface Loop {
    WritePort<Long> in();

    TakePort<Long> out();

    @Transform(from = "x", to = "y")
    static Long next(Long item) {
      return item + 1;
    }

    @Filter(from = "y", to = "back")
    boolean again(Long item);

    @Filter(from = "y", to = "done")
    default boolean over(Long item) {
      return !again(item);
    }
  }

  /** Two lanes that have only the connector in common. */
  @Connector
  @Use(
      value = Stage.class,
      as = "first",
      bind = {"in = a", "out = b"})
  @Use(
      value = Stage.class,
      as = "second",
      bind = {"in = c", "out = d"})
  interface TwoLanes {
    WritePort<String> a();

    TakePort<String> b();

    WritePort<String> c();

    TakePort<String> d();
  }

  interface Body {
    void run(TakePort<Integer> in, WritePort<Integer> out) throws Throwable;
  }

  @Component
  record Worker(Body body) {
    void run(@Port("work") TakePort<Integer> work, @Port("done") WritePort<Integer> done)
        throws Throwable {
      body.run(work, done);
    }
  }

  @Connector
  @Fifo(from = "in", to = "work", capacity = 4)
  @Use(Worker.class)
  @Fifo(from = "done", to = "out", capacity = 4)
  interface Farm {
    WritePort<Integer> in();

    TakePort<Integer> out();
  }

  /** The worker's writes run the transform, after their own step. */
  @Connector
  @Fifo(from = "in", to = "work")
  @Use(Worker.class)
  @Use(value = Stage.class, bind = "in = done")
  interface MappedFarm {
    WritePort<Integer> in();

    TakePort<Integer> out();
  }
}
