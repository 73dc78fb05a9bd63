package dev.weir.sample.bench;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import org.openjdk.jmh.results.RunResult;

/** The forks of every subject in one setting, and the comparisons that are drawn from them. */
final class Results {
  /** One subject's scores in a workload, one for each fork, from the worst to the best. */
  record Forks(String subject, List<Double> scores) {
    double median() {
      return (scores.get(scores.size() / 2) + scores.get((scores.size() - 1) / 2)) / 2;
    }
  }

  /** Weir against its peers, the best first. */
  record Comparison(Workload workload, String threads, Forks weir, List<Forks> peers) {
    String title() {
      return workload.title();
    }

    double ratio() {
      return ratio(weir.median());
    }

    double ratio(double score) {
      return score / peers.getFirst().median();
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
    for (Workload workload : Workload.values()) {
      for (String threads : workload.threads()) {
        List<Forks> peers =
            workload.peers(threads).stream()
                .map(peer -> forks(workload, threads, peer))
                .filter(forks -> !forks.scores().isEmpty())
                .sorted(Comparator.comparingDouble(Forks::median).reversed())
                .toList();
        if (!peers.isEmpty()) {
          rows.add(new Comparison(workload, threads, forks(workload, threads, "Weir"), peers));
        }
      }
    }
    return rows;
  }

  private Forks forks(Workload workload, String threads, String subject) {
    return new Forks(
        subject,
        runs.stream()
            .filter(run -> param(run, "workload").equals(workload.name()))
            .filter(run -> param(run, "threads").equals(threads))
            .filter(run -> param(run, "subject").equals(subject))
            .map(
                run ->
                    workload == Workload.SPARSE
                        ? 1e9 / secondary(run, CpuProfiler.LABEL)
                        : score(run))
            .sorted()
            .toList());
  }
}
