package dev.weir.soak;

import static com.google.common.truth.Truth.assertThat;
import static dev.weir.soak.Ledger.check;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weir.BroadcastPort;
import dev.weir.ConnectorFailedException;
import dev.weir.Coordinator;
import dev.weir.Failed;
import dev.weir.PortClosedException;
import dev.weir.TakePort;
import dev.weir.WhenFull;
import dev.weir.WritePort;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One connector's life, with writers and takers that are interrupted all the time. */
final class Round {
  /** What the items pass through. */
  enum Kind {
    ORDERED,
    UNORDERED,
    KEYED,
    ORDERED_KEYED,
    LOOPING,
    MANY,
    KEYED_STREAMS,
    FAILING,
    SUBSCRIBED
  }

  /** How a round ends. */
  enum Ending {
    END_OF_STREAM,
    CLOSE,
    FAIL,
    ERROR_IN_STAGE
  }

  private record Line(
      WritePort<Piece> in, TakePort<Piece> out, Coordinator coordinator, Runnable close) {}

  private static final int WRITERS = 2;

  private final Kind kind;
  private final Ending ending;
  private final int items;
  private final Random random;

  /** The item at which the round is cut short, unless it runs to the end of the stream. */
  private final int fatal;

  private final Error cause = new Error("planned");
  private final CountDownLatch cut = new CountDownLatch(1);
  private final Ledger ledger;
  private final List<Thread> threads = new ArrayList<>();
  private final List<FutureTask<?>> tasks = new ArrayList<>();
  private final AtomicInteger writing = new AtomicInteger(WRITERS);
  private final AtomicInteger openStreams = new AtomicInteger();
  private final AtomicInteger taken = new AtomicInteger();

  /** The copies of a subscriber that stays, whether taken, dropped or undelivered. */
  private final Set<Integer> copies = ConcurrentHashMap.newKeySet();

  /** By key, and by key and writer. They are plain, as one key's calls happen-before each other. */
  private final boolean[] keyIsBusy = new boolean[Lines.KEYS];

  private final int[] nextOfKey = new int[Lines.KEYS * WRITERS];

  Round(Kind kind, Ending ending, int items, long seed) {
    this.kind = kind;
    this.ending = ending;
    this.items = items;
    random = new Random(seed);
    fatal = ending == Ending.END_OF_STREAM ? -1 : random.nextInt(items);
    ledger = new Ledger(items);
    Arrays.setAll(nextOfKey, first -> first);
  }

  /** Runs the round, checks it, and returns how many items were accepted. */
  int run() throws Exception {
    Line line = open();
    try {
      for (int i = 0; i < WRITERS; i++) {
        int first = i;
        start(() -> write(line.in(), first));
        start(() -> takeResults(line.out()));
      }
      harass(line);
      for (FutureTask<?> task : tasks) {
        task.get();
      }
      if (ending == Ending.FAIL || ending == Ending.ERROR_IN_STAGE) {
        assertThat(assertThrows(ConnectorFailedException.class, line.coordinator()::join))
            .hasCauseThat()
            .isSameInstanceAs(cause);
      } else {
        line.coordinator().join();
      }
      return settle(line.coordinator());
    } finally {
      line.close().run();
    }
  }

  private void harass(Line line) throws Exception {
    boolean due = ending == Ending.CLOSE || ending == Ending.FAIL;
    while (due || !tasks.stream().allMatch(FutureTask::isDone)) {
      int victim = random.nextInt(threads.size());
      threads.get(victim).interrupt();
      if (tasks.get(victim).isDone()) {
        tasks.get(victim).get();
      }
      if (!due) {
        LockSupport.parkNanos(200_000);
      } else if (cut.await(200, TimeUnit.MICROSECONDS)) {
        due = false;
        if (ending == Ending.CLOSE) {
          line.close().run();
        } else {
          line.coordinator().fail(cause);
        }
      } else if (line.coordinator().snapshot().failure() != null) {
        line.coordinator().join();
      }
    }
  }

  private int settle(Coordinator coordinator) {
    Set<Integer> heldCopies = new HashSet<>();
    for (Object left : coordinator.undelivered()) {
      if (left instanceof Integer id) {
        heldCopies.add(id);
      } else {
        ledger.found(left instanceof Failed<?> failed ? resultOf(failed) : (Piece) left);
      }
    }
    boolean many = kind == Kind.MANY || kind == Kind.KEYED_STREAMS;
    int accepted = ledger.balance(id -> many ? id % 4 : 1, kind == Kind.LOOPING, many);
    assertThat(openStreams.get()).isEqualTo(0);
    if (kind == Kind.SUBSCRIBED) {
      copies.addAll(heldCopies);
      assertThat(copies.size()).isEqualTo(taken.get());
    }
    if (ending == Ending.END_OF_STREAM) {
      assertThat(accepted).isEqualTo(items);
      assertThat(coordinator.undelivered()).isEmpty();
    }
    return accepted;
  }

  private Line open() {
    return switch (kind) {
      case ORDERED -> {
        var line = WeirLines_Ordered.builder().run(this::work).build();
        yield new Line(line.in(), line.out(), line.coordinator(), line::close);
      }
      case UNORDERED -> {
        var line = WeirLines_Unordered.builder().run(this::work).build();
        yield new Line(line.in(), line.out(), line.coordinator(), line::close);
      }
      case KEYED -> {
        var line = WeirLines_Keyed.builder().run(this::workAlone).build();
        yield new Line(line.in(), line.out(), line.coordinator(), line::close);
      }
      case ORDERED_KEYED -> {
        var line = WeirLines_OrderedKeyed.builder().run(this::workAlone).build();
        yield new Line(line.in(), line.out(), line.coordinator(), line::close);
      }
      case LOOPING -> {
        var line = WeirLines_Looping.builder().run(this::work).build();
        yield new Line(line.in(), line.out(), line.coordinator(), line::close);
      }
      case MANY -> {
        var line = WeirLines_Many.builder().run(this::iterable).build();
        yield new Line(line.in(), line.out(), line.coordinator(), line::close);
      }
      case KEYED_STREAMS -> {
        var line = WeirLines_KeyedStreams.builder().run(this::stream).build();
        yield new Line(line.in(), line.out(), line.coordinator(), line::close);
      }
      case FAILING -> {
        var line = WeirLines_Failing.builder().run(this::work).build();
        start(
            () -> take(line.failed(), Integer.MAX_VALUE, failed -> ledger.found(resultOf(failed))));
        yield new Line(line.in(), line.out(), line.coordinator(), line::close);
      }
      case SUBSCRIBED -> {
        var line = WeirLines_Subscribed.builder().run(this::work).onLoss(this::copied).build();
        TakePort<Integer> staying = line.news().subscribe(4, WhenFull.DROP_OLDEST);
        start(() -> take(staying, Integer.MAX_VALUE, this::copied));
        start(() -> comeAndGo(line.news()));
        start(() -> comeAndGo(line.news()));
        yield new Line(line.in(), line.out(), line.coordinator(), line::close);
      }
    };
  }

  private Piece work(Piece item) throws IOException {
    ledger.runs(item);
    int id = item.id();
    if (id == fatal && ending == Ending.ERROR_IN_STAGE) {
      throw cause;
    } else if (id == fatal) {
      cut.countDown();
    }
    if (id % 61 == 0) {
      Thread.currentThread().interrupt();
    } else if (id % 509 == 0) {
      LockSupport.parkNanos(50_000);
    }
    if (kind == Kind.FAILING && id % 5 == 0) {
      throw new IOException(String.valueOf(id));
    }
    return new Piece(id, item.part() + 1);
  }

  private Piece workAlone(Piece item) throws IOException {
    int key = item.id() % Lines.KEYS;
    int lane = item.id() % nextOfKey.length;
    check(!keyIsBusy[key] && nextOfKey[lane] == item.id(), "is out of its key's turn", item);
    keyIsBusy[key] = true;
    try {
      return work(item);
    } finally {
      nextOfKey[lane] += nextOfKey.length;
      keyIsBusy[key] = false;
    }
  }

  private static List<Piece> parts(Piece result) {
    return IntStream.rangeClosed(1, result.id() % 4)
        .mapToObj(part -> new Piece(result.id(), part))
        .toList();
  }

  /** A collection's results are put out at once, and any other's are read one at a time. */
  @SuppressWarnings("UnnecessaryMethodReference") // It hides that the parts are a collection.
  private Iterable<Piece> iterable(Piece item) throws IOException {
    List<Piece> parts = parts(work(item));
    return item.id() % 3 == 0 ? parts::iterator : parts;
  }

  private Stream<Piece> stream(Piece item) throws IOException {
    List<Piece> parts = parts(workAlone(item));
    openStreams.incrementAndGet();
    return parts.stream().onClose(openStreams::decrementAndGet);
  }

  private static Piece resultOf(Failed<?> failed) {
    int id = ((Piece) failed.item()).id();
    check(
        id % 5 == 0 && String.valueOf(id).equals(failed.cause().getMessage()), "is wrong", failed);
    return new Piece(id, 1);
  }

  private void start(Runnable body) {
    FutureTask<?> task = new FutureTask<>(body, null);
    Thread thread = new Thread(task);
    thread.setDaemon(true);
    thread.start();
    tasks.add(task);
    threads.add(thread);
  }

  /** Offers an item again if its write failed, so one that got through anyway would run twice. */
  private void write(WritePort<Piece> port, int first) {
    for (int id = first; id < items; ) {
      Piece item = new Piece(id, 0);
      try {
        if (id % 8 > 1) {
          port.write(item);
        } else if (!port.tryWrite(item, Duration.ofNanos(10_000))) {
          continue;
        }
        ledger.accepted(item);
        id += WRITERS;
      } catch (InterruptedException e) {
        // The operation took part in no step, and is tried again.
      } catch (PortClosedException | ConnectorFailedException e) {
        return;
      }
    }
    if (writing.decrementAndGet() == 0) {
      port.close();
    }
  }

  /** Takes up to so many items, and tells whether the port is still open. */
  private static <T> boolean take(TakePort<T> port, int most, Consumer<T> action) {
    for (int count = 0; count < most; ) {
      try {
        T item = count % 8 == 0 ? port.tryTake(Duration.ofNanos(10_000)) : port.take();
        if (item != null) {
          action.accept(item);
          count++;
        }
      } catch (InterruptedException e) {
        // The operation took part in no step, and is tried again.
      } catch (PortClosedException | ConnectorFailedException e) {
        return false;
      }
    }
    return true;
  }

  private void takeResults(TakePort<Piece> port) {
    boolean ordered =
        !Set.of(Kind.UNORDERED, Kind.KEYED, Kind.LOOPING, Kind.KEYED_STREAMS).contains(kind);
    int[] last = new int[WRITERS];
    take(
        port,
        Integer.MAX_VALUE,
        result -> {
          int position = 4 * result.id() + result.part();
          check(!ordered || position > last[result.id() % WRITERS], "is out of order", result);
          check(
              kind != Kind.LOOPING || result.part() == Lines.laps(result.id()),
              "left early",
              result);
          last[result.id() % WRITERS] = position;
          ledger.found(result);
          taken.incrementAndGet();
        });
  }

  private void copied(Object id) {
    check(copies.add((Integer) id), "is copied twice", id);
  }

  /** Subscribes again and again. Each time, each writer's items come with no gap. */
  private void comeAndGo(BroadcastPort<Integer> news) {
    boolean open = true;
    for (int visit = 0; open; visit++) {
      int[] last = new int[WRITERS];
      Arrays.fill(last, -1);
      try (TakePort<Integer> port = news.subscribe(1 + visit % 8, WhenFull.WAIT)) {
        open =
            take(
                port,
                visit % 50,
                id -> {
                  check(
                      last[id % WRITERS] < 0 || id == last[id % WRITERS] + WRITERS,
                      "follows a gap",
                      id);
                  last[id % WRITERS] = id;
                });
      }
    }
  }
}
