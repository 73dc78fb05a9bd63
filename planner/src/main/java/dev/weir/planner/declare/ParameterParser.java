package dev.weir.planner.declare;

import dev.weir.planner.declare.Definition.Fixed;
import dev.weir.planner.declare.Definition.Parameter;
import dev.weir.planner.declare.Definition.Ranged;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Parses the {@code params} of a {@code @Connector}. */
public final class ParameterParser {
  private ParameterParser() {}

  /** Returns the parameters, or null if they are faulty, and adds their names to the scope. */
  public static @Nullable List<Parameter> parse(
      Annotation connector, Set<String> scope, Problems problems) {
    int known = problems.count();
    Site site = connector.site("params");
    List<Parameter> parameters = new ArrayList<>();
    for (String text : connector.strings("params")) {
      TextParser parser = new TextParser(text, site, "parameter", scope);
      if (problems.attempt(() -> parameters.addAll(parser.list(p -> parameter(p, scope, site))))
          == null) {
        scope.addAll(Names.words(text));
      }
    }
    return problems.count() == known ? parameters : null;
  }

  private static Parameter parameter(TextParser parser, Set<String> scope, Site site) {
    String name = parser.name();
    Parameter parameter =
        parser.accept("=") ? new Fixed(name, parser.expression()) : ranged(name, parser, site);
    if (!scope.add(name)) {
      throw Members.givenTwice(name, site);
    }
    return parameter;
  }

  private static Ranged ranged(String name, TextParser parser, Site site) {
    int min = bound(parser.lowerBound());
    if (parser.atEntryEnd()) {
      return new Ranged(name, min, Integer.MAX_VALUE, true, site);
    }
    int max = bound(parser.expression());
    if (min > max) {
      throw new Mistake(
          site,
          "range",
          "parameter %s has no value in %s..%s; put the smaller bound first"
              .formatted(Names.quote(name), min, max));
    }
    return new Ranged(name, min, max, false, site);
  }

  private static int bound(Expression bound) {
    for (Expression.Operation operation : bound.operations()) {
      if (operation instanceof Expression.Name) {
        throw bound.mistake("bounds a parameter, so it can't depend on another; write a number");
      }
    }
    return bound.evaluate(Map.of());
  }
}
