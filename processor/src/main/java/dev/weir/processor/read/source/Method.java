package dev.weir.processor.read.source;

import dev.weir.planner.declare.MethodDefinition;
import dev.weir.planner.declare.Mistake;
import dev.weir.planner.declare.Site;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;

/** A method, with its signature as a member of the type that it was found in. */
public record Method(ExecutableElement element, ExecutableType type, TypeElement foundIn)
    implements MethodDefinition {
  @Override
  public String name() {
    return element.getSimpleName().toString();
  }

  public TypeElement owner() {
    return Declared.of(element).owner();
  }

  public boolean is(Modifier modifier) {
    return element.getModifiers().contains(modifier);
  }

  @Override
  public boolean isGeneric() {
    return !element.getTypeParameters().isEmpty();
  }

  @Override
  public boolean isVoid() {
    return type.getReturnType().getKind() == TypeKind.VOID;
  }

  @Override
  public int arity() {
    return element.getParameters().size();
  }

  @Override
  public Site site() {
    return Declared.memberOf(foundIn, Declared.site(element));
  }

  /** Returns an error on this method, whose message begins with its name. */
  public Mistake mistake(String tag, String complaint) {
    return new Mistake(site(), tag, name() + "() " + complaint);
  }
}
