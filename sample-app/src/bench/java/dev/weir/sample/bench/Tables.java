package dev.weir.sample.bench;

import static dev.weir.sample.bench.Results.param;
import static dev.weir.sample.bench.Results.score;
import static dev.weir.sample.bench.Results.secondary;
import static java.util.stream.Collectors.joining;

import com.google.errorprone.annotations.FormatMethod;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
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
        "workload | threads | Weir | ratio | range | peers, the best first",
        results.comparisons().stream()
            .map(
                row ->
                    format(
                        "%s | %s | %.3g | **%.2f** | %.2f to %.2f | %s",
                        row.title(),
                        row.threads(),
                        row.weir().median() / 1e6,
                        row.ratio(),
                        row.ratio(row.weir().scores().getFirst()),
                        row.ratio(row.weir().scores().getLast()),
                        row.peers().stream()
                            .map(peer -> format("%s %.3g", peer.subject(), peer.median() / 1e6))
                            .collect(joining(", ")))));
  }

  /** Gives the median and the range of the forks that have the same benchmark and parameters. */
  static String medians(Collection<RunResult> runs) {
    Map<String, List<RunResult>> alike = new LinkedHashMap<>();
    runs.forEach(run -> alike.computeIfAbsent(describe(run), key -> new ArrayList<>()).add(run));
    return table(
        "benchmark | parameters | median | range",
        alike.entrySet().stream()
            .map(
                forks -> {
                  List<Double> scores =
                      forks.getValue().stream().map(Results::score).sorted().toList();
                  return format(
                      "%s | %.4g %s | %.4g to %.4g",
                      forks.getKey(),
                      new Results.Forks("", scores).median(),
                      forks.getValue().getFirst().getPrimaryResult().getScoreUnit(),
                      scores.getFirst(),
                      scores.getLast());
                }));
  }

  private static String describe(RunResult run) {
    return run.getPrimaryResult().getLabel()
        + " | "
        + run.getParams().getParamsKeys().stream()
            .map(key -> key + " = " + param(run, key))
            .collect(joining(", "));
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

  static String time(Collection<RunResult> runs) {
    List<String> rows = new ArrayList<>();
    for (RunResult run : runs) {
      for (String counter : run.getSecondaryResults().keySet()) {
        rows.add(
            format(
                "%s | %s | %.0f",
                describe(run), counter, secondary(run, counter) / TimeBenchmark.RUNS));
      }
    }
    return table("benchmark | parameters | counter | mean", rows.stream());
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
