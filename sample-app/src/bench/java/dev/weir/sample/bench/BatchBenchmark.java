package dev.weir.sample.bench;

import dev.weir.TakePort;
import dev.weir.WritePort;
import dev.weir.annotations.Batch;
import dev.weir.annotations.Connector;
import dev.weir.annotations.Fifo;
import dev.weir.annotations.Use;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/** Items a second from one thread to another, which gets them in lists of 100 or after 50 ms. */
@State(Scope.Thread)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(2)
public class BatchBenchmark {
  private static final int SIZE = 100;
  private static final Duration WITHIN = Duration.ofMillis(50);
  private static final int ITEMS = 1_000_000;
  private static final Object ITEM = new Object();

  @Connector
  @Batch(from = "in", to = "out", size = SIZE, within = "50ms")
  interface Batcher {
    WritePort<Object> in();

    TakePort<List<Object>> out();
  }

  /** As the peers' do, its producer may run about a thousand items ahead. */
  @Connector
  @Use(value = Batcher.class, bind = "out = lists")
  @Fifo(from = "lists", to = "out", capacity = 10)
  interface QueuedBatcher {
    WritePort<Object> in();

    TakePort<List<Object>> out();
  }

  @Param({"Weir", "Weir-queued", "ArrayBlockingQueue", "Reactor"})
  public String subject;

  private final Traffic traffic = new Traffic(Traffic.threads("platform"));

  @Setup
  public void start() {
    switch (subject) {
      case "Weir" -> {
        var batcher = WeirBatchBenchmark_Batcher.create();
        traffic.repeat(() -> batcher.in().write(ITEM));
        traffic.repeat(() -> count(batcher.out().take()));
      }
      case "Weir-queued" -> {
        var batcher = WeirBatchBenchmark_QueuedBatcher.create();
        traffic.repeat(() -> batcher.in().write(ITEM));
        traffic.repeat(() -> count(batcher.out().take()));
      }
      case "ArrayBlockingQueue" -> {
        BlockingQueue<Object> queue = new ArrayBlockingQueue<>(1024);
        traffic.repeat(() -> queue.put(ITEM));
        traffic.repeat(() -> count(gather(queue)));
      }
      default -> startReactor();
    }
  }

  private static List<Object> gather(BlockingQueue<Object> queue) throws InterruptedException {
    List<Object> list = new ArrayList<>(SIZE);
    list.add(queue.take());
    long deadline = System.nanoTime() + WITHIN.toNanos();
    while (list.size() < SIZE) {
      if (queue.drainTo(list, SIZE - list.size()) == 0) {
        Object item = queue.poll(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
        if (item == null) {
          break;
        }
        list.add(item);
      }
    }
    return list;
  }

  /** Without fair backpressure, a timeout that finds no demand would end the stream in an error. */
  private void startReactor() {
    Scheduler producer = Schedulers.newSingle("producer", true);
    Scheduler consumer = Schedulers.newSingle("consumer", true);
    Disposable stream =
        Flux.generate(sink -> sink.next(ITEM))
            .subscribeOn(producer)
            .bufferTimeout(SIZE, WITHIN, true)
            .publishOn(consumer)
            .subscribe(this::count);
    traffic.onStop(stream::dispose);
    traffic.onStop(producer::dispose);
    traffic.onStop(consumer::dispose);
  }

  private void count(List<Object> list) {
    traffic.count(list.size());
  }

  @Setup(Level.Iteration)
  public void skipAhead() {
    traffic.skipAhead();
  }

  @Benchmark
  @OperationsPerInvocation(ITEMS)
  public void items() throws InterruptedException {
    traffic.await(ITEMS);
  }

  @TearDown
  public void stop() throws InterruptedException {
    traffic.stop();
  }
}
