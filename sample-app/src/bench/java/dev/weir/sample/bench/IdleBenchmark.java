package dev.weir.sample.bench;

import java.time.Duration;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** The CPU time of four threads whose operations never get a step. */
@State(Scope.Thread)
@BenchmarkMode(Mode.SingleShotTime)
@Warmup(iterations = 1)
@Measurement(iterations = IdleBenchmark.RUNS)
@Fork(1)
public class IdleBenchmark {
  static final int RUNS = 2;

  /** JMH adds this up over the runs. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Used {
    public long nanos;
  }

  @Param({"a partner at a sync", "room in a fifo", "an item with a timeout", "a barrier"})
  public String awaited;

  private final Traffic traffic = new Traffic(Traffic.threads("platform"));

  @Setup
  public void start() {
    Traffic.Action operation =
        switch (awaited) {
          case "a partner at a sync" -> WeirProtocols_Handoff.create().out()::take;
          case "room in a fifo" -> {
            var in = WeirProtocols_Queue.create().in();
            yield () -> in.write(this);
          }
          case "an item with a timeout" -> {
            var out = WeirProtocols_Merge.create().out();
            yield () -> out.tryTake(Duration.ofHours(1));
          }
          default -> {
            var in = WeirProtocols_Meeting.create().in().get(0);
            yield () -> in.write(this);
          }
        };
    for (int i = 0; i < 4; i++) {
      traffic.repeat(operation);
    }
  }

  @Benchmark
  public void second(Used used) throws InterruptedException {
    long before = traffic.cpuTime();
    Thread.sleep(1_000);
    used.nanos = traffic.cpuTime() - before;
  }

  @TearDown
  public void stop() throws InterruptedException {
    traffic.stop();
  }
}
