package dev.weir.planner.expand;

import dev.weir.planner.declare.Annotation;
import dev.weir.planner.declare.Expression;
import dev.weir.planner.declare.Limits;
import dev.weir.planner.declare.NodePattern;
import dev.weir.planner.declare.Problems;
import dev.weir.planner.declare.Range;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The names of one size of a connector, for an annotation that adds nothing to its graph. */
public final class RootScope {
  private final Copy copy;

  private RootScope(Copy copy) {
    this.copy = copy;
  }

  /** Runs an action for each value of the annotation's indices, and reports its mistakes. */
  public static void repeat(
      UsageTree tree,
      Map<String, Integer> size,
      Annotation annotation,
      List<Range> each,
      Problems problems,
      Consumer<RootScope> action) {
    var shared = new Copy.Shared(new ArrayList<>(), new IndexedNames(), new Limits(size), problems);
    Copy copy = new Copy(tree.usages().get(0), "", List.of(), shared);
    if (copy.configure(size)) {
      copy.repeat(annotation, each, indices -> action.accept(new RootScope(copy)));
    }
  }

  public int evaluate(Expression expression) {
    return copy.evaluate(expression);
  }

  public List<String> nodes(NodePattern pattern) {
    return copy.nodes(pattern);
  }
}
