package dev.weir.processor.read.source;

import dev.weir.planner.declare.Definition;
import dev.weir.planner.declare.Holder;
import dev.weir.planner.declare.Site;
import java.util.Objects;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/**
 * A declaration as the compiler knows it.
 *
 * @param heir the connector or component that inherits the element, if it is not its own
 */
public record Declared(Element element, @Nullable TypeElement heir) implements Holder {
  public static Declared of(Element element) {
    return new Declared(element, null);
  }

  /** Returns the declaration that a place lies on. */
  public static Declared at(Site site) {
    return (Declared) site.holder();
  }

  /** Returns the place of a whole declaration. */
  public static Site site(Element element) {
    return Site.of(of(element));
  }

  /** Returns a place as a member of a type, which may have inherited it. */
  public static Site memberOf(TypeElement type, Site site) {
    Declared own = at(site);
    return own.owner().equals(type)
        ? site
        : new Site(new Declared(own.element, type), site.annotation(), site.member(), site.use());
  }

  /** Returns the interface or class of a definition. */
  public static TypeElement typeOf(Definition definition) {
    return ((Declared) definition.type()).owner();
  }

  /** Returns the class or interface that holds the element, or that it is. */
  public TypeElement owner() {
    Element owner = element;
    while (!(owner instanceof TypeElement type)) {
      owner = Objects.requireNonNull(owner.getEnclosingElement());
    }
    return type;
  }

  @Override
  public String ownerName() {
    return owner().getSimpleName().toString();
  }

  @Override
  public String qualifiedName() {
    return Objects.requireNonNullElse(heir, owner()).getQualifiedName().toString();
  }

  @Override
  public String id() {
    return qualifiedName() + " " + element;
  }

  @Override
  public String quote() {
    return element.getSimpleName() + (element instanceof ExecutableElement ? "()" : "");
  }
}
