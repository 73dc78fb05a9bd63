package dev.weir.processor.read;

import dev.weir.processor.read.Definition.Binding;
import dev.weir.processor.read.Definition.Fixed;
import dev.weir.processor.read.Definition.UseDefinition;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Reads a connector's {@code @Use}s, without looking into what they use. */
final class UseParser {
  private final JavaTypes types;
  private final Problems problems;
  private final Set<String> doubtful;

  UseParser(JavaTypes types, Problems problems, Set<String> doubtful) {
    this.types = types;
    this.problems = problems;
    this.doubtful = doubtful;
  }

  List<UseDefinition> parse(TypeElement type, Collection<String> parameters) {
    List<UseDefinition> uses = new ArrayList<>();
    Mirror.all(type, "Use").forEach(use -> add(uses, use, parameters));
    return uses;
  }

  private void add(List<UseDefinition> uses, Mirror annotation, Collection<String> parameters) {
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
    TypeElement target = problems.attempt(() -> target(annotation));
    if (target != null) {
      boolean sound = problems.count() == known;
      uses.add(
          new UseDefinition(
              annotation, target, List.copyOf(arguments.values()), bindings, as, each, sound));
    } else {
      doubtful.add(NodeTable.ANY);
    }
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

  private TypeElement target(Mirror use) {
    TypeMirror target = use.value("value", TypeMirror.class, types.object());
    types.requireResolved(target, use.site("value"));
    if (target.getKind() == TypeKind.DECLARED) {
      TypeElement element = JavaTypes.elementOf(target);
      if (ConnectorReader.isConnector(element) || ConnectorReader.isComponent(element)) {
        return element;
      }
      String origin = generatedFrom(element);
      if (origin != null) {
        throw new Mistake(
            use.site("value"),
            "use",
            "%s is the class generated from a connector; use its interface, %s.class"
                .formatted(element.getSimpleName(), origin));
      }
    }
    throw new Mistake(
        use.site("value"),
        "use",
        JavaTypes.describe(target, false)
            + " is neither a connector nor a component; mark it @Connector or @Component");
  }

  /**
   * Returns the name of the connector that a class was generated from, or null if there is none.
   */
  private static @Nullable String generatedFrom(TypeElement generated) {
    for (TypeMirror implemented : generated.getInterfaces()) {
      TypeElement connector = JavaTypes.elementOf(implemented);
      if (ConnectorReader.isConnector(connector)
          && generated.getSimpleName().contentEquals(Names.generated(connector))) {
        return Names.nested(connector);
      }
    }
    return null;
  }
}
