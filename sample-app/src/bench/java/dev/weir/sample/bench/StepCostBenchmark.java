package dev.weir.sample.bench;

import dev.weir.TakePort;
import dev.weir.WritePort;
import java.util.List;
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
import org.openjdk.jmh.annotations.Warmup;

/**
 * An item through a merger and a fifo on one thread, where no waiting hides the step's own cost.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Fork(2)
public class StepCostBenchmark {
  @Param({"4", "256"})
  public int inputs;

  private List<WritePort<Object>> in;
  private TakePort<Object> out;
  private int turn;

  @Setup
  public void start() {
    if (inputs == 4) {
      var merger = WeirProtocols_MergerIntoFifo.create();
      in = merger.in();
      out = merger.out();
    } else {
      var merger = WeirProtocols_WideMergerIntoFifo.create();
      in = merger.in();
      out = merger.out();
    }
  }

  @Benchmark
  public Object item() throws InterruptedException {
    in.get(turn++ & (inputs - 1)).write(this);
    return out.take();
  }
}
