package dev.weir.processor.check;

import static java.util.Objects.requireNonNull;

import dev.weir.planner.graph.Spelling;
import dev.weir.planner.net.Atom;
import dev.weir.planner.net.Firing;
import dev.weir.planner.net.Marking;
import dev.weir.planner.net.Trace;
import dev.weir.planner.net.Verdict;
import dev.weir.planner.net.Wording;
import java.util.List;
import java.util.stream.Stream;

/** A way from the start of a net to a marking. */
public record Run(List<Leg> legs, Marking end) {
  /** Some steps that happen some times in a row, from a marking on. */
  public record Leg(Marking from, List<Firing> steps, long times) {}

  /** Returns the number of port operations. */
  public long cost() {
    return legs.stream().mapToLong(leg -> leg.times() * cost(leg.steps())).sum();
  }

  static long cost(List<Firing> steps) {
    return steps.stream().mapToLong(step -> step.ports().size()).sum();
  }

  /** Adds the steps to a trace, and returns it. */
  public Trace addTo(Trace trace) {
    legs.forEach(leg -> trace.add(leg.steps(), leg.times()));
    return trace;
  }

  /** Returns the lines that say which verdicts the run and some more rest on, if there are any. */
  public String suppositions(List<Atom> more) {
    List<Verdict> verdicts =
        Stream.concat(
                legs.stream()
                    .flatMap(leg -> leg.steps().stream())
                    .flatMap(s -> s.verdicts().stream()),
                more.stream())
            .distinct()
            .map(atom -> requireNonNull(atom.verdict()))
            .toList();
    if (verdicts.isEmpty()) {
      return "";
    }
    List<String> texts = verdicts.stream().map(Verdict::toString).distinct().toList();
    return "\n  supposing that: "
        + Spelling.firstFew(texts, Wording.NAMES_SHOWN)
        + (verdicts.stream().anyMatch(Verdict::isOfFilter)
            ? "\n  each filter may go either way; to send each item exactly one way, use a @Partition"
            : "");
  }
}
