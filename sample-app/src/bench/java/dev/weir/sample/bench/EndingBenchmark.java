package dev.weir.sample.bench;

import dev.weir.Coordinator;
import dev.weir.TakePort;
import dev.weir.WritePort;
import dev.weir.annotations.Component;
import dev.weir.annotations.Connector;
import dev.weir.annotations.Fifo;
import dev.weir.annotations.Port;
import dev.weir.annotations.Use;
import dev.weir.connectors.BufferedMerger;
import dev.weir.connectors.RoundRobinGather;
import dev.weir.connectors.RoundRobinScatter;
import dev.weir.connectors.WeirAlternator;
import dev.weir.connectors.WeirBarrier;
import dev.weir.connectors.WeirBroadcast;
import dev.weir.connectors.WeirBufferedMerger;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** What it costs to end n ports or replicas, and what one closed port costs the others. */
@Fork(1)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 5)
@Measurement(iterations = 5)
public class EndingBenchmark {
  private static final Object ITEM = new Object();

  @Component
  record Copier() {
    void run(@Port("job") TakePort<Object> in, @Port("result") WritePort<Object> out)
        throws InterruptedException {
      in.forEach(out::write);
    }
  }

  @Connector(params = "n in 1..")
  @Use(value = RoundRobinScatter.class, params = "n = n", bind = "out = dealt")
  @Fifo(from = "dealt[i]", to = "job[i]", each = "i in 0..n-1")
  @Use(
      value = Copier.class,
      bind = {"job = job[i]", "result = result[i]"},
      each = "i in 0..n-1")
  @Fifo(from = "result[i]", to = "done[i]", each = "i in 0..n-1")
  @Use(value = RoundRobinGather.class, params = "n = n", bind = "in = done")
  interface Lanes {
    WritePort<Object> in();

    TakePort<Object> out();
  }

  @Connector
  @Fifo(from = "in", to = "job")
  @Use(Copier.class)
  @Fifo(from = "result", to = "out")
  interface Farm {
    WritePort<Object> in();

    TakePort<Object> out();
  }

  /** A connector with a take pending at each output. */
  @State(Scope.Thread)
  public static class Waiting {
    @Param({"merger", "broadcast", "barrier", "alternator"})
    public String connector;

    @Param({"1000", "10000"})
    public int n;

    private List<WritePort<Object>> inputs;
    private Coordinator coordinator;
    private CompletableFuture<?> ended;

    @Setup(Level.Iteration)
    public void build() {
      switch (connector) {
        case "merger" -> {
          var merger = WeirBufferedMerger.builder().n(n).build();
          use(merger.in(), List.of(merger.out()), merger.coordinator());
        }
        case "broadcast" -> {
          var broadcast = WeirBroadcast.builder().n(n).build();
          use(List.of(broadcast.in()), broadcast.out(), broadcast.coordinator());
        }
        case "barrier" -> {
          var barrier = WeirBarrier.builder().n(n).build();
          use(barrier.in(), barrier.out(), barrier.coordinator());
        }
        default -> {
          var alternator = WeirAlternator.builder().n(n).build();
          use(alternator.in(), List.of(alternator.out()), alternator.coordinator());
        }
      }
    }

    private void use(List<WritePort<Object>> in, List<TakePort<Object>> out, Coordinator controls) {
      inputs = in;
      coordinator = controls;
      ended =
          CompletableFuture.allOf(
                  out.stream().map(TakePort::takeAsync).toArray(CompletableFuture<?>[]::new))
              .exceptionally(end -> null);
    }
  }

  /** Components on virtual threads, which have each passed an item on and wait for the next. */
  @State(Scope.Thread)
  public static class Working {
    @Param({"replicas", "lanes"})
    public String components;

    @Param({"1000", "10000"})
    public int n;

    private WritePort<Object> in;
    private Coordinator coordinator;

    @Setup(Level.Iteration)
    public void build() throws InterruptedException {
      var threads = Traffic.threads("virtual");
      TakePort<Object> out;
      if (components.equals("replicas")) {
        var farm =
            WeirEndingBenchmark_Farm.builder()
                .threadFactory(threads)
                .copier(n, i -> new Copier())
                .build();
        in = farm.in();
        out = farm.out();
        coordinator = farm.coordinator();
      } else {
        var lanes =
            WeirEndingBenchmark_Lanes.builder()
                .threadFactory(threads)
                .n(n)
                .copier(i -> new Copier())
                .build();
        in = lanes.in();
        out = lanes.out();
        coordinator = lanes.coordinator();
      }
      for (int i = 0; i < n; i++) {
        in.write(ITEM);
        out.take();
      }
    }
  }

  /** A buffered merger of 1,000, with a virtual thread that writes at each input but one. */
  @State(Scope.Thread)
  public static class Merging {
    @Param({"open", "closed"})
    public String idleInput;

    private final Traffic traffic = new Traffic(Traffic.threads("virtual"));
    private final BufferedMerger<Object> merger =
        WeirBufferedMerger.builder().n(1000).bufferCapacity(1).build();

    @Setup
    public void start() {
      if (idleInput.equals("closed")) {
        merger.in().get(0).close();
      }
      merger.in().subList(1, 1000).forEach(in -> traffic.repeat(() -> in.write(ITEM)));
    }

    @TearDown
    public void stop() throws InterruptedException {
      traffic.stop();
    }
  }

  @Benchmark
  public void closeEachInput(Waiting waiting) {
    waiting.inputs.forEach(WritePort::close);
    waiting.ended.join();
  }

  @Benchmark
  public void fail(Waiting waiting) {
    waiting.coordinator.fail(new IllegalStateException("measured"));
    waiting.ended.join();
  }

  @Benchmark
  public void endComponents(Working working) throws InterruptedException {
    working.in.close();
    working.coordinator.join();
  }

  @Benchmark
  @BenchmarkMode(Mode.Throughput)
  @OutputTimeUnit(TimeUnit.SECONDS)
  @Warmup(iterations = 2, time = 1)
  @Measurement(iterations = 3, time = 1)
  public Object merge(Merging merging) throws InterruptedException {
    return merging.merger.out().take();
  }
}
