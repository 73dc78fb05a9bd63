package dev.weir.processor.read.parse;

import dev.weir.planner.declare.ChannelParser;
import dev.weir.planner.declare.Definition;
import dev.weir.planner.declare.Definition.Parameter;
import dev.weir.planner.declare.Definition.UseDefinition;
import dev.weir.planner.declare.Holder;
import dev.weir.planner.declare.Mistake;
import dev.weir.planner.declare.ParameterParser;
import dev.weir.planner.declare.Problems;
import dev.weir.planner.declare.UseParser;
import dev.weir.planner.graph.Automaton;
import dev.weir.processor.read.source.Declared;
import dev.weir.processor.read.source.JavaNames;
import dev.weir.processor.read.source.JavaTypes;
import dev.weir.processor.read.source.Method;
import dev.weir.processor.read.source.Mirror;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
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

  static JavaDefinition parse(JavaTypes types, TypeElement type) {
    return new ConnectorParser(types, type).parse();
  }

  private JavaDefinition parse() {
    Mirror connector = Objects.requireNonNull(Mirror.find(type, "Connector"));
    types.requireResolved(type, Declared.site(type));
    checkModifiers();
    List<Parameter> parameters = ParameterParser.parse(connector, parameterNames, problems);
    MethodParser methods = new MethodParser(types, type, problems);
    ChannelParser channels = new ChannelParser(parameterNames, problems, doubtful);
    readChannels(channels, new FunctionParser(types, type, methods));
    int known = problems.count();
    methods.readPorts(parameterNames, doubtful);
    boolean portsAreSound = problems.count() == known;
    List<UseDefinition> uses = uses();
    Mirror behavior = Mirror.find(type, "Behavior");
    if (behavior != null) {
      // A behaviour uses every port or says so itself.
      methods.ports.forEach(port -> doubtful.add(port.name()));
      if (!channels.channels().isEmpty() || !uses.isEmpty()) {
        problems.add(
            behavior.site(),
            "misplaced",
            "@Behavior can't stand beside channels or parts; move it to a connector of its own, and"
                + " @Use that");
      } else if (portsAreSound) {
        String kind = type.getSimpleName().toString();
        Automaton automaton =
            problems.attempt(() -> new BehaviorParser(behavior, methods.ports).parse(kind));
        if (automaton != null) {
          channels.addBehavior(behavior, automaton);
        }
      }
    }
    Definition definition =
        new Definition.OfConnector(
            connector,
            parameters,
            methods.ports,
            channels.channels(),
            channels.priorities(),
            uses,
            doubtful,
            problems.list());
    return new JavaDefinition(definition, methods.items, methods.others);
  }

  private void readChannels(ChannelParser channels, FunctionParser functions) {
    for (String kind : ChannelParser.ON_INTERFACE) {
      for (Mirror annotation : Mirror.all(type, kind)) {
        channels.addChannel(
            annotation, null, problems.attempt(() -> functions.helper(annotation, null)));
      }
    }
    for (String kind : ChannelParser.ON_METHOD) {
      for (Method method : functions.annotated(kind)) {
        for (Mirror annotation : Mirror.all(method.element(), kind)) {
          Method helper =
              method.arity() == 1
                  ? problems.attempt(() -> functions.helper(annotation, method))
                  : null;
          if (problems.attempt(() -> functions.function(annotation, method)) == null) {
            doubtful.addAll(annotation.words());
          } else {
            channels.addChannel(annotation, method, helper);
          }
        }
      }
    }
    Mirror.all(type, "Priority").forEach(channels::addPriority);
  }

  private List<UseDefinition> uses() {
    List<UseDefinition> uses = new ArrayList<>();
    for (Mirror annotation : Mirror.all(type, "Use")) {
      TypeElement target = problems.attempt(() -> target(annotation));
      // Without a target, the annotation's text is still checked.
      Holder holder = Declared.of(target == null ? type : target);
      UseDefinition use = UseParser.parse(annotation, holder, parameterNames, problems);
      if (target == null) {
        doubtful.add(Definition.ANY);
      } else {
        uses.add(use);
      }
    }
    return uses;
  }

  private void checkModifiers() {
    if (types.hiddenIn(type.asType(), types.packageOf(type)) != null) {
      problems.add(Declared.site(type), "access", privateType(type));
    }
    if (type.getModifiers().contains(Modifier.SEALED)) {
      problems.add(
          Declared.site(type),
          "access",
          type.getSimpleName()
              + " is sealed, so generated code can't implement it; remove \"sealed\"");
    }
  }

  static String privateType(TypeElement type) {
    return type.getSimpleName()
        + " is private or inside a private class, so generated code can't name it; remove \"private\"";
  }

  private TypeElement target(Mirror use) {
    TypeMirror target = use.type("value", types.object());
    types.requireResolved(target, use.site("value"));
    if (target.getKind() == TypeKind.DECLARED) {
      TypeElement element = JavaTypes.elementOf(target);
      if (Marks.isConnector(element) || Marks.isComponent(element)) {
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
      if (Marks.isConnector(connector)
          && generated.getSimpleName().contentEquals(JavaNames.generated(connector))) {
        return JavaNames.nested(connector);
      }
    }
    return null;
  }
}
