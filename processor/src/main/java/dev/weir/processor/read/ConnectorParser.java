package dev.weir.processor.read;

import dev.weir.processor.read.Definition.Binding;
import dev.weir.processor.read.Definition.ChannelDefinition;
import dev.weir.processor.read.Definition.Fixed;
import dev.weir.processor.read.Definition.Parameter;
import dev.weir.processor.read.Definition.Ranged;
import dev.weir.processor.read.Definition.UseDefinition;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Reads a connector's interface, without looking into the parts that it uses. */
final class ConnectorParser {
  private final JavaTypes types;
  private final TypeElement type;
  private final Problems problems = new Problems();
  private final Set<String> doubtful = new HashSet<>();
  private final Set<String> parameterNames = new LinkedHashSet<>();

  private ConnectorParser(JavaTypes types, TypeElement type) {
    this.types = types;
    this.type = type;
  }

  static Definition.OfConnector parse(JavaTypes types, TypeElement type) {
    return new ConnectorParser(types, type).parse();
  }

  private Definition.OfConnector parse() {
    Mirror connector = Objects.requireNonNull(Mirror.find(type, "Connector"));
    types.requireResolved(type, Site.of(type));
    checkModifiers();
    List<Parameter> parameters = parameters(connector);
    MethodParser methods = new MethodParser(types, type, problems);
    List<ChannelDefinition> channels =
        new ChannelParser(problems, methods, doubtful).parse(type, parameterNames);
    int known = problems.count();
    methods.readPorts(parameterNames, doubtful);
    boolean portsAreSound = problems.count() == known;
    List<UseDefinition> uses = new ArrayList<>();
    Mirror.all(type, "Use").forEach(use -> addUse(uses, use));
    Mirror behavior = Mirror.find(type, "Behavior");
    if (behavior != null) {
      // A behaviour uses every port or says so itself.
      methods.ports.forEach(port -> doubtful.add(port.name()));
      if (!channels.isEmpty() || !uses.isEmpty()) {
        problems.add(
            behavior.site(),
            "misplaced",
            "@Behavior can't stand beside channels or parts; move it to a connector of its own, and"
                + " @Use that");
      } else if (portsAreSound) {
        String kind = type.getSimpleName().toString();
        problems.attempt(
            () -> channels.add(new BehaviorParser(behavior, methods.ports).parse(kind)));
      }
    }
    return new Definition.OfConnector(
        type,
        connector.value("split", Boolean.class, true),
        parameters,
        methods.ports,
        channels,
        uses,
        methods.others,
        doubtful,
        problems.list());
  }

  private void checkModifiers() {
    if (types.hiddenIn(type.asType(), types.packageOf(type)) != null) {
      problems.add(Site.of(type), "access", privateType(type));
    }
    if (type.getModifiers().contains(Modifier.SEALED)) {
      problems.add(
          Site.of(type),
          "access",
          type.getSimpleName()
              + " is sealed, so generated code can't implement it; remove \"sealed\"");
    }
  }

  static String privateType(TypeElement type) {
    return type.getSimpleName()
        + " is private or inside a private class, so generated code can't name it; remove \"private\"";
  }

  private @Nullable List<Parameter> parameters(Mirror connector) {
    int known = problems.count();
    Site site = connector.site("params");
    List<Parameter> parameters = new ArrayList<>();
    for (String text : connector.strings("params")) {
      TextParser parser = new TextParser(text, site, "parameter", parameterNames);
      if (problems.attempt(() -> parameters.addAll(parser.list(p -> parameter(p, site)))) == null) {
        parameterNames.addAll(Names.words(text));
      }
    }
    return problems.count() == known ? parameters : null;
  }

  private Parameter parameter(TextParser parser, Site site) {
    String name = parser.name();
    Parameter parameter =
        parser.accept("=")
            ? new Fixed(name, parser.expression())
            : ranged(parser.range(name), site);
    if (!parameterNames.add(name)) {
      throw givenTwice(name, site);
    }
    return parameter;
  }

  private static Mistake givenTwice(String name, Site site) {
    return new Mistake(
        site, "parameter", "parameter " + Names.quote(name) + " is given twice; remove one");
  }

  private static Ranged ranged(Range range, Site site) {
    for (Expression bound : List.of(range.first(), range.last())) {
      if (bound.operations().stream().anyMatch(Expression.Name.class::isInstance)) {
        throw bound.mistake("bounds a parameter, so it can't depend on another; write a number");
      }
    }
    int min = range.first().evaluate(Map.of());
    int max = range.last().evaluate(Map.of());
    if (min > max) {
      throw new Mistake(
          site,
          "range",
          "parameter %s has no value in %s..%s; put the smaller bound first"
              .formatted(Names.quote(range.name()), min, max));
    }
    return new Ranged(range.name(), min, max, site);
  }

  /** Parses the annotation's {@code each}, and adds its indices to the scope. */
  static List<Range> each(Mirror annotation, Set<String> scope, Problems problems) {
    String text = annotation.string("each");
    Site site = annotation.site("each");
    TextParser parser = new TextParser(text, site, "range", scope);
    List<Range> ranges = problems.attempt(() -> parser.list(p -> index(p, scope, site)));
    if (ranges == null) {
      scope.addAll(Names.words(text));
      return List.of();
    }
    if (ranges.size() > Limits.NESTING) {
      problems.add(
          site,
          "limit",
          "each has more ranges than the limit of " + Limits.NESTING + "; remove some");
    }
    return ranges;
  }

  private static Range index(TextParser parser, Set<String> scope, Site site) {
    Range range = parser.range(parser.name());
    if (!scope.add(range.name())) {
      throw new Mistake(
          site, "range", Names.quote(range.name()) + " is already a parameter or index; rename it");
    }
    return range;
  }

  /** Returns a member that is a name or empty. A faulty one counts as empty. */
  static String optionalName(Mirror annotation, String member, Problems problems) {
    String name = annotation.string(member);
    if (name.isEmpty() || Names.isName(name)) {
      return name;
    }
    problems.add(
        annotation.site(member),
        "name",
        Names.quote(name) + " can't be part of a method's name; use a Java identifier");
    return "";
  }

  private void addUse(List<UseDefinition> uses, Mirror annotation) {
    int known = problems.count();
    Set<String> scope = new LinkedHashSet<>(parameterNames);
    List<Range> each = each(annotation, scope, problems);
    Map<String, Fixed> arguments = new LinkedHashMap<>();
    for (String text : annotation.strings("params")) {
      Site site = annotation.site("params");
      TextParser parser = new TextParser(text, site, "parameter", scope);
      problems.attempt(() -> parser.list(p -> argument(p, arguments, site)));
    }
    List<Binding> bindings = new ArrayList<>();
    for (String text : annotation.strings("bind")) {
      TextParser parser = new TextParser(text, annotation.site("bind"), "binding", scope);
      problems.attempt(() -> bindings.addAll(parser.list(ConnectorParser::binding)));
    }
    String as = optionalName(annotation, "as", problems);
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
      throw givenTwice(name, site);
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
      String name = connector.getSimpleName().toString();
      for (Element outer = connector.getEnclosingElement();
          outer instanceof TypeElement;
          outer = outer.getEnclosingElement()) {
        name = outer.getSimpleName() + "." + name;
      }
      if (ConnectorReader.isConnector(connector)
          && generated.getSimpleName().contentEquals("Weir" + name.replace('.', '_'))) {
        return name;
      }
    }
    return null;
  }
}
