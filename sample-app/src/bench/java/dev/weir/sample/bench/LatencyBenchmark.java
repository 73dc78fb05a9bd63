package dev.weir.sample.bench;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** The time for an item to go to another thread through one channel, and back through another. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SampleTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 2, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Fork(1)
public class LatencyBenchmark {
  /** The capacity, and whose channel it is. */
  @Param({
    "0 Weir", "0 SynchronousQueue", "0 jox",
    "1 Weir", "1 ArrayBlockingQueue", "1 jox",
    "1024 Weir", "1024 ArrayBlockingQueue", "1024 jox"
  })
  public String channel;

  private final Traffic traffic = new Traffic(Traffic.threads("platform"));
  private Pipe there;
  private Pipe back;

  @Setup
  public void start() {
    String[] words = channel.split(" ", -1);
    there = Pipe.of(words[1], Integer.parseInt(words[0]));
    back = Pipe.of(words[1], Integer.parseInt(words[0]));
    traffic.repeat(() -> back.in().put(there.out().take()));
  }

  @Benchmark
  public Object roundTrip() throws InterruptedException {
    there.in().put(this);
    return back.out().take();
  }

  @TearDown
  public void stop() throws InterruptedException {
    traffic.stop();
  }
}
