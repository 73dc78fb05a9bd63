package dev.weir.sample.bench;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** Items a second through one workload. {@link Suite} runs it for all subjects and settings. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.Throughput)
@OutputTimeUnit(TimeUnit.SECONDS)
@Warmup(iterations = 6, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 1, time = 1000, timeUnit = TimeUnit.MILLISECONDS)
@Fork(1)
public class ThroughputBenchmark {
  private static final int BATCH = 100;

  @Param("SYNC")
  public Workload workload;

  @Param("Weir")
  public String subject;

  @Param("platform")
  public String threads;

  /** Whether each core also runs a thread that never waits. */
  @Param("false")
  public boolean busy;

  private Traffic traffic;

  @Setup(Level.Trial)
  public void start() {
    traffic = new Traffic(Traffic.threads(threads));
    if (busy) {
      traffic.oversubscribe();
    }
    new Workloads(traffic, subject).start(workload);
  }

  @Setup(Level.Iteration)
  public void skipAhead() {
    traffic.skipAhead();
  }

  @Benchmark
  @OperationsPerInvocation(BATCH)
  public void items() throws InterruptedException {
    traffic.await(BATCH);
  }

  @TearDown(Level.Trial)
  public void stop() throws InterruptedException {
    traffic.stop();
  }
}
