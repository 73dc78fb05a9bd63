package dev.weir.processor.read;

import dev.weir.processor.read.Definition.ChannelDefinition;
import dev.weir.processor.read.Definition.Fixed;
import dev.weir.processor.read.Definition.Parameter;
import dev.weir.processor.read.Definition.Ranged;
import dev.weir.processor.read.Definition.UseDefinition;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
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
    List<UseDefinition> uses = new UseParser(types, problems, doubtful).parse(type, parameterNames);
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
      throw Members.givenTwice(name, site);
    }
    return parameter;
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
}
