package dev.weir.processor.algebra;

import dev.weir.processor.algebra.explore.Explorer;
import dev.weir.processor.algebra.lts.Aldebaran;
import dev.weir.processor.algebra.lts.Bisimulation;
import dev.weir.processor.algebra.lts.Lts;
import dev.weir.processor.algebra.term.Parser;
import dev.weir.processor.algebra.term.Specification;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Short ways from text to processes, over the actions a to d. */
public final class Processes {
  public static final List<String> ACTIONS = List.of("a", "b", "c", "d");

  private Processes() {}

  /** Reads a term, which may be followed by {@code ; proc ...}. */
  public static Specification spec(String term) {
    return Parser.parse("act a, b, c, d; init " + term + ";");
  }

  public static Lts lts(String term) {
    return Explorer.explore(spec(term));
  }

  public static boolean same(String left, String right) {
    return Bisimulation.strong(lts(left), lts(right));
  }

  public static List<String> steps(Lts lts) {
    return lts.transitions().stream()
        .map(t -> t.from() + " " + Aldebaran.spell(t.label()) + " " + t.to())
        .toList();
  }

  /** The texts for 0 up to {@code count}, joined. */
  public static String chain(int count, String separator, IntFunction<String> element) {
    return IntStream.range(0, count).mapToObj(element).collect(Collectors.joining(separator));
  }
}
