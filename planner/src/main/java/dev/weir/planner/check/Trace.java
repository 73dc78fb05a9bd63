package dev.weir.planner.check;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.weir.planner.graph.Port;
import dev.weir.planner.graph.Spelling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** The port operations of a run, with repetitions counted. */
final class Trace {
  private static final int SHOWN = 100;

  /** Steps that happen some times in a row. */
  private record Run(List<String> steps, long times) {
    String text() {
      String once = String.join(", ", steps);
      return times == 1
          ? once
          : String.format(
              Locale.ROOT, steps.size() == 1 ? "%s (%,d times)" : "(%s) %,d times", once, times);
    }
  }

  private final List<Run> runs = new ArrayList<>();

  void add(List<Firing> lap, long times) {
    List<String> steps = lap.stream().filter(s -> !s.ports().isEmpty()).map(Trace::text).toList();
    if (steps.isEmpty()) {
      return;
    }
    // A lap may have been noticed halfway round. Turn it back to where it began.
    List<String> turned = new ArrayList<>(steps);
    int turns = 0;
    while (times > 1
        && turns < steps.size() - 1
        && spells(runs.size() - 1, turned.subList(steps.size() - 1, steps.size()))) {
      runs.remove(runs.size() - 1);
      Collections.rotate(turned, 1);
      turns++;
    }
    append(new Run(turned, times));
    turned.subList(0, turns).forEach(step -> append(new Run(List.of(step), 1)));
  }

  private void append(Run run) {
    runs.add(run);
    boolean shorter = true;
    while (shorter) {
      shorter = mergeLast();
    }
  }

  /** Joins the last runs into one if they repeat the same steps. */
  private boolean mergeLast() {
    int size = runs.size();
    Run last = runs.get(size - 1);
    int length = last.steps().size();
    if (size > 1 && runs.get(size - 2).steps().equals(last.steps())) {
      return replace(2, new Run(last.steps(), runs.get(size - 2).times() + last.times()));
    }
    if (length > 1 && spells(size - 1 - length, last.steps())) {
      return replace(length + 1, new Run(last.steps(), last.times() + 1));
    }
    for (int at = size - 3; at >= Math.max(0, size - SHOWN); at--) {
      Run lap = runs.get(at);
      if (lap.steps().size() == size - 1 - at && spells(at + 1, lap.steps())) {
        return replace(size - at, new Run(lap.steps(), lap.times() + 1));
      }
    }
    return false;
  }

  private boolean spells(int from, List<String> steps) {
    return from >= 0
        && runs.subList(from, from + steps.size())
            .equals(steps.stream().map(step -> new Run(List.of(step), 1)).toList());
  }

  private boolean replace(int count, Run merged) {
    runs.subList(runs.size() - count, runs.size()).clear();
    return runs.add(merged);
  }

  boolean isEmpty() {
    return runs.isEmpty();
  }

  private static String text(Firing step) {
    return step.ports().stream()
        .map(atom -> requireNonNull(atom.port()))
        .sorted(Comparator.comparing(Port::direction))
        .map(port -> port.verb() + " " + port.name())
        .collect(joining(" + "));
  }

  @Override
  public String toString() {
    return Spelling.firstFew(runs.stream().map(Run::text).toList(), SHOWN);
  }
}
