package dev.weir.processor.read.types;

import java.util.List;
import javax.lang.model.type.TypeMirror;

/** A type as it is declared, with the scope in which its variables get their values. */
record Typed(TypeMirror type, TypeScope scope) {
  TypeMirror resolved() {
    return scope.resolve(type);
  }

  List<TypeScope.Variable> variables() {
    return scope.variablesIn(type);
  }
}
