package dev.weir.sample.bench;

import static dev.weir.sample.bench.Results.param;
import static dev.weir.sample.bench.Results.score;
import static dev.weir.sample.bench.Results.secondary;
import static java.util.stream.Collectors.joining;

import com.google.errorprone.annotations.FormatMethod;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.openjdk.jmh.results.RunResult;

/** Writes JMH's results as Markdown tables. */
final class Tables {
  private Tables() {}

  static String throughput(Results results) {
    return table(
        "workload | threads | Weir | best peer | ratio | bytes per item | other peers",
        results.comparisons().stream()
            .map(
                row ->
                    format(
                        "%s | %s | %s | %s | **%.2f×** | %.2f | %s",
                        row.title(),
                        row.threads(),
                        rate(row.weir()),
                        named(row.best()),
                        row.ratio(),
                        secondary(row.weir(), "gc.alloc.rate.norm"),
                        row.peers().stream()
                            .filter(peer -> peer != row.best())
                            .map(Tables::named)
                            .collect(joining(", ")))));
  }

  private static String named(RunResult run) {
    return param(run, "subject") + " " + rate(run);
  }

  private static String rate(RunResult run) {
    return format("%.3g (%.0f ns)", score(run) / 1e6, secondary(run, CpuProfiler.LABEL));
  }

  static String latency(Collection<RunResult> runs) {
    return table(
        "capacity | channel | median, µs | 99th percentile, µs",
        runs.stream()
            .map(
                run ->
                    format(
                        "%s | %.2f | %.2f",
                        param(run, "channel").replace(" ", " | "),
                        run.getPrimaryResult().getStatistics().getPercentile(50),
                        run.getPrimaryResult().getStatistics().getPercentile(99))));
  }

  static String compile(Collection<RunResult> runs) {
    Function<RunResult, String> name = run -> param(run, "connector") + " " + param(run, "scale");
    Map<String, Double> withClaims = new HashMap<>();
    runs.stream()
        .filter(run -> param(run, "claims").equals("true"))
        .forEach(run -> withClaims.put(name.apply(run), score(run)));
    List<RunResult> plain =
        runs.stream().filter(run -> param(run, "claims").equals("false")).toList();
    double baseline = score(plain.get(0));
    return table(
        "connector | size | javac, s | against one channel | with ten claims | peak memory, MB | generated, KB",
        plain.stream()
            .map(
                run ->
                    format(
                        "%s | %s× | %.2f | %.1f× | %+.0f%% | %.0f | %.0f",
                        param(run, "connector"),
                        param(run, "scale"),
                        score(run),
                        score(run) / baseline,
                        100
                            * (withClaims.getOrDefault(name.apply(run), Double.NaN) / score(run)
                                - 1),
                        secondary(run, "peakMegabytes") / CompileBenchmark.RUNS,
                        secondary(run, "generatedKilobytes") / CompileBenchmark.RUNS)));
  }

  static String gzip(Collection<RunResult> runs) {
    double baseline = score(runs.iterator().next());
    return table(
        "compressor | ms for each 32 MB | speed",
        runs.stream()
            .map(
                run -> {
                  double time = score(run) / run.getParams().getThreads();
                  String label = run.getPrimaryResult().getLabel();
                  return format("%s | %.0f | %.2f×", label, time, baseline / time);
                }));
  }

  static String idle(Collection<RunResult> runs) {
    return table(
        "waiting for | CPU time in a second, ns",
        runs.stream()
            .map(
                run ->
                    format(
                        "%s | %.0f",
                        param(run, "awaited"), secondary(run, "nanos") / IdleBenchmark.RUNS)));
  }

  static String scores(Collection<RunResult> runs) {
    return table(
        "benchmark | parameters | score",
        runs.stream()
            .map(
                run ->
                    format(
                        "%s | %s | %.4g %s",
                        run.getPrimaryResult().getLabel(),
                        run.getParams().getParamsKeys().stream()
                            .map(key -> key + " = " + param(run, key))
                            .collect(joining(", ")),
                        score(run),
                        run.getPrimaryResult().getScoreUnit())));
  }

  private static String table(String header, Stream<String> rows) {
    return Stream.concat(Stream.of(header, header.replaceAll("[^|]+", " --- ").strip()), rows)
        .map(row -> "| " + row + " |\n")
        .collect(joining());
  }

  @FormatMethod
  static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
