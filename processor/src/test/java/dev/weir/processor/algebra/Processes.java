package dev.weir.processor.algebra;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Short ways from text to processes, over the actions a to d. */
final class Processes {
  static final List<String> ACTIONS = List.of("a", "b", "c", "d");

  private Processes() {}

  /** Reads a term, which may be followed by {@code ; proc ...}. */
  static Specification spec(String term) {
    return Parser.parse("act a, b, c, d; init " + term + ";");
  }

  static Lts lts(String term) {
    return Explorer.explore(spec(term));
  }

  static boolean same(String left, String right) {
    return Bisimulation.strong(lts(left), lts(right));
  }

  static List<String> steps(Lts lts) {
    return lts.transitions().stream()
        .map(t -> t.from() + " " + Aldebaran.spell(t.label()) + " " + t.to())
        .toList();
  }

  /** The texts for 0 up to {@code count}, joined. */
  static String chain(int count, String separator, IntFunction<String> element) {
    return IntStream.range(0, count).mapToObj(element).collect(Collectors.joining(separator));
  }
}
