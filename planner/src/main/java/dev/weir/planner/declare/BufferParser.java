package dev.weir.planner.declare;

import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Parses the amounts, times and name of a channel that holds something. A faulty member gives way
 * to a harmless value, so that the rest of the graph is checked.
 */
final class BufferParser {
  private static final String TAG = "capacity";

  private final Annotation annotation;
  private final Set<String> scope;
  private final Problems problems;

  BufferParser(Annotation annotation, Set<String> scope, Problems problems) {
    this.annotation = annotation;
    this.scope = scope;
    this.problems = problems;
  }

  /** Returns null for a channel that holds nothing. */
  @Nullable BufferDefinition parse(@Nullable MethodDefinition function) {
    return switch (annotation.kind()) {
      case "Fifo" ->
          new BufferDefinition.Fifo(
              name(),
              amount("capacity", 1, Integer.MAX_VALUE),
              amount("tokens", 0, 0),
              time("delay"));
      case "Throttle" ->
          new BufferDefinition.Throttle(name(), required("permits"), parseTime("per"));
      case "Batch" -> new BufferDefinition.Batch(name(), required("size"), time("within"));
      case "Stage" ->
          new BufferDefinition.Stage(
              Objects.requireNonNull(function).name(),
              amount("threads", 1, 1),
              isGiven("capacity") ? amount("capacity", 1, 1) : null,
              annotation.value("ordered", Boolean.class, true),
              annotation.value("many", Boolean.class, false),
              !function.isVoid(),
              !annotation.string("errors").isEmpty());
      default -> null;
    };
  }

  private String name() {
    return Members.optionalName(annotation, "name", problems);
  }

  private long time(String member) {
    return annotation.string(member).isEmpty() ? BufferDefinition.NO_TIME : parseTime(member);
  }

  private long parseTime(String member) {
    Long time =
        problems.attempt(
            () -> TimeParser.parse(annotation.string(member), annotation.site(member)));
    return time == null ? 0 : time;
  }

  private boolean isGiven(String member) {
    return annotation.has(member) || !annotation.string(member + "Of").isEmpty();
  }

  private Expression required(String member) {
    if (!isGiven(member)) {
      problems.add(
          annotation.site(),
          TAG,
          "@%1$s has no %2$s; give a number, as in %2$s = 100, or an expression in %2$sOf"
              .formatted(annotation.kind(), member));
    }
    return amount(member, 1, 1);
  }

  private Expression amount(String member, int otherwise, int harmless) {
    Expression amount = problems.attempt(() -> parseAmount(member, otherwise));
    return amount == null ? Expression.of(harmless, annotation.site(), TAG) : amount;
  }

  private Expression parseAmount(String member, int otherwise) {
    String computed = member + "Of";
    if (annotation.string(computed).isEmpty()) {
      return Expression.of(
          annotation.value(member, Integer.class, otherwise), annotation.site(member), TAG);
    }
    if (annotation.has(member)) {
      throw new Mistake(
          annotation.site(computed),
          TAG,
          "both " + member + " and " + computed + " are given; remove one");
    }
    return new TextParser(annotation.string(computed), annotation.site(computed), TAG, scope)
        .whole(TextParser::expression);
  }
}
