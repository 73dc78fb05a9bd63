package dev.weir.processor.read;

import dev.weir.planner.graph.Place;
import java.util.Objects;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/**
 * A place in the source: an element, or an annotation on it, or one member of that annotation.
 *
 * @param heir the connector or component that inherits the element, if it is not its own
 * @param use the {@code @Use} through which the connector being read reaches this place
 */
record Site(
    Element element,
    @Nullable Mirror annotation,
    @Nullable String member,
    @Nullable TypeElement heir,
    @Nullable Site use)
    implements Place {
  static Site of(Element element) {
    return new Site(element, null, null, null, null);
  }

  /** Returns this place as seen through a {@code @Use}. */
  Site within(@Nullable Site outer) {
    return new Site(element, annotation, member, heir, outer);
  }

  /** Returns this place as a member of a type, which may have inherited it. */
  Site memberOf(TypeElement type) {
    return owner().equals(type) ? this : new Site(element, annotation, member, type, use);
  }

  /** Returns the place in the connector being read that leads here. */
  Site outermost() {
    return use == null ? this : use.outermost();
  }

  int depth() {
    return use == null ? 0 : use.depth() + 1;
  }

  /** Returns the class or interface that holds this place. */
  TypeElement owner() {
    Element owner = element;
    while (!(owner instanceof TypeElement type)) {
      owner = Objects.requireNonNull(owner.getEnclosingElement());
    }
    return type;
  }

  /** Returns a text that tells this place from others, and lasts from one round to the next. */
  String id() {
    String id = Objects.requireNonNullElse(heir, owner()).getQualifiedName() + " " + element;
    return annotation == null ? id : id + "@" + annotation.kind() + annotation.ordinal() + member;
  }

  @Override
  public String quote() {
    if (annotation != null) {
      return annotation.quote();
    }
    return element.getSimpleName() + (element instanceof ExecutableElement ? "()" : "");
  }
}
