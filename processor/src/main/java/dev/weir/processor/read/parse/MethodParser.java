package dev.weir.processor.read.parse;

import dev.weir.planner.declare.ChannelParser;
import dev.weir.planner.declare.Definition.PortDefinition;
import dev.weir.planner.declare.Expression;
import dev.weir.planner.declare.Members;
import dev.weir.planner.declare.Mistake;
import dev.weir.planner.declare.Problems;
import dev.weir.processor.read.source.Declared;
import dev.weir.processor.read.source.JavaNames;
import dev.weir.processor.read.source.JavaTypes;
import dev.weir.processor.read.source.Method;
import dev.weir.processor.read.source.Mirror;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Sorts the methods of a connector's interface into ports, functions and the rest. */
final class MethodParser {
  private static final Set<String> GENERATED = Set.of("builder", "close", "coordinator", "create");

  private final JavaTypes types;
  private final TypeElement type;
  private final Problems problems;

  final List<Method> methods;

  /** The methods that channels have claimed. */
  final Set<Method> functions = new HashSet<>();

  final List<PortDefinition> ports = new ArrayList<>();
  final Map<String, TypeMirror> items = new HashMap<>();

  /** The abstract methods that are not functions. */
  final List<Method> others = new ArrayList<>();

  MethodParser(JavaTypes types, TypeElement type, Problems problems) {
    this.types = types;
    this.type = type;
    this.problems = problems;
    this.methods = types.methodsOf(type, method -> true);
  }

  /** Reads the methods that are left once the channels have claimed their functions. */
  void readPorts(Collection<String> parameters, Set<String> doubtful) {
    for (Method method : methods) {
      try {
        readPort(method, parameters);
      } catch (Mistake mistake) {
        problems.add(mistake);
        doubtful.add(method.name());
      }
    }
  }

  private void readPort(Method method, Collection<String> parameters) {
    Mirror size = Mirror.find(method.element(), "Size");
    if (!method.is(Modifier.ABSTRACT) || functions.contains(method)) {
      requireNoSize(size);
      requireFreeName(method);
      return;
    }
    types.requireResolved(method);
    if (isImplementedAnyway(method)) {
      requireNoSize(size);
      others.add(method);
      return;
    }
    requireFreeName(method);
    if (!isPort(method) || method.arity() > 0 || method.isGeneric()) {
      throw method.mistake("port", whyNoPort(method));
    }
    TypeMirror listed = PortType.listed(method.type().getReturnType());
    Expression length = null;
    if (listed == null) {
      requireNoSize(size);
    } else if (size == null) {
      throw method.mistake(
          "port", "is a list of ports without a length; add @Size, as in @Size(\"n\")");
    } else {
      length =
          Members.size(
              size.string("value"), Declared.memberOf(type, size.site("value")), parameters);
    }
    PortType port = Objects.requireNonNull(portType(method));
    ports.add(new PortDefinition(method.name(), port.kind(), length, method.site()));
    items.put(method.name(), port.item());
    others.add(method);
  }

  boolean isPort(Method method) {
    return portType(method) != null;
  }

  private @Nullable PortType portType(Method method) {
    TypeMirror result = method.type().getReturnType();
    return PortType.of(
        Objects.requireNonNullElse(PortType.listed(result), result), types, method.site());
  }

  private String whyNoPort(Method method) {
    if (ChannelParser.ON_METHOD.stream()
        .anyMatch(kind -> Mirror.isPresent(method.element(), kind))) {
      return "is no port, and channels are not inherited; bring its connector in with @Use";
    }
    return isPort(method)
        ? "is no port, since it has parameters or type variables; remove them"
        : "is no port; make it return a WritePort, a TakePort, a BroadcastPort or a List of them, mark it"
            + " @Stage, @Filter, @Transform or @Partition, or give it a body";
  }

  private static void requireNoSize(@Nullable Mirror size) {
    if (size != null) {
      throw new Mistake(size.site(), "misplaced", PlacementValidator.SIZE);
    }
  }

  /** Returns whether the generated class has this abstract method in any case. */
  private static boolean isImplementedAnyway(Method method) {
    TypeMirror result = method.type().getReturnType();
    if (method.isGeneric()) {
      return false;
    }
    return switch (method.name() + "/" + method.arity()) {
      case "close/0" -> result.getKind() == TypeKind.VOID;
      case "coordinator/0" -> JavaTypes.is(result, "dev.weir.Coordinator");
      case "toString/0", "hashCode/0" -> true;
      case "equals/1" -> JavaTypes.is(method.type().getParameterTypes().get(0), "java.lang.Object");
      default -> false;
    };
  }

  static void requireFreeName(Method method) {
    boolean inherited = !method.is(Modifier.STATIC) && !method.is(Modifier.PRIVATE);
    if (inherited
        && method.arity() == 0
        && (GENERATED.contains(method.name())
            || JavaNames.OBJECT_METHODS.contains(method.name()))) {
      throw method.mistake("reserved", "is a method of the generated class; rename it");
    }
  }
}
