package dev.weir.planner.net;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.weir.planner.graph.Port;
import dev.weir.planner.graph.Spelling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** The steps of a run in words, with repetitions counted. */
public final class Trace {
  private static final int SHOWN = 100;

  /** Steps that happen some times in a row. */
  private record Run(List<String> steps, long times) {}

  private final Function<Firing, String> text;
  private final String repeatedStep;
  private final String repeatedLap;
  private final List<Run> runs = new ArrayList<>();

  /** Starts a trace that shows only ports, as in {@code write a (3 times)}. */
  public Trace() {
    this(Trace::ports, "%s (%,d times)", "(%s) %,d times");
  }

  /**
   * Starts a trace, with the formats for one step and for several that repeat some times.
   *
   * @param text describes a step, or is empty for one that is not shown
   */
  public Trace(Function<Firing, String> text, String repeatedStep, String repeatedLap) {
    this.text = text;
    this.repeatedStep = repeatedStep;
    this.repeatedLap = repeatedLap;
  }

  public void add(List<Firing> lap, long times) {
    List<String> steps = lap.stream().map(text).filter(step -> !step.isEmpty()).toList();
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

  public boolean isEmpty() {
    return runs.isEmpty();
  }

  /** Returns the port operations of a step. */
  public static String ports(Firing step) {
    return step.ports().stream()
        .map(atom -> requireNonNull(atom.port()))
        .sorted(Comparator.comparing(Port::direction))
        .map(port -> port.verb() + " " + port.name())
        .collect(joining(" + "));
  }

  private String describe(Run run) {
    String once = String.join(", ", run.steps());
    return run.times() == 1
        ? once
        : String.format(
            Locale.ROOT, run.steps().size() == 1 ? repeatedStep : repeatedLap, once, run.times());
  }

  @Override
  public String toString() {
    return Spelling.firstFew(runs.stream().map(this::describe).toList(), SHOWN);
  }
}
