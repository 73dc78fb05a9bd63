package dev.weir.processor.read.types;

import dev.weir.planner.declare.Site;
import dev.weir.processor.read.source.JavaTypes;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import org.jspecify.annotations.Nullable;

/**
 * The type variables that are inferred for one {@code @Use}, or for one use of a generic method.
 */
public final class TypeScope {
  /** A type variable whose value is to be found. */
  static final class Variable {
    final TypeParameterElement element;
    final TypeScope scope;
    @Nullable TypeMirror value;

    private Variable(TypeParameterElement element, TypeScope scope) {
      this.element = element;
      this.scope = scope;
    }
  }

  private final JavaTypes types;
  private final @Nullable TypeScope parent;
  private final Map<String, Variable> variables = new LinkedHashMap<>();

  /** Where the variables get their values: the {@code @Use}, or the method's annotation. */
  public final Site site;

  TypeScope(
      JavaTypes types,
      @Nullable TypeScope parent,
      List<? extends TypeParameterElement> parameters,
      Site site) {
    this.types = types;
    this.parent = parent;
    this.site = site;
    parameters.forEach(p -> variables.put(p.getSimpleName().toString(), new Variable(p, this)));
  }

  Collection<Variable> variables() {
    return variables.values();
  }

  /** Returns null for anything else, such as a variable of the connector being read. */
  private @Nullable Variable variable(TypeMirror type) {
    if (type.getKind() != TypeKind.TYPEVAR) {
      return null;
    }
    Variable own = variables.get(((TypeVariable) type).asElement().getSimpleName().toString());
    return own != null || parent == null ? own : parent.variable(type);
  }

  List<Variable> variablesIn(TypeMirror type) {
    return JavaTypes.mentionedIn(type)
        .map(this::variable)
        .filter(Objects::nonNull)
        .distinct()
        .toList();
  }

  /** Returns the type with the values found so far in place of its variables. */
  public TypeMirror resolve(TypeMirror type) {
    return types.substitute(
        type,
        declared -> {
          Variable variable = variable(declared);
          return variable == null || variable.value == null ? declared : variable.value;
        });
  }
}
