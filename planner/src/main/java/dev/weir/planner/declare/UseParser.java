package dev.weir.planner.declare;

import dev.weir.planner.declare.Definition.Binding;
import dev.weir.planner.declare.Definition.Fixed;
import dev.weir.planner.declare.Definition.UseDefinition;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads a {@code @Use}, without looking into what it uses. */
public final class UseParser {
  private UseParser() {}

  /** Reads the annotation, whose class the caller has found to be the target. */
  public static UseDefinition parse(
      Annotation annotation, Holder target, Collection<String> parameters, Problems problems) {
    int known = problems.count();
    Set<String> scope = new LinkedHashSet<>(parameters);
    List<Range> each = Members.each(annotation, scope, problems);
    Map<String, Fixed> arguments = new LinkedHashMap<>();
    for (String text : annotation.strings("params")) {
      Site site = annotation.site("params");
      TextParser parser = new TextParser(text, site, "parameter", scope);
      problems.attempt(() -> parser.list(p -> argument(p, arguments, site)));
    }
    List<Binding> bindings = new ArrayList<>();
    for (String text : annotation.strings("bind")) {
      TextParser parser = new TextParser(text, annotation.site("bind"), "binding", scope);
      problems.attempt(() -> bindings.addAll(parser.list(UseParser::binding)));
    }
    String as = Members.optionalName(annotation, "as", problems);
    boolean sound = problems.count() == known;
    return new UseDefinition(
        annotation, target, List.copyOf(arguments.values()), bindings, as, each, sound);
  }

  private static Fixed argument(TextParser parser, Map<String, Fixed> arguments, Site site) {
    String name = parser.name();
    parser.expect("=");
    Fixed argument = new Fixed(name, parser.expression());
    if (arguments.put(name, argument) != null) {
      throw Members.givenTwice(name, site);
    }
    return argument;
  }

  private static Binding binding(TextParser parser) {
    NodePattern port = parser.node();
    parser.expect("=");
    return new Binding(port, parser.node());
  }
}
