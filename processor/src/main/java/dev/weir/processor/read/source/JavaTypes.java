package dev.weir.processor.read.source;

import dev.weir.planner.declare.Site;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.PrimitiveType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.WildcardType;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import org.jspecify.annotations.Nullable;

/** Questions about Java types that the compiler's own utilities leave open. */
public final class JavaTypes {
  private final Types types;
  private final Elements elements;
  private final TypeMirror object;
  private final @Nullable TypeElement token;

  public JavaTypes(ProcessingEnvironment environment) {
    types = environment.getTypeUtils();
    elements = environment.getElementUtils();
    object = elements.getTypeElement("java.lang.Object").asType();
    token = elements.getTypeElement("dev.weir.Token");
  }

  public static boolean is(TypeMirror type, String qualifiedName) {
    return type.getKind() == TypeKind.DECLARED
        && elementOf(type).getQualifiedName().contentEquals(qualifiedName);
  }

  public static TypeElement elementOf(TypeMirror declared) {
    return (TypeElement) ((DeclaredType) declared).asElement();
  }

  /** Returns the types that one is written with: its arguments, component or bound. */
  public static List<TypeMirror> partsOf(TypeMirror type) {
    return switch (type.getKind()) {
      case DECLARED -> {
        List<TypeMirror> parts = new ArrayList<>(((DeclaredType) type).getTypeArguments());
        TypeMirror outer = ((DeclaredType) type).getEnclosingType();
        if (outer.getKind() == TypeKind.DECLARED && !isStatic(elementOf(type))) {
          parts.add(outer);
        }
        yield parts;
      }
      case ARRAY -> List.of(((ArrayType) type).getComponentType());
      case WILDCARD ->
          Stream.of(((WildcardType) type).getExtendsBound(), ((WildcardType) type).getSuperBound())
              .filter(Objects::nonNull)
              .toList();
      default -> List.of();
    };
  }

  private static boolean isStatic(TypeElement type) {
    return type.getKind() != ElementKind.CLASS
        || type.getNestingKind() == NestingKind.TOP_LEVEL
        || type.getModifiers().contains(Modifier.STATIC);
  }

  /** Returns a type and all the types that it is written with, at any depth. */
  public static Stream<TypeMirror> mentionedIn(TypeMirror type) {
    return Stream.concat(Stream.of(type), partsOf(type).stream().flatMap(JavaTypes::mentionedIn));
  }

  /** Returns the type as source would have it, without annotations. */
  public static String describe(TypeMirror type, boolean qualified) {
    List<String> parts = partsOf(type).stream().map(part -> describe(part, qualified)).toList();
    return switch (type.getKind()) {
      case DECLARED -> {
        TypeElement element = elementOf(type);
        int count = ((DeclaredType) type).getTypeArguments().size();
        String name = (qualified ? element.getQualifiedName() : element.getSimpleName()).toString();
        if (count < parts.size() && parts.get(count).contains("<")) {
          name = parts.get(count) + "." + element.getSimpleName();
        }
        yield count == 0 ? name : name + "<" + String.join(", ", parts.subList(0, count)) + ">";
      }
      case ARRAY -> parts.get(0) + "[]";
      case WILDCARD -> {
        String relation = ((WildcardType) type).getSuperBound() == null ? "extends " : "super ";
        yield parts.isEmpty() ? "?" : "? " + relation + parts.get(0);
      }
      case TYPEVAR -> ((TypeVariable) type).asElement().getSimpleName().toString();
      default -> type.toString();
    };
  }

  /** Returns the type of tokens, and so proves that the runtime is there. */
  public TypeMirror token(Site site) {
    if (token == null) {
      throw new MissingTypeException("dev.weir.Token of weir-runtime", site);
    }
    return token.asType();
  }

  /** Returns {@code dev.weir.Failed}. */
  public TypeElement failed(Site site) {
    TypeElement failed = elements.getTypeElement("dev.weir.Failed");
    if (failed == null) {
      throw new MissingTypeException("dev.weir.Failed of weir-runtime", site);
    }
    return failed;
  }

  public TypeElement list() {
    return elements.getTypeElement("java.util.List");
  }

  public TypeMirror interruption() {
    return elements.getTypeElement("java.lang.InterruptedException").asType();
  }

  /** Returns what an {@code Iterable}, {@code Stream} or {@code Optional} holds; else null. */
  public @Nullable TypeMirror heldBy(TypeMirror type) {
    for (TypeMirror supertype : hierarchy(type)) {
      if (Stream.of("java.lang.Iterable", "java.util.stream.Stream", "java.util.Optional")
          .anyMatch(name -> is(supertype, name))) {
        TypeMirror held = partsOf(supertype).isEmpty() ? object : partsOf(supertype).get(0);
        return held.getKind() == TypeKind.WILDCARD
            ? Objects.requireNonNullElse(((WildcardType) held).getExtendsBound(), object)
            : held;
      }
    }
    return null;
  }

  public TypeMirror object() {
    return object;
  }

  public TypeMirror boxed(TypeMirror type) {
    return type.getKind().isPrimitive() ? types.boxedClass((PrimitiveType) type).asType() : type;
  }

  public TypeMirror erasure(TypeMirror type) {
    return types.erasure(type);
  }

  public boolean isAssignable(TypeMirror from, TypeMirror to) {
    return types.isAssignable(from, to);
  }

  public boolean isSubtype(TypeMirror type, TypeMirror supertype) {
    return types.isSubtype(type, supertype);
  }

  public boolean isSame(TypeMirror a, TypeMirror b) {
    return types.isSameType(a, b);
  }

  public boolean isChecked(TypeMirror thrown) {
    return Stream.of("java.lang.RuntimeException", "java.lang.Error")
        .noneMatch(name -> isAssignable(thrown, elements.getTypeElement(name).asType()));
  }

  public boolean isDeprecated(Element element) {
    return elements.isDeprecated(element);
  }

  public boolean isInNamedModule(Element element) {
    ModuleElement module = elements.getModuleOf(element);
    return module != null && !module.isUnnamed();
  }

  public PackageElement packageOf(Element element) {
    return elements.getPackageOf(element);
  }

  /** Returns the type with each variable replaced as the function says. */
  public TypeMirror substitute(TypeMirror type, Function<TypeVariable, TypeMirror> replacement) {
    if (mentionedIn(type).noneMatch(part -> part.getKind() == TypeKind.TYPEVAR)) {
      return type;
    }
    List<TypeMirror> parts = partsOf(type).stream().map(p -> substitute(p, replacement)).toList();
    return switch (type.getKind()) {
      case TYPEVAR -> replacement.apply((TypeVariable) type);
      case ARRAY -> types.getArrayType(parts.get(0));
      case WILDCARD ->
          ((WildcardType) type).getSuperBound() == null
              ? types.getWildcardType(parts.get(0), null)
              : types.getWildcardType(null, parts.get(0));
      default -> {
        int count = ((DeclaredType) type).getTypeArguments().size();
        TypeMirror[] arguments = parts.subList(0, count).toArray(TypeMirror[]::new);
        yield count == parts.size()
            ? types.getDeclaredType(elementOf(type), arguments)
            : types.getDeclaredType((DeclaredType) parts.get(count), elementOf(type), arguments);
      }
    };
  }

  /** Returns the type and its supertypes: classes, nearest first, then interfaces by name. */
  public List<TypeMirror> hierarchy(TypeMirror type) {
    Map<String, TypeMirror> found = new LinkedHashMap<>();
    Deque<TypeMirror> pending = new ArrayDeque<>(List.of(type));
    while (!pending.isEmpty()) {
      TypeMirror next = pending.remove();
      if (found.putIfAbsent(describe(next, true), next) != null) {
        continue;
      }
      if (next.getKind() == TypeKind.TYPEVAR) {
        pending.addAll(((TypeParameterElement) ((TypeVariable) next).asElement()).getBounds());
      } else if (next.getKind() == TypeKind.DECLARED) {
        types.directSupertypes(next).stream()
            .sorted(Comparator.comparing(supertype -> describe(supertype, true)))
            .forEach(pending::add);
      }
    }
    List<TypeMirror> all = new ArrayList<>(found.values());
    all.subList(1, all.size()).sort(Comparator.comparing(JavaTypes::isInterfaceOrObject));
    return all;
  }

  private static boolean isInterfaceOrObject(TypeMirror type) {
    return type.getKind() == TypeKind.DECLARED
        && (elementOf(type).getKind().isInterface() || is(type, "java.lang.Object"));
  }

  /**
   * Returns the wanted methods that a type declares or inherits from anything but Object, sorted by
   * signature, since compilers list them in different orders.
   */
  public List<Method> methodsOf(TypeElement type, Predicate<ExecutableElement> wanted) {
    Map<String, Method> methods = new TreeMap<>();
    for (TypeMirror supertype : hierarchy(type.asType())) {
      if (supertype.getKind() != TypeKind.DECLARED || is(supertype, "java.lang.Object")) {
        continue;
      }
      TypeElement owner = elementOf(supertype);
      for (ExecutableElement element : ElementFilter.methodsIn(owner.getEnclosedElements())) {
        Set<Modifier> modifiers = element.getModifiers();
        boolean inheritable =
            !modifiers.contains(Modifier.PRIVATE) && !modifiers.contains(Modifier.STATIC);
        if (wanted.test(element) && (owner.equals(type) || inheritable)) {
          TypeMirror member =
              owner.equals(type)
                  ? element.asType()
                  : types.asMemberOf((DeclaredType) type.asType(), element);
          Method method = new Method(element, (ExecutableType) member, type);
          methods.merge(signature(method), method, this::moreSpecific);
        }
      }
    }
    return List.copyOf(methods.values());
  }

  private String signature(Method method) {
    return method.type().getParameterTypes().stream()
        .map(parameter -> describe(erasure(parameter), true))
        .collect(Collectors.joining(",", method.name() + "(", ")"));
  }

  private Method moreSpecific(Method a, Method b) {
    TypeMirror ownerA = erasure(a.owner().asType());
    TypeMirror ownerB = erasure(b.owner().asType());
    if (types.isSubtype(ownerA, ownerB) || types.isSubtype(ownerB, ownerA)) {
      return types.isSubtype(ownerA, ownerB) ? a : b;
    }
    return types.isSubtype(a.type().getReturnType(), b.type().getReturnType()) ? a : b;
  }

  /** Throws {@link MissingTypeException} unless the type's supertypes and bounds all exist. */
  public void requireResolved(TypeElement type, Site site) {

    requireBounds(type.getTypeParameters(), site);
    requireResolved(type.asType(), site);
  }

  public void requireResolved(Method method) {
    requireBounds(method.element().getTypeParameters(), method.site());
    requireResolved(method.type().getReturnType(), method.site());
    method.type().getParameterTypes().forEach(type -> requireResolved(type, method.site()));
    method.type().getThrownTypes().forEach(type -> requireResolved(type, method.site()));
  }

  private void requireBounds(List<? extends TypeParameterElement> variables, Site site) {
    variables.forEach(v -> v.getBounds().forEach(bound -> requireResolved(bound, site)));
  }

  public void requireResolved(TypeMirror type, Site site) {
    for (TypeMirror part : mentionedIn(type).flatMap(p -> ancestry(p).stream()).toList()) {
      if (part.getKind() == TypeKind.ERROR) {
        throw new MissingTypeException(describeMissing(part), site);
      }
    }
  }

  private String describeMissing(TypeMirror type) {
    if (token == null) {
      return "weir-runtime";
    }
    // Java 17's javac forgets the name of a missing type that has arguments.
    return type.toString().equals("<any>")
        ? "a generic type that is named here"
        : "the type " + type;
  }

  /** Unlike {@link #hierarchy}, this keeps the supertypes that the compiler could not find. */
  private static List<TypeMirror> ancestry(TypeMirror type) {
    List<TypeMirror> found = new ArrayList<>(List.of(type));
    Set<TypeElement> seen = new HashSet<>();
    for (int i = 0; i < found.size(); i++) {
      TypeMirror next = found.get(i);
      if (next.getKind() == TypeKind.DECLARED && seen.add(elementOf(next))) {
        found.add(elementOf(next).getSuperclass());
        found.addAll(elementOf(next).getInterfaces());
      }
    }
    return found;
  }

  /** Returns a class in the type that code in the package can't name, if there is one. */
  public @Nullable TypeElement hiddenIn(TypeMirror type, PackageElement from) {
    return mentionedIn(type)
        .filter(part -> part.getKind() == TypeKind.DECLARED)
        .map(JavaTypes::elementOf)
        .filter(element -> !isVisible(element, from))
        .findFirst()
        .orElse(null);
  }

  private boolean isVisible(TypeElement type, PackageElement from) {
    for (Element e = type; e instanceof TypeElement; e = e.getEnclosingElement()) {
      if (!allows(e, from)) {
        return false;
      }
    }
    return isExported(packageOf(type), from);
  }

  /** Returns whether the element's own modifiers let code in the package use it. */
  public boolean allows(Element element, PackageElement from) {
    Set<Modifier> modifiers = element.getModifiers();
    return modifiers.contains(Modifier.PUBLIC)
        || (!modifiers.contains(Modifier.PRIVATE) && isSamePackage(packageOf(element), from));
  }

  private static boolean isSamePackage(PackageElement a, PackageElement b) {
    return a.getQualifiedName().contentEquals(b.getQualifiedName());
  }

  private boolean isExported(PackageElement owner, PackageElement from) {
    ModuleElement module = elements.getModuleOf(owner);
    ModuleElement reader = elements.getModuleOf(from);
    if (module == null || module.isUnnamed() || module.equals(reader)) {
      return true;
    }
    return ElementFilter.exportsIn(module.getDirectives()).stream()
        .filter(export -> isSamePackage(export.getPackage(), owner))
        .anyMatch(e -> e.getTargetModules() == null || e.getTargetModules().contains(reader));
  }
}
