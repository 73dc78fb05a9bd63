package dev.weir.sample.bench;

import com.softwaremill.jox.Channel;
import dev.weir.connectors.WeirAlternator;
import dev.weir.connectors.WeirBarrier;
import java.lang.ref.Reference;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** What it costs to have a connector at all: to build it, and to pass its first item. */
@Fork(value = 1, jvmArgsAppend = "-Xmx512m")
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 0)
@Measurement(iterations = 1)
public class InstanceBenchmark {
  private static final Object ITEM = new Object();

  /** A queue of 16. */
  @State(Scope.Thread)
  public static class Subject {
    @Param({"Weir", "ArrayBlockingQueue", "jox"})
    public String subject;

    /** Builds one, passes an item through it, and returns it. */
    Object use() throws InterruptedException {
      return switch (subject) {
        case "Weir" -> weir();
        case "jox" -> jox();
        default -> jdk();
      };
    }
  }

  /** A size that javac has not compiled. */
  @State(Scope.Thread)
  public static class Size {
    @Param({"barrier", "alternator", "scatter-gather"})
    public String connector;

    @Param({"1000", "10000"})
    public int n;
  }

  @Benchmark
  @BenchmarkMode(Mode.AverageTime)
  @OutputTimeUnit(TimeUnit.NANOSECONDS)
  @Warmup(iterations = 2, time = 500, timeUnit = TimeUnit.MILLISECONDS)
  @Measurement(iterations = 1, time = 500, timeUnit = TimeUnit.MILLISECONDS)
  public Object buildAndUse(Subject subject) throws InterruptedException {
    return subject.use();
  }

  /** Nothing of the subject has been loaded before. */
  @Benchmark
  public Object firstItem(Subject subject) throws InterruptedException {
    return subject.use();
  }

  /** Nothing of Weir has been loaded before. */
  @Benchmark
  public Object firstBuild(Size size) {
    return switch (size.connector) {
      case "barrier" -> WeirBarrier.builder().n(size.n).build();
      case "alternator" -> WeirAlternator.builder().n(size.n).build();
      default -> WeirProtocols_ScatterGather.builder().n(size.n).build();
    };
  }

  /** Returns the heap that each of many keeps, in bytes. */
  static long footprint(String name) throws InterruptedException {
    Subject subject = new Subject();
    subject.subject = name;
    Object[] kept = new Object[50_000];
    kept[0] = subject.use();
    long before = usedHeap();
    for (int i = 0; i < kept.length; i++) {
      kept[i] = subject.use();
    }
    try {
      return (usedHeap() - before) / kept.length;
    } finally {
      Reference.reachabilityFence(kept);
    }
  }

  private static long usedHeap() {
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }

  private static Object weir() throws InterruptedException {
    var queue = WeirProtocols_SmallQueue.create();
    queue.in().write(ITEM);
    return queue.out().take() == ITEM ? queue : ITEM;
  }

  private static Object jox() throws InterruptedException {
    Channel<Object> queue = Channel.newBufferedChannel(16);
    queue.send(ITEM);
    return queue.receive() == ITEM ? queue : ITEM;
  }

  private static Object jdk() throws InterruptedException {
    BlockingQueue<Object> queue = new ArrayBlockingQueue<>(16);
    queue.put(ITEM);
    return queue.take() == ITEM ? queue : ITEM;
  }
}
