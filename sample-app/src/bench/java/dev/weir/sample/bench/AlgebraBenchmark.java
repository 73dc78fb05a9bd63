package dev.weir.sample.bench;

import dev.weir.processor.algebra.explore.Explorer;
import dev.weir.processor.algebra.lts.Bisimulation;
import dev.weir.processor.algebra.lts.Lts;
import dev.weir.processor.algebra.term.Parser;
import java.util.ArrayList;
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

/** How the time to explore, reduce and compare a process grows with its number of states. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(value = 1, jvmArgsAppend = "-Xmx512m")
public class AlgebraBenchmark {
  /** The form of the system. Neither has two states that are strongly bisimilar. */
  public enum Shape {
    /** One buffer: a chain, which refinement in plain rounds takes quadratic time to tell apart. */
    CHAIN,
    /** Three buffers in a row, run in parallel, with the moves between them hidden. */
    PIPELINE
  }

  /** The form of the system. */
  @Param public Shape shape;

  /** The number of states: exact for the chain, and at most 3% more for the pipeline. */
  @Param({"10000", "30000", "100000"})
  public int states;

  private String text;
  private Lts system;
  private Lts oneBuffer;

  /** Writes the specification, and checks that it has the size and the meaning that it should. */
  @Setup
  public void write() {
    int capacity;
    if (shape == Shape.CHAIN) {
      capacity = states - 1;
      text = oneBuffer(capacity);
    } else {
      int side = (int) Math.round(Math.cbrt(states));
      int last = (states + side * side - 1) / (side * side);
      capacity = 2 * (side - 1) + last - 1;
      text =
          "act put, get, give1, take1, give2, take2, move1, move2; proc "
              + buffer("A", side - 1, "put", "give1")
              + buffer("B", side - 1, "take1", "give2")
              + buffer("C", last - 1, "take2", "get")
              + "init hide({move1, move2}, allow({put, get, move1, move2},"
              + " comm({give1|take1 -> move1, give2|take2 -> move2}, A0 || B0 || C0)));";
    }
    system = Explorer.explore(Parser.parse(text));
    oneBuffer = Explorer.explore(Parser.parse(oneBuffer(capacity)));
    int minimal = Bisimulation.reduce(system).states();
    if (minimal < states || minimal > 1.03 * states || !compareBranching()) {
      throw new IllegalStateException("not a buffer with " + states + " states: " + minimal);
    }
  }

  /** {@return the minimal system, made from the text} */
  @Benchmark
  public Lts exploreAndReduce() {
    return Bisimulation.reduce(Explorer.explore(Parser.parse(text)));
  }

  /** {@return whether the system is branching bisimilar to one buffer of the same capacity} */
  @Benchmark
  public boolean compareBranching() {
    return Bisimulation.branching(system, oneBuffer);
  }

  private static String oneBuffer(int capacity) {
    return "act put, get; proc " + buffer("A", capacity, "put", "get") + "init A0;";
  }

  /** One equation for each number of items held. */
  private static String buffer(String name, int capacity, String in, String out) {
    StringBuilder equations = new StringBuilder();
    for (int held = 0; held <= capacity; held++) {
      List<String> summands = new ArrayList<>();
      if (held < capacity) {
        summands.add(in + " . " + name + (held + 1));
      }
      if (held > 0) {
        summands.add(out + " . " + name + (held - 1));
      }
      equations.append(name + held + " = " + String.join(" + ", summands) + ";\n");
    }
    return equations.toString();
  }
}
