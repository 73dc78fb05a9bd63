package dev.weir.processor.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import org.jspecify.annotations.Nullable;

/** One of Weir's annotations as it was written, taken out of its container if it was repeated. */
final class Mirror {
  static final String PACKAGE = "dev.weir.annotations.";

  /** What javac gives in place of a value that it could not resolve. */
  private static final String UNRESOLVED = "<error>";

  /** Compilers list members in different orders, so quotations use this one. */
  private static final List<String> MEMBERS =
      List.of(
          "value from to capacity capacityOf tokens tokensOf initial name flows params split bind as each"
              .split(" "));

  private final Element element;
  private final String kind;
  private final int ordinal;
  private final AnnotationMirror outermost;
  private final Map<String, AnnotationValue> values;

  private Mirror(
      Element element, String kind, int ordinal, AnnotationMirror own, AnnotationMirror outermost) {
    this.element = element;
    this.kind = kind;
    this.ordinal = ordinal;
    this.outermost = outermost;
    this.values = valuesOf(own);
  }

  /** Returns the element's annotations with this simple name, in source order. */
  static List<Mirror> all(Element element, String kind) {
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

  static @Nullable Mirror find(Element element, String kind) {
    List<Mirror> found = all(element, kind);
    return found.isEmpty() ? null : found.get(0);
  }

  static boolean isPresent(Element element, String kind) {
    return find(element, kind) != null;
  }

  private static Map<String, AnnotationValue> valuesOf(AnnotationMirror mirror) {
    Map<String, AnnotationValue> values = new HashMap<>();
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

  String kind() {
    return kind;
  }

  /** Returns how many annotations of the same kind come before this one on its element. */
  int ordinal() {
    return ordinal;
  }

  /** Returns the annotation as the compiler knows it: the container, for a repeated one. */
  AnnotationMirror outermost() {
    return outermost;
  }

  Site site() {
    return new Site(element, this, null, null, null);
  }

  Site site(String member) {
    return new Site(element, this, member, null, null);
  }

  boolean has(String member) {
    return values.containsKey(member);
  }

  String string(String member) {
    return value(member, String.class, "");
  }

  List<String> strings(String member) {
    return values(member, String.class);
  }

  <V> V value(String member, Class<V> type, V otherwise) {
    List<V> found = values(member, type);
    return found.isEmpty() ? otherwise : found.get(0);
  }

  <V> List<V> values(String member, Class<V> type) {
    List<V> found = new ArrayList<>();
    for (Object entry : entries(values.get(member))) {
      if (!type.isInstance(entry) || entry.equals(UNRESOLVED)) {
        throw new MissingTypeException(
            "what \"" + member + "\" of @" + kind + " names", site(member));
      }
      found.add(type.cast(entry));
    }
    return found;
  }

  /** Returns every word in the annotation's strings: the nodes that it may have meant. */
  Set<String> words() {
    Set<String> words = new HashSet<>();
    for (AnnotationValue value : values.values()) {
      entries(value).forEach(entry -> words.addAll(Names.words(entry.toString())));
    }
    return words;
  }

  String quote() {
    if (values.isEmpty()) {
      return "@" + kind;
    }
    boolean bare = values.size() == 1 && has("value");
    return MEMBERS.stream()
        .filter(this::has)
        .map(member -> (bare ? "" : member + " = ") + quoteMember(member))
        .collect(Collectors.joining(", ", "@" + kind + "(", ")"));
  }

  private String quoteMember(String member) {
    List<String> texts = entries(values.get(member)).stream().map(Mirror::quoteEntry).toList();
    return texts.size() == 1 ? texts.get(0) : "{" + String.join(", ", texts) + "}";
  }

  private static String quoteEntry(Object entry) {
    if (entry instanceof DeclaredType type) {
      return type.asElement().getSimpleName() + ".class";
    }
    return entry instanceof String text ? Names.quote(text) : entry.toString();
  }
}
