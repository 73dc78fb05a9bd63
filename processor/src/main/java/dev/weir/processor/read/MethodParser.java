package dev.weir.processor.read;

import dev.weir.processor.read.Definition.PortDefinition;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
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
  private final List<Method> methods;
  private final Set<Method> functions = new HashSet<>();

  final List<PortDefinition> ports = new ArrayList<>();

  /** The abstract methods that are not functions. */
  final List<Method> others = new ArrayList<>();

  MethodParser(JavaTypes types, TypeElement type, Problems problems) {
    this.types = types;
    this.type = type;
    this.problems = problems;
    this.methods = types.methodsOf(type, method -> true);
  }

  /** Returns the interface's own methods that have the annotation. Channels are not inherited. */
  List<Method> annotated(String kind) {
    return methods.stream()
        .filter(method -> method.owner().equals(type))
        .filter(method -> Mirror.isPresent(method.element(), kind))
        .toList();
  }

  Method filter(Method method) {
    function(method);
    if (method.arity() != 1
        || !JavaTypes.is(types.boxed(method.type().getReturnType()), "java.lang.Boolean")) {
      throw method.mistake(
          "function", "can't be a filter; make it take one item and return boolean");
    }
    return method;
  }

  Method transform(Method method) {
    function(method);
    if (method.arity() == 0 || method.type().getReturnType().getKind() == TypeKind.VOID) {
      throw method.mistake(
          "function", "can't be a transform; make it take at least one item and return one");
    }
    return method;
  }

  /** Returns the method that gives a fifo's first item. */
  Method initial(String name, Site site) {
    List<Method> candidates = methods.stream().filter(method -> method.arity() == 0).toList();
    Method method = candidates.stream().filter(m -> m.name().equals(name)).findFirst().orElse(null);
    if (method == null) {
      throw new Mistake(
          site,
          "function",
          "%s has no method %s without parameters%s"
              .formatted(
                  type.getSimpleName(),
                  Names.quote(name),
                  Names.suggest(
                      name, candidates.stream().map(Method::name).toList(), "declare one")));
    }
    TypeMirror result = method.type().getReturnType();
    if (result.getKind() == TypeKind.VOID || (method.is(Modifier.ABSTRACT) && isPort(method))) {
      throw new Mistake(
          site, "function", name + "() gives no item; name a method that returns the first item");
    }
    function(method);
    return method;
  }

  private void function(Method method) {
    functions.add(method);
    types.requireResolved(method);
    if (method.is(Modifier.PRIVATE)) {
      throw method.mistake(
          "access", "is private, so the connector can't call it; remove \"private\"");
    }
    if (method.is(Modifier.ABSTRACT) && method.isGeneric()) {
      throw method.mistake(
          "function",
          "is abstract and generic, so no lambda can stand for it; move its type variables to the interface");
    }
    requireFreeName(method);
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
          new TextParser(
                  size.string("value"), size.site("value").memberOf(type), "size", parameters)
              .whole(TextParser::expression);
    }
    PortType port = Objects.requireNonNull(portType(method));
    ports.add(
        new PortDefinition(method.name(), port.direction(), port.item(), length, method.site()));
    others.add(method);
  }

  private boolean isPort(Method method) {
    return portType(method) != null;
  }

  private @Nullable PortType portType(Method method) {
    TypeMirror result = method.type().getReturnType();
    return PortType.of(
        Objects.requireNonNullElse(PortType.listed(result), result), types, method.site());
  }

  private String whyNoPort(Method method) {
    if (Mirror.isPresent(method.element(), "Filter")
        || Mirror.isPresent(method.element(), "Transform")) {
      return "is no port, and channels are not inherited; bring its connector in with @Use";
    }
    return isPort(method)
        ? "is no port, since it has parameters or type variables; remove them"
        : "is no port; make it return a WritePort, a TakePort or a List of either, mark it @Filter"
            + " or @Transform, or give it a body";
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

  private static void requireFreeName(Method method) {
    boolean inherited = !method.is(Modifier.STATIC) && !method.is(Modifier.PRIVATE);
    if (inherited
        && method.arity() == 0
        && (GENERATED.contains(method.name()) || Names.OBJECT_METHODS.contains(method.name()))) {
      throw method.mistake("reserved", "is a method of the generated class; rename it");
    }
  }
}
