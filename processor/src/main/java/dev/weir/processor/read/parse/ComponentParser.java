package dev.weir.processor.read.parse;

import dev.weir.planner.declare.Definition;
import dev.weir.planner.declare.Definition.PortDefinition;
import dev.weir.planner.declare.Definition.PortKind;
import dev.weir.planner.declare.Mistake;
import dev.weir.planner.declare.Names;
import dev.weir.planner.declare.Problems;
import dev.weir.planner.declare.Site;
import dev.weir.processor.read.source.Declared;
import dev.weir.processor.read.source.JavaTypes;
import dev.weir.processor.read.source.Method;
import dev.weir.processor.read.source.Mirror;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/** Finds a component's body and its ports. */
final class ComponentParser {
  private final JavaTypes types;
  private final TypeElement type;
  private final Problems problems = new Problems();
  private final Map<String, PortDefinition> ports = new LinkedHashMap<>();
  private final Map<String, TypeMirror> items = new HashMap<>();
  private final Set<String> doubtful = new HashSet<>();

  private ComponentParser(JavaTypes types, TypeElement type) {
    this.types = types;
    this.type = type;
  }

  static JavaDefinition parse(JavaTypes types, TypeElement type) {
    return new ComponentParser(types, type).parse();
  }

  private JavaDefinition parse() {
    types.requireResolved(type, Declared.site(type));
    if (types.hiddenIn(type.asType(), types.packageOf(type)) != null) {
      problems.add(Declared.site(type), "access", ConnectorParser.privateType(type));
    }
    if (JavaTypes.partsOf(type.asType()).stream()
        .anyMatch(
            part -> part.getKind() == TypeKind.DECLARED && !JavaTypes.partsOf(part).isEmpty())) {
      problems.add(
          Declared.site(type),
          "component",
          type.getSimpleName() + " is an inner class of a generic class; make it static");
    }
    List<Method> bodies = types.methodsOf(type, ComponentParser::hasPort);
    Method body = bodies.size() == 1 ? bodies.get(0) : null;
    if (bodies.isEmpty()) {
      problems.add(noBody());
    } else if (body == null) {
      problems.add(
          bodies.get(1).site(),
          "component",
          "%s has %s bodies, %s; keep @Port parameters on only one method"
              .formatted(
                  type.getSimpleName(),
                  bodies.size(),
                  bodies.stream().map(m -> m.name() + "()").collect(Collectors.joining(" and "))));
    } else {
      readBody(body);
    }
    if (body == null) {
      doubtful.add(Definition.ANY);
    }
    Definition definition =
        new Definition.OfComponent(
            Declared.of(type), body, List.copyOf(ports.values()), doubtful, problems.list());
    return new JavaDefinition(definition, items, List.of());
  }

  private Mistake noBody() {
    List<Method> candidates = types.methodsOf(type, ComponentParser::takesPort);
    return candidates.isEmpty()
        ? new Mistake(
            Declared.site(type),
            "component",
            type.getSimpleName()
                + " has no body; give it one method whose parameters are all @Ports")
        : candidates
            .get(0)
            .mistake(
                "component",
                "has no @Port on its parameters, so %s has no body; annotate each, as in @Port(\"in\")"
                    .formatted(type.getSimpleName()));
  }

  private static boolean takesPort(ExecutableElement method) {
    return method.getParameters().stream().anyMatch(p -> PortType.isPort(p.asType()));
  }

  private static boolean hasPort(ExecutableElement method) {
    return method.getParameters().stream().anyMatch(p -> Mirror.isPresent(p, "Port"));
  }

  private void readBody(Method body) {
    types.requireResolved(body);
    if (body.is(Modifier.PRIVATE)) {
      problems.add(
          body.mistake("access", "is private, so the connector can't run it; remove \"private\""));
    }
    for (int i = 0; i < body.arity(); i++) {
      Mirror port = Mirror.find(body.element().getParameters().get(i), "Port");
      if (port == null) {
        problems.add(
            body.mistake(
                "component",
                "has no @Port on parameter "
                    + (i + 1)
                    + "; add one, or pass the value to the constructor"));
        continue;
      }
      try {
        readPort(port, body.type().getParameterTypes().get(i));
      } catch (Mistake mistake) {
        problems.add(mistake);
        doubtful.addAll(port.words());
      }
    }
  }

  private void readPort(Mirror annotation, TypeMirror declared) {
    String name = annotation.string("value");
    Site site = Declared.memberOf(type, annotation.site());
    if (!Names.isName(name)) {
      throw new Mistake(
          site,
          "port",
          Names.quote(name)
              + " can't name a port; use a Java identifier, and give indices in bind");
    }
    PortType port = PortType.of(declared, types, site);
    if (port == null || port.kind() == PortKind.BROADCAST) {
      throw new Mistake(
          site,
          "port",
          "port %s has the type %s; make it a WritePort or a TakePort"
              .formatted(Names.quote(name), JavaTypes.describe(declared, false)));
    }
    if (ports.putIfAbsent(name, new PortDefinition(name, port.kind(), null, site)) != null) {
      throw new Mistake(site, "clash", "two ports are named " + Names.quote(name) + "; rename one");
    }
    items.put(name, port.item());
  }
}
