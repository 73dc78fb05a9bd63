package dev.weir.processor.read;

import java.util.List;
import javax.lang.model.type.TypeMirror;

/**
 * A declaration where items of some type enter the graph, or must have some type.
 *
 * @param label what it is, for messages
 */
record Terminal(TypeMirror type, TypeScope scope, Site site, String label) {
  /** A terminal on a node of a flat graph. */
  record At(String node, Terminal terminal) {}

  TypeMirror resolved() {
    return scope.resolve(type);
  }

  List<TypeScope.Variable> variables() {
    return scope.variablesIn(type);
  }
}
