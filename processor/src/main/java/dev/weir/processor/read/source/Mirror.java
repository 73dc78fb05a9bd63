package dev.weir.processor.read.source;

import dev.weir.planner.declare.Annotation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** One of Weir's annotations as the compiler has it. */
public final class Mirror extends Annotation {
  public static final String PACKAGE = "dev.weir.annotations.";

  /** What javac gives in place of a value that it could not resolve. */
  private static final String UNRESOLVED = "<error>";

  /** Compilers list members in different orders, so quotations use this one. */
  private static final List<String> MEMBERS =
      List.of(
          ("value from to threads threadsOf capacity capacityOf tokens tokensOf initial delay ordered key"
                  + " many errors permits permitsOf per size sizeOf within name flows params split bind as each")
              .split(" "));

  private final AnnotationMirror own;
  private final AnnotationMirror outermost;

  private Mirror(
      Element element, String kind, int ordinal, AnnotationMirror own, AnnotationMirror outermost) {
    super(Declared.of(element), kind, ordinal, membersOf(own));
    this.own = own;
    this.outermost = outermost;
  }

  /** Returns the element's annotations with this simple name, in source order. */
  public static List<Mirror> all(Element element, String kind) {
    List<Mirror> found = new ArrayList<>();
    for (AnnotationMirror mirror : element.getAnnotationMirrors()) {
      var name = ((TypeElement) mirror.getAnnotationType().asElement()).getQualifiedName();
      if (name.contentEquals(PACKAGE + kind)) {
        found.add(new Mirror(element, kind, found.size(), mirror, mirror));
      } else if (name.contentEquals(PACKAGE + kind + ".List")) {
        for (Object entry : entries(valuesOf(mirror).get("value"))) {
          if (entry instanceof AnnotationMirror repeated) {
            found.add(new Mirror(element, kind, found.size(), repeated, mirror));
          }
        }
      }
    }
    return found;
  }

  public static @Nullable Mirror find(Element element, String kind) {
    List<Mirror> found = all(element, kind);
    return found.isEmpty() ? null : found.get(0);
  }

  public static boolean isPresent(Element element, String kind) {
    return find(element, kind) != null;
  }

  private static Map<String, AnnotationValue> valuesOf(AnnotationMirror mirror) {
    Map<String, AnnotationValue> values = new TreeMap<>();
    mirror.getElementValues().forEach((k, v) -> values.put(k.getSimpleName().toString(), v));
    return values;
  }

  private static List<Object> entries(@Nullable AnnotationValue value) {
    if (value == null) {
      return List.of();
    }
    Object content = Objects.requireNonNullElse(value.getValue(), UNRESOLVED);
    if (content instanceof List<?> list) {
      return list.stream().flatMap(entry -> entries((AnnotationValue) entry).stream()).toList();
    }
    return List.of(content);
  }

  private static Map<String, List<Object>> membersOf(AnnotationMirror mirror) {
    Map<String, List<Object>> members = new LinkedHashMap<>();
    valuesOf(mirror).entrySet().stream()
        .sorted(Comparator.comparing(member -> MEMBERS.indexOf(member.getKey())))
        .forEach(
            member ->
                members.put(
                    member.getKey(),
                    entries(member.getValue()).stream().map(Mirror::plain).toList()));
    return members;
  }

  private static Object plain(Object entry) {
    return entry instanceof DeclaredType type
        ? new ClassLiteral(type.asElement().getSimpleName().toString())
        : entry;
  }

  /** Returns the annotation as the compiler knows it: the container, for a repeated one. */
  public AnnotationMirror outermost() {
    return outermost;
  }

  /** Returns the class that a member names. */
  public TypeMirror type(String member, TypeMirror otherwise) {
    List<TypeMirror> found = resolved(member, entries(valuesOf(own).get(member)), TypeMirror.class);
    return found.isEmpty() ? otherwise : found.get(0);
  }

  @Override
  protected <V> List<V> values(String member, Class<V> type) {
    return resolved(member, members().getOrDefault(member, List.of()), type);
  }

  private <V> List<V> resolved(String member, List<Object> entries, Class<V> type) {
    List<V> found = new ArrayList<>();
    for (Object entry : entries) {
      if (!type.isInstance(entry) || entry.equals(UNRESOLVED)) {
        throw new MissingTypeException(
            "what \"" + member + "\" of @" + kind() + " names", site(member));
      }
      found.add(type.cast(entry));
    }
    return found;
  }
}
