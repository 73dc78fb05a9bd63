package dev.weir.sample.bench;

import dev.weir.sample.bench.Traffic.Action;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.openjdk.jmh.infra.Blackhole;

/** Starts the loads that applications have: many threads, and some work for each item. */
final class Applications {
  /** About 50 nanoseconds. */
  private static final int LIGHT_WORK = 25;

  private static final int BATCH = 256;

  private final Traffic traffic;
  private final String subject;

  Applications(Traffic traffic, String subject) {
    this.traffic = traffic;
    this.subject = subject;
  }

  private static Object make() {
    return use(new long[] {1});
  }

  private static Object use(Object item) {
    ((long[]) item)[0]++;
    Blackhole.consumeCPU(LIGHT_WORK);
    return item;
  }

  private Action consume(Pipe pipe) {
    return () -> {
      use(pipe.out().take());
      traffic.countShared(1);
    };
  }

  /** A thread stands between each two channels, and each hop counts as an item. */
  void chain(int capacity) {
    List<Pipe> pipes = Stream.generate(() -> Pipe.of(subject, capacity)).limit(1000).toList();
    traffic.repeat(() -> pipes.getFirst().in().put(make()));
    for (int i = 1; i < pipes.size(); i++) {
      Pipe from = pipes.get(i - 1);
      Pipe to = pipes.get(i);
      traffic.repeat(
          () -> {
            to.in().put(use(from.out().take()));
            traffic.countShared(1);
          });
    }
    traffic.repeat(consume(pipes.getLast()));
  }

  /** Each of some channels has as many writers as takers. */
  void pairs(int capacity, int channels, int writers) {
    for (int channel = 0; channel < channels; channel++) {
      Pipe pipe = Pipe.of(subject, capacity);
      for (int i = 0; i < writers; i++) {
        traffic.repeat(() -> pipe.in().put(make()));
        traffic.repeat(consume(pipe));
      }
    }
  }

  void workers() {
    Pipe jobs = Pipe.of(subject, 64);
    Pipe results = Pipe.of(subject, 64);
    traffic.repeat(() -> jobs.in().put(make()));
    for (int i = 0; i < traffic.poolSize(); i++) {
      traffic.repeat(() -> results.in().put(Traffic.work(jobs.out().take(), 2_000)));
    }
    traffic.repeat(consume(results));
  }

  /** The writer is a platform thread, whatever the taker is. */
  void sparse() {
    Pipe pipe = Pipe.of(subject, 64);
    traffic.start(
        Traffic.threads("platform"),
        () -> {
          LockSupport.parkNanos(100_000);
          pipe.in().put(make());
        });
    traffic.repeat(consume(pipe));
  }

  /** Each side uses the bulk operation that its channel has, and single ones where it has none. */
  void batches() {
    List<Object> batch = Stream.generate(Applications::make).limit(BATCH).toList();
    List<Object> taken = new ArrayList<>();
    Action write;
    Action take;
    if (subject.equals("Weir")) {
      var queue = WeirProtocols_Queue.create();
      write = () -> queue.in().writeAll(batch);
      take =
          () -> {
            taken.add(queue.out().take());
            queue.out().drainTo(taken, BATCH - 1);
          };
    } else if (subject.equals("jox")) {
      Pipe pipe = Pipe.of(subject, 1024);
      write = () -> putAll(batch, pipe.in());
      take =
          () -> {
            while (taken.size() < BATCH) {
              taken.add(pipe.out().take());
            }
          };
    } else {
      BlockingQueue<Object> queue =
          subject.startsWith("Array")
              ? new ArrayBlockingQueue<>(1024)
              : new LinkedBlockingQueue<>(1024);
      write = () -> putAll(batch, queue::put);
      take =
          () -> {
            taken.add(queue.take());
            queue.drainTo(taken, BATCH - 1);
          };
    }
    traffic.repeat(write);
    traffic.repeat(
        () -> {
          take.run();
          traffic.countShared(taken.size());
          use(taken.getLast());
          taken.clear();
        });
  }

  private static void putAll(List<Object> items, Pipe.Put channel) throws InterruptedException {
    for (Object item : items) {
      channel.put(item);
    }
  }
}
