package dev.weir.sample.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.results.format.ResultFormatFactory;
import org.openjdk.jmh.results.format.ResultFormatType;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/**
 * Runs the benchmarks, and writes JMH's results, the tables and the chart to {@code target/bench}.
 * Each argument picks a part or a {@link Workload}; with none of a kind, all of them run.
 */
public final class Suite {
  private static final Path OUTPUT = Path.of("target", "bench");
  private static final List<String> PARTS =
      List.of(
          "throughput",
          "busy",
          "one-core",
          "latency",
          "idle",
          "step",
          "compile",
          "algebra",
          "gzip");

  private final List<Workload> workloads;

  private Suite(List<Workload> workloads) {
    this.workloads = workloads;
  }

  public static void main(String[] arguments) throws IOException, RunnerException {
    List<String> parts = new ArrayList<>();
    List<Workload> workloads = new ArrayList<>();
    for (String argument : arguments) {
      if (PARTS.contains(argument)) {
        parts.add(argument);
      } else if (Arrays.stream(Workload.values()).anyMatch(w -> w.name().equals(argument))) {
        workloads.add(Workload.valueOf(argument));
      } else {
        throw new IllegalArgumentException(
            argument + " is not one of " + PARTS + " or " + List.of(Workload.values()));
      }
    }
    Files.createDirectories(OUTPUT);
    Suite suite = new Suite(workloads.isEmpty() ? List.of(Workload.values()) : workloads);
    StringBuilder report = new StringBuilder();
    for (String part : parts.isEmpty() ? PARTS : parts) {
      String table = suite.run(part);
      Files.writeString(OUTPUT.resolve(part + ".md"), table);
      report.append("\n## ").append(part).append("\n\n").append(table);
    }
    System.out.print(report);
  }

  private String run(String part) throws IOException, RunnerException {
    return switch (part) {
      case "latency" -> Tables.latency(run(part, LatencyBenchmark.class));
      case "step" -> Tables.scores(run(part, StepCostBenchmark.class));
      case "compile" -> Tables.compile(run(part, CompileBenchmark.class));
      case "algebra" -> Tables.scores(run(part, AlgebraBenchmark.class));
      case "gzip" -> Tables.gzip(run(part, GzipBenchmark.class));
      case "idle" -> Tables.idle(run(part, IdleBenchmark.class));
      default -> throughput(part);
    };
  }

  private static Collection<RunResult> run(String part, Class<?> benchmark) throws RunnerException {
    return save(part, new Runner(options(benchmark).build()).run());
  }

  /** Weir and its peers run back to back, so that a machine that drifts treats them alike. */
  private String throughput(String part) throws IOException, RunnerException {
    boolean quiet = part.equals("throughput");
    Results results = new Results();
    for (Workload workload : workloads) {
      boolean againstItself = workload == Workload.TRANSFORMS || workload == Workload.MERGER_WIDTH;
      if (againstItself && !quiet) {
        continue;
      }
      for (String threads :
          againstItself || !quiet ? List.of("platform") : List.of("platform", "virtual")) {
        ChainedOptionsBuilder options =
            options(ThroughputBenchmark.class)
                .addProfiler(GCProfiler.class)
                .addProfiler(CpuProfiler.class)
                .param("workload", workload.name())
                .param("threads", threads)
                .param("busy", String.valueOf(part.equals("busy")))
                .param("subject", subjects(workload, threads, quiet));
        if (!quiet) {
          options.warmupTime(TimeValue.seconds(1)); // The JIT compiler has to share a core too.
        }
        if (quiet && workload == Workload.FIFO_1024 && threads.equals("platform")) {
          options.forks(10); // The yielding Disruptor is close, and its forks differ twofold.
        }
        if (part.equals("busy")) {
          // Where the scheduler puts the threads decides the rate, and lasts for seconds.
          options.forks(5).warmupIterations(2).measurementTime(TimeValue.seconds(1));
        }
        if (part.equals("one-core")) {
          options.jvm(javaOnOneCore());
        }
        results.addAll(new Runner(options.build()).run());
      }
    }
    save(part, results.runs());
    if (quiet) {
      Files.writeString(OUTPUT.resolve("throughput.svg"), Chart.draw(results));
    }
    return Tables.throughput(results);
  }

  private static String[] subjects(Workload workload, String threads, boolean quiet) {
    List<String> subjects = new ArrayList<>(List.of("Weir"));
    subjects.addAll(workload.peers());
    if (!quiet) {
      subjects.removeIf(
          s -> s.startsWith("Disruptor") || (s.equals("jox") && workload != Workload.MERGE_4));
    } else if (threads.equals("platform") && workload.compareTo(Workload.FIFO_1024) <= 0) {
      subjects.add("limit");
    }
    return subjects.toArray(String[]::new);
  }

  private static ChainedOptionsBuilder options(Class<?> benchmark) {
    return new OptionsBuilder().include(benchmark.getName()).shouldFailOnError(true);
  }

  private static String javaOnOneCore() throws IOException {
    Path script = OUTPUT.resolve("java-on-one-core").toAbsolutePath();
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    Files.writeString(script, "#!/bin/sh\nexec taskset -c 0 \"" + java + "\" \"$@\"\n");
    script.toFile().setExecutable(true);
    return script.toString();
  }

  private static Collection<RunResult> save(String part, Collection<RunResult> runs) {
    String file = OUTPUT.resolve(part + ".json").toString();
    ResultFormatFactory.getInstance(ResultFormatType.JSON, file).writeOut(runs);
    return runs;
  }
}
