package dev.weir.processor.read.api;

import dev.weir.processor.read.source.JavaTypes;
import java.util.Set;
import java.util.TreeSet;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;

/**
 * Foresees which of javac's warnings the user's declarations will cause where generated code
 * repeats them. The user can't suppress them there, so in doubt it names a warning.
 */
final class LintCollector {
  private final JavaTypes types;
  private final Set<String> keys = new TreeSet<>();

  LintCollector(JavaTypes types, TypeElement connector) {
    this.types = types;
    // The class's API has Weir's types and the components, which a module need not hand on.
    if (connector.getModifiers().contains(Modifier.PUBLIC) && types.isInNamedModule(connector)) {
      keys.add("exports");
    }
  }

  /** Returns the warnings by their keys in {@code SuppressWarnings}. */
  Set<String> keys() {
    return keys;
  }

  /** Notes a type that generated code writes out. */
  void written(TypeMirror type) {
    for (TypeMirror part : JavaTypes.mentionedIn(type).toList()) {
      if (part.getKind() != TypeKind.DECLARED) {
        continue;
      }
      TypeElement element = JavaTypes.elementOf(part);
      if (((DeclaredType) part).getTypeArguments().size() < element.getTypeParameters().size()) {
        keys.add("rawtypes");
        keys.add("unchecked");
      }
      for (Element e = element; e instanceof TypeElement; e = e.getEnclosingElement()) {
        used(e);
      }
    }
  }

  /** Notes an interface that generated code implements. */
  void implemented(TypeElement type) {
    for (TypeMirror supertype : types.hierarchy(type.asType())) {
      if (JavaTypes.is(supertype, "java.io.Serializable")) {
        keys.add("serial");
      }
      TypeElement owner = JavaTypes.elementOf(supertype);
      if (owner.getKind().isInterface()) {
        ElementFilter.methodsIn(owner.getEnclosedElements()).forEach(this::inherited);
      }
    }
  }

  private void inherited(ExecutableElement method) {
    // Even a default method may be overridden, where a subinterface makes it abstract again.
    used(method);
    if (!method.getModifiers().contains(Modifier.ABSTRACT)) {
      return;
    }
    // The implementation takes an array for varargs, and has no hashCode to go with an equals.
    if (method.isVarArgs() || method.getSimpleName().contentEquals("equals")) {
      keys.add("overrides");
    }
    // The implementation is never generic, so it can match only the method's erasure.
    if (!method.getTypeParameters().isEmpty()) {
      keys.add("unchecked");
    }
  }

  /** Notes a method or class that generated code refers to. */
  void used(Element element) {
    if (types.isDeprecated(element)) {
      Deprecated annotation = element.getAnnotation(Deprecated.class);
      keys.add(annotation != null && annotation.forRemoval() ? "removal" : "deprecation");
    }
  }
}
