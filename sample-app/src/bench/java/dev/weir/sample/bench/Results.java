package dev.weir.sample.bench;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.openjdk.jmh.results.RunResult;

/** The throughput of every subject in one setting, and the comparisons that are drawn from it. */
final class Results {
  /** Weir against the best of some peers. */
  record Comparison(String title, String threads, RunResult weir, List<RunResult> peers) {
    RunResult best() {
      return Collections.max(peers, Comparator.comparingDouble(Results::score));
    }

    double ratio() {
      return score(weir) / score(best());
    }
  }

  private final List<RunResult> runs = new ArrayList<>();

  void addAll(Collection<RunResult> more) {
    runs.addAll(more);
  }

  List<RunResult> runs() {
    return runs;
  }

  static double score(RunResult run) {
    return run.getPrimaryResult().getScore();
  }

  static double secondary(RunResult run, String label) {
    return requireNonNull(run.getSecondaryResults().get(label), label).getScore();
  }

  static String param(RunResult run, String name) {
    return run.getParams().getParam(name);
  }

  List<Comparison> comparisons() {
    List<Comparison> rows = new ArrayList<>();
    for (RunResult weir : runs) {
      if (param(weir, "subject").equals("Weir")) {
        Workload workload = Workload.valueOf(param(weir, "workload"));
        List<String> peers = new ArrayList<>(workload.peers());
        // With one writer, the Disruptor that never sleeps is in a class of its own.
        boolean apart = workload == Workload.FIFO_1024 && peers.remove("Disruptor-yielding");
        add(rows, workload.title(), weir, peers);
        if (apart) {
          add(rows, workload.title() + ", yielding Disruptor", weir, List.of("Disruptor-yielding"));
        }
        add(rows, workload.title() + ", against the limit", weir, List.of("limit"));
      }
    }
    return rows;
  }

  private void add(List<Comparison> rows, String title, RunResult weir, List<String> subjects) {
    List<RunResult> peers =
        runs.stream()
            .filter(run -> subjects.contains(param(run, "subject")))
            .filter(run -> param(run, "workload").equals(param(weir, "workload")))
            .filter(run -> param(run, "threads").equals(param(weir, "threads")))
            .toList();
    if (!peers.isEmpty()) {
      rows.add(new Comparison(title, param(weir, "threads"), weir, peers));
    }
  }
}
