package dev.weir.processor.read;

import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ExecutableType;

/** A method, with its signature as a member of the type that it was found in. */
record Method(ExecutableElement element, ExecutableType type, TypeElement foundIn) {
  String name() {
    return element.getSimpleName().toString();
  }

  TypeElement owner() {
    return site().owner();
  }

  boolean is(Modifier modifier) {
    return element.getModifiers().contains(modifier);
  }

  boolean isGeneric() {
    return !element.getTypeParameters().isEmpty();
  }

  int arity() {
    return element.getParameters().size();
  }

  Site site() {
    return Site.of(element).memberOf(foundIn);
  }

  /** Returns an error on this method, whose message begins with its name. */
  Mistake mistake(String tag, String complaint) {
    return new Mistake(site(), tag, name() + "() " + complaint);
  }
}
