package dev.weir.processor.read;

import dev.weir.planner.declare.Definition.Ranged;
import dev.weir.planner.declare.Limits;
import dev.weir.planner.declare.Problems;
import dev.weir.planner.expand.Flat;
import dev.weir.planner.expand.Flattener;
import dev.weir.planner.expand.UsageTree;
import dev.weir.planner.graph.Problem;
import dev.weir.planner.graph.Spelling;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The sizes of a connector that javac checks and compiles. {@code build()} plans any other. */
final class Sizes {
  /** The most sizes of a connector that is compiled whole. */
  private static final int WHOLE = 1024;

  /** Of any other, the most values of one parameter, and the most sizes. */
  private static final int FIRST_VALUES = 8;

  private static final int FIRST_SIZES = 64;

  /** How far above their lower bounds the parameters of a sample may lie. */
  private static final int LAST_SAMPLE = 4096;

  /** The graphs, by their parameters' values, with the last parameter running fastest. */
  final Map<Map<String, Integer>, Flat> flats = new LinkedHashMap<>();

  private final UsageTree tree;
  private final List<Ranged> parameters;
  private final Problems problems = new Problems();

  private Sizes(UsageTree tree) {
    this.tree = tree;
    this.parameters = tree.connector().ranged();
  }

  /**
   * Expands all sizes if they are few and small enough, else the first ones, and none if the
   * parameters are faulty.
   *
   * @throws Limits.Exceeded if the smallest is too large
   */
  static Sizes expand(UsageTree tree, Problems problems) {
    Sizes sizes = new Sizes(tree);
    if (tree.connector().parameters() == null) {
      return sizes;
    }
    try {
      if (sizes.isOpen() || sizes.count(Long.MAX_VALUE) > WHOLE || !sizes.add(WHOLE)) {
        sizes = new Sizes(tree);
        int values = FIRST_VALUES;
        while (sizes.count(values) > FIRST_SIZES) {
          values--;
        }
        sizes.add(values);
      }
    } finally {
      problems.addAll(sizes.problems);
    }
    return sizes;
  }

  boolean isWhole() {
    return !isOpen() && flats.size() == count(Long.MAX_VALUE);
  }

  /**
   * Returns a note if a range with an upper bound is not checked whole, as its author may expect.
   */
  List<Problem> notes() {
    if (isOpen() || isWhole()) {
      return List.of();
    }
    List<Map<String, Integer>> compiled = List.copyOf(flats.keySet());
    String message =
        ("the parameters' ranges are too large to compile whole, so only the sizes up to %s are checked"
                + " now, and build() checks and plans any other; make the ranges smaller, leave out an"
                + " upper bound, or suppress this")
            .formatted(Spelling.values(compiled.get(compiled.size() - 1)));
    return List.of(
        new Problem(Problem.Severity.NOTE, "check-limit", message, parameters.get(0).site()));
  }

  /** Returns ever larger sizes that are not compiled, each expanded when it is asked for. */
  Iterable<Flat> samples() {
    return () ->
        Stream.iterate(
                FIRST_VALUES,
                step -> !flats.isEmpty() && !isWhole() && step <= LAST_SAMPLE,
                step -> 2 * step)
            .map(this::sample)
            .takeWhile(Optional::isPresent)
            .map(Optional::orElseThrow)
            .iterator();
  }

  private Optional<Flat> sample(int step) {
    Map<String, Integer> size = new LinkedHashMap<>();
    for (Ranged parameter : parameters) {
      size.put(parameter.name(), (int) Math.min(parameter.max(), (long) parameter.min() + step));
    }
    try {
      return Optional.of(Flattener.flatten(tree, size, new Limits(size), new Problems()));
    } catch (Limits.Exceeded e) {
      return Optional.empty();
    }
  }

  private boolean isOpen() {
    return parameters.stream().anyMatch(Ranged::open);
  }

  /** Counts the sizes with at most so many values of each parameter, roughly if they are many. */
  private double count(long values) {
    double count = 1;
    for (Ranged parameter : parameters) {
      count *= (double) valuesOf(parameter, values);
    }
    return count;
  }

  private static long valuesOf(Ranged parameter, long most) {
    return Math.min(most, (long) parameter.max() - parameter.min() + 1);
  }

  /** Adds sizes while together they stay within the limit for one, and returns whether all did. */
  private boolean add(int values) {
    long elements = 0;
    for (Map<String, Integer> size : list(values)) {
      Limits limits = new Limits(size);
      Problems found = new Problems();
      Flat flat;
      try {
        flat = Flattener.flatten(tree, size, limits, found);
      } catch (Limits.Exceeded e) {
        if (!flats.isEmpty()) {
          return false;
        }
        problems.addAll(found);
        throw e;
      }
      elements += limits.spent();
      if (elements > Limits.ELEMENTS) {
        return false;
      }
      flats.put(size, flat);
      problems.addAll(found);
    }
    return true;
  }

  private List<Map<String, Integer>> list(int values) {
    List<Map<String, Integer>> sizes = List.of(Map.of());
    for (Ranged parameter : parameters) {
      List<Map<String, Integer>> longer = new ArrayList<>();
      for (Map<String, Integer> size : sizes) {
        for (int step = 0; step < valuesOf(parameter, values); step++) {
          Map<String, Integer> extended = new LinkedHashMap<>(size);
          extended.put(parameter.name(), parameter.min() + step);
          longer.add(extended);
        }
      }
      sizes = longer;
    }
    return sizes;
  }
}
