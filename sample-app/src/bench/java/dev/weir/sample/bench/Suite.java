package dev.weir.sample.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.results.format.ResultFormatFactory;
import org.openjdk.jmh.results.format.ResultFormatType;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/**
 * Runs the benchmarks, and writes JMH's results, the tables and the chart to {@code target/bench}.
 * Each argument picks a part or a {@link Workload}; with none of a kind, all of them run.
 */
public final class Suite {
  private static final Path OUTPUT = Path.of("target", "bench");
  private static final int FORKS = Integer.getInteger("forks", 3);
  private static final List<String> PARTS =
      List.of(
          "throughput",
          "steady",
          "busy",
          "one-core",
          "instance",
          "latency",
          "idle",
          "time",
          "batch",
          "ending",
          "step",
          "compile",
          "algebra",
          "gzip");

  private final List<Workload> workloads;

  private Suite(List<Workload> workloads) {
    this.workloads = workloads;
  }

  public static void main(String[] arguments)
      throws IOException, RunnerException, InterruptedException {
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

  private String run(String part) throws IOException, RunnerException, InterruptedException {
    return switch (part) {
      case "instance" -> Tables.medians(interleave(part, InstanceBenchmark.class)) + footprints();
      case "latency" -> Tables.latency(run(part, LatencyBenchmark.class));
      case "step" -> Tables.medians(interleave(part, StepCostBenchmark.class));
      case "compile" -> Tables.compile(run(part, CompileBenchmark.class));
      case "algebra" -> Tables.medians(run(part, AlgebraBenchmark.class));
      case "gzip" -> Tables.gzip(run(part, GzipBenchmark.class));
      case "time" -> Tables.time(run(part, TimeBenchmark.class));
      case "batch" -> Tables.medians(interleave(part, BatchBenchmark.class));
      case "ending" -> Tables.medians(run(part, EndingBenchmark.class));
      case "idle" -> Tables.idle(run(part, IdleBenchmark.class));
      default -> throughput(part);
    };
  }

  private static Collection<RunResult> run(String part, Class<?> benchmark) throws RunnerException {
    return save(part, new Runner(options(benchmark).build()).run());
  }

  /** Runs one fork of each case in turn, so that a machine that drifts treats them alike. */
  private static Collection<RunResult> interleave(String part, Class<?> benchmark)
      throws RunnerException {
    return save(part, interleave(options(benchmark), FORKS));
  }

  private static List<RunResult> interleave(ChainedOptionsBuilder options, int forks)
      throws RunnerException {
    List<RunResult> runs = new ArrayList<>();
    for (int fork = 0; fork < forks; fork++) {
      runs.addAll(new Runner(options.forks(1).build()).run());
    }
    return runs;
  }

  private static String footprints() throws InterruptedException {
    StringBuilder text = new StringBuilder("\nBytes for each queue of 16:");
    for (String subject : List.of("Weir", "ArrayBlockingQueue", "jox")) {
      text.append(' ').append(subject).append(' ').append(InstanceBenchmark.footprint(subject));
    }
    return text + "\n";
  }

  private String throughput(String part) throws IOException, RunnerException {
    Results results = new Results();
    for (Workload workload : workloads) {
      for (String threads : workload.threads()) {
        if (!includes(part, workload, threads)) {
          continue;
        }
        ChainedOptionsBuilder options =
            options(ThroughputBenchmark.class)
                .addProfiler(CpuProfiler.class)
                .param("workload", workload.name())
                .param("threads", threads)
                .param("busy", String.valueOf(part.equals("busy")))
                .param("subject", subjects(part, workload, threads));
        // The JIT compiler gets little of the cores while thousands of threads are ready to run.
        options.warmupIterations(!workload.isBare() && threads.equals("virtual") ? 9 : 6);
        if (part.equals("one-core")) {
          options.jvm(javaOnOneCore());
        }
        results.addAll(interleave(options, part.equals("steady") ? 10 : FORKS));
      }
    }
    save(part, results.runs());
    if (part.equals("throughput")) {
      Files.writeString(OUTPUT.resolve("throughput.svg"), Chart.draw(results.comparisons()));
    }
    return Tables.throughput(results);
  }

  private static boolean includes(String part, Workload workload, String threads) {
    return switch (part) {
      case "throughput" -> true;
      case "steady" -> workload == Workload.ALTERNATOR_8 || workload == Workload.BARRIER_4;
      default -> workload.isBare() && threads.equals("platform");
    };
  }

  /** Where cores are shared, the peers are the JDK's if it has any. */
  private static String[] subjects(String part, Workload workload, String threads) {
    List<String> subjects = new ArrayList<>(List.of("Weir"));
    subjects.addAll(workload.peers(threads));
    if (!part.equals("throughput")) {
      subjects.removeIf(
          s -> s.startsWith("Disruptor") || (s.equals("jox") && workload != Workload.MERGE_4));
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
