package dev.weir.processor.read.parse;

import dev.weir.planner.declare.Annotation;
import dev.weir.planner.declare.Mistake;
import dev.weir.planner.declare.Names;
import dev.weir.planner.declare.Site;
import dev.weir.processor.read.source.JavaTypes;
import dev.weir.processor.read.source.Method;
import dev.weir.processor.read.source.Mirror;
import java.util.List;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Finds the methods that a connector's channels call, and checks their signatures. */
final class FunctionParser {
  private final JavaTypes types;
  private final TypeElement type;
  private final MethodParser methods;

  FunctionParser(JavaTypes types, TypeElement type, MethodParser methods) {
    this.types = types;
    this.type = type;
    this.methods = methods;
  }

  /** Returns the interface's own methods that have the annotation. Channels are not inherited. */
  List<Method> annotated(String kind) {
    return methods.methods.stream()
        .filter(method -> method.owner().equals(type))
        .filter(method -> Mirror.isPresent(method.element(), kind))
        .toList();
  }

  /** Returns the method, if it can be the function of an annotation on it. */
  Method function(Annotation annotation, Method method) {
    function(method);
    return switch (annotation.kind()) {
      case "Filter" -> filter(method);
      case "Partition" -> partition(annotation, method);
      case "Stage" -> stage(annotation, method);
      default -> transform(method);
    };
  }

  /** Returns the method that a channel's annotation names, if it names one. */
  @Nullable Method helper(Annotation annotation, @Nullable Method function) {
    String member = function == null ? "initial" : "key";
    String name = annotation.string(member);
    if (name.isEmpty()) {
      return null;
    }
    Site site = annotation.site(member);
    return function == null ? initial(name, site) : key(name, function, site);
  }

  private Method partition(Annotation annotation, Method method) {
    if (method.arity() != 1
        || !JavaTypes.is(types.boxed(method.type().getReturnType()), "java.lang.Integer")) {
      throw new Mistake(
          annotation.site(),
          "function",
          method.name() + "() can't be a partition; make it take one item and return int");
    }
    return method;
  }

  private Method stage(Annotation annotation, Method method) {
    if (method.arity() != 1) {
      throw new Mistake(
          annotation.site(),
          "function",
          method.name()
              + "() can't be a stage; make it take one item"
              + (method.arity() > 1 ? ", and join several with a @Transform before it" : ""));
    }
    TypeMirror result = method.type().getReturnType();
    if (annotation.value("many", Boolean.class, false) && types.heldBy(result) == null) {
      throw new Mistake(
          annotation.site("many"),
          "stage",
          "%s() returns %s, which a stage can't split; return an Iterable, a Stream or an Optional, or remove \"many\""
              .formatted(method.name(), JavaTypes.describe(result, false)));
    }
    return method;
  }

  /** Returns the method that gives the key of a stage's item. */
  private Method key(String name, Method stage, Site site) {
    List<Method> candidates =
        methods.methods.stream().filter(method -> method.arity() == 1).toList();
    List<Method> named = candidates.stream().filter(m -> m.name().equals(name)).toList();
    if (named.isEmpty()) {
      // An abstract one with other parameters needs no second error, for being no port.
      methods.methods.stream()
          .filter(m -> m.name().equals(name) && m.arity() > 1)
          .forEach(methods.functions::add);
      throw new Mistake(
          site,
          "function",
          "%s has no method %s with one parameter%s"
              .formatted(
                  type.getSimpleName(),
                  Names.quote(name),
                  Names.suggest(
                      name,
                      candidates.stream().map(Method::name).toList(),
                      "declare one that takes the item and returns its key")));
    }
    Method key = named.size() == 1 ? named.get(0) : overload(named, stage, site);
    function(key);
    TypeKind result = key.type().getReturnType().getKind();
    if (result == TypeKind.VOID || result == TypeKind.ARRAY) {
      throw new Mistake(
          site,
          "function",
          result == TypeKind.VOID
              ? name + "() gives no key; make it return one"
              : name
                  + "() returns an array, which equals only itself; return a List or a String as the key");
    }
    if (key.equals(stage)) {
      throw new Mistake(
          site,
          "function",
          name + "() is the stage itself; name another method, which gives the key");
    }
    return key;
  }

  private Method overload(List<Method> keys, Method stage, Site site) {
    TypeMirror item = itemOf(stage);
    return keys.stream()
        .filter(key -> types.isSame(itemOf(key), item))
        .findFirst()
        .orElseThrow(
            () ->
                new Mistake(
                    site,
                    "function",
                    "several methods are named %s, and none takes %s; give the key a name of its own"
                        .formatted(
                            Names.quote(keys.get(0).name()), JavaTypes.describe(item, false))));
  }

  private TypeMirror itemOf(Method method) {
    return types.erasure(types.boxed(method.type().getParameterTypes().get(0)));
  }

  private Method filter(Method method) {
    if (method.arity() != 1
        || !JavaTypes.is(types.boxed(method.type().getReturnType()), "java.lang.Boolean")) {
      throw method.mistake(
          "function", "can't be a filter; make it take one item and return boolean");
    }
    return method;
  }

  private Method transform(Method method) {
    if (method.arity() == 0 || method.type().getReturnType().getKind() == TypeKind.VOID) {
      throw method.mistake(
          "function", "can't be a transform; make it take at least one item and return one");
    }
    return method;
  }

  /** Returns the method that gives a fifo's first item. */
  private Method initial(String name, Site site) {
    List<Method> candidates =
        methods.methods.stream().filter(method -> method.arity() == 0).toList();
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
    if (result.getKind() == TypeKind.VOID
        || (method.is(Modifier.ABSTRACT) && methods.isPort(method))) {
      throw new Mistake(
          site, "function", name + "() gives no item; name a method that returns the first item");
    }
    function(method);
    return method;
  }

  private void function(Method method) {
    methods.functions.add(method);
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
    MethodParser.requireFreeName(method);
  }
}
