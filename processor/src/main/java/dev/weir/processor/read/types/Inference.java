package dev.weir.processor.read.types;

import dev.weir.processor.read.source.JavaTypes;
import dev.weir.processor.read.types.TypeScope.Variable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.lang.model.element.PackageElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/**
 * Finds values for the type variables of parts, components and generic methods.
 *
 * <p>A variable's candidates come from the types that arrive, then from the types that its results
 * must have, then from its bound. It takes the first that satisfies its constraints, and when it
 * changes, the variables that share a constraint with it choose again. Whatever is chosen, the
 * caller checks every constraint afterwards, so a poor choice can't let a wrong item through.
 */
final class Inference {
  /**
   * The source's type must be assignable to the sink's.
   *
   * @param isBound whether the sink is a variable's bound, which a raw type does not satisfy
   */
  record Constraint(Typed source, Typed sink, boolean isBound) {}

  /** Ends the search for a type that would grow forever, such as a list of itself. */
  private static final int MOST_CHANGES = 16;

  /** A variable's constraints, by the role that it has in them. */
  private static final class Roles {
    final List<Constraint> arrivals = new ArrayList<>();
    final List<Constraint> results = new ArrayList<>();
    final List<Constraint> bounds = new ArrayList<>();
    final Set<Variable> neighbours = new LinkedHashSet<>();
    int changes;
  }

  private final JavaTypes types;
  private final PackageElement home;
  private final Map<Variable, Roles> roles = new LinkedHashMap<>();
  private final Set<Variable> open = new HashSet<>();

  /** Prepares to find types that code in the package {@code home} can name. */
  Inference(JavaTypes types, PackageElement home) {
    this.types = types;
    this.home = home;
  }

  /** Returns the constraints that keep a variable within its bounds. */
  static List<Constraint> boundsOf(Variable variable) {
    TypeScope scope = variable.scope;
    Typed self = new Typed(variable.element.asType(), scope);
    return variable.element.getBounds().stream()
        .map(bound -> new Constraint(self, new Typed(bound, scope), true))
        .toList();
  }

  /** Gives values to some variables. Any other keeps the value that it has. */
  void solve(List<Variable> variables, Collection<Constraint> constraints) {
    open.addAll(variables);
    for (Variable variable : variables) {
      rolesOf(variable).bounds.addAll(boundsOf(variable));
    }
    constraints.forEach(this::add);
    variables.forEach(variable -> rolesOf(variable).bounds.forEach(this::add));
    settle(variables, false);
    settle(variables, true);
    // A variable that waits for no other goes first, so that the others can follow it.
    List<Variable> rest = new ArrayList<>(variables);
    rest.sort(Comparator.comparing(this::waitsForAnother));
    for (Variable variable : rest) {
      if (variable.value == null) {
        variable.value = fromBound(variable);
        settle(rolesOf(variable).neighbours, true);
      }
    }
  }

  private Roles rolesOf(Variable variable) {
    return roles.computeIfAbsent(variable, unused -> new Roles());
  }

  private void add(Constraint constraint) {
    List<Variable> giving = constraint.source().variables();
    List<Variable> taking = constraint.sink().variables();
    for (Variable variable : taking) {
      rolesOf(variable).arrivals.add(constraint);
      rolesOf(variable).neighbours.addAll(giving);
      rolesOf(variable).neighbours.addAll(taking);
    }
    for (Variable variable : giving) {
      if (!constraint.isBound()) {
        rolesOf(variable).results.add(constraint);
      }
      rolesOf(variable).neighbours.addAll(taking);
    }
  }

  private boolean waitsForAnother(Variable variable) {
    return rolesOf(variable).arrivals.stream()
        .anyMatch(arrival -> !arrival.source().variables().contains(variable));
  }

  private TypeMirror fromBound(Variable variable) {
    List<Constraint> bounds = rolesOf(variable).bounds;
    if (bounds.isEmpty()) {
      return types.object();
    }
    Typed bound = bounds.get(0).sink();
    return isKnown(bound) ? bound.resolved() : types.erasure(bound.type());
  }

  private void settle(Collection<Variable> start, boolean useResults) {
    Set<Variable> pending = new LinkedHashSet<>(start);
    while (!pending.isEmpty()) {
      Variable variable = pending.iterator().next();
      pending.remove(variable);
      Roles its = rolesOf(variable);
      TypeMirror before = variable.value;
      TypeMirror chosen =
          open.contains(variable) && its.changes < MOST_CHANGES
              ? choose(variable, useResults)
              : null;
      variable.value = chosen == null ? before : chosen;
      if (chosen != null && (before == null || !types.isSame(before, chosen))) {
        its.changes++;
        pending.addAll(its.neighbours);
      }
    }
  }

  private @Nullable TypeMirror choose(Variable variable, boolean useResults) {
    Roles its = rolesOf(variable);
    variable.value = null;
    List<TypeMirror> candidates = new ArrayList<>();
    for (Constraint arrival : its.arrivals) {
      propose(variable, arrival.sink(), arrival.source(), candidates);
    }
    boolean arrived = !candidates.isEmpty();
    if (arrived) {
      types.hierarchy(candidates.get(0)).stream()
          .filter(
              type -> !JavaTypes.is(type, "java.lang.Object") && types.hiddenIn(type, home) == null)
          .forEach(candidates::add);
    } else if (!useResults) {
      return null;
    }
    for (Constraint result : its.results) {
      propose(variable, result.source(), result.sink(), candidates);
    }
    if (candidates.isEmpty()) {
      return null;
    }
    candidates.add(types.object());
    Map<String, TypeMirror> distinct = new LinkedHashMap<>();
    candidates.forEach(type -> distinct.putIfAbsent(JavaTypes.describe(type, true), type));
    // If nothing fits, give up the results first: the error then lands where the item is refused.
    List<List<Constraint>> demands = List.of(its.bounds, its.arrivals, its.results);
    for (int count = demands.size(); count > 0; count--) {
      for (TypeMirror candidate : distinct.values()) {
        variable.value = candidate;
        if (demands.stream().limit(count).flatMap(List::stream).allMatch(this::mayHold)) {
          return candidate;
        }
      }
    }
    return arrived ? candidates.get(0) : null;
  }

  private static boolean isKnown(Typed terminal) {
    return terminal.variables().stream().allMatch(variable -> variable.value != null);
  }

  /** Returns false only if both sides are known and don't fit. */
  boolean mayHold(Constraint constraint) {
    if (!isKnown(constraint.source()) || !isKnown(constraint.sink())) {
      return true;
    }
    TypeMirror from = constraint.source().resolved();
    TypeMirror to = constraint.sink().resolved();
    return constraint.isBound() ? types.isSubtype(from, to) : types.isAssignable(from, to);
  }

  private void propose(Variable variable, Typed pattern, Typed other, List<TypeMirror> found) {
    if (isKnown(other)) {
      match(variable, pattern.scope(), pattern.type(), other.resolved(), found);
    }
  }

  /** Adds what stands in {@code actual} wherever the variable stands in {@code pattern}. */
  private void match(
      Variable variable,
      TypeScope scope,
      TypeMirror pattern,
      TypeMirror actual,
      List<TypeMirror> found) {
    if (!scope.variablesIn(pattern).contains(variable) || actual.getKind().isPrimitive()) {
      return;
    }
    if (actual.getKind() == TypeKind.WILDCARD) {
      JavaTypes.partsOf(actual).forEach(bound -> match(variable, scope, pattern, bound, found));
    } else if (pattern.getKind() == TypeKind.TYPEVAR) {
      found.add(actual);
    } else if (pattern.getKind() == TypeKind.WILDCARD) {
      match(variable, scope, JavaTypes.partsOf(pattern).get(0), actual, found);
    } else {
      TypeMirror left = Objects.requireNonNullElse(viewAs(pattern, actual), pattern);
      TypeMirror right = viewAs(actual, left);
      List<TypeMirror> patterns = JavaTypes.partsOf(left);
      List<TypeMirror> actuals = right == null ? List.of() : JavaTypes.partsOf(right);
      for (int i = 0; i < Math.min(patterns.size(), actuals.size()); i++) {
        match(variable, scope, patterns.get(i), actuals.get(i), found);
      }
    }
  }

  /** Returns the supertype of {@code type} that has the same class as {@code model}, if any. */
  private @Nullable TypeMirror viewAs(TypeMirror type, TypeMirror model) {
    return types.hierarchy(type).stream()
        .filter(supertype -> supertype.getKind() == model.getKind())
        .filter(
            supertype ->
                model.getKind() == TypeKind.ARRAY
                    || types.isSame(types.erasure(supertype), types.erasure(model)))
        .findFirst()
        .orElse(null);
  }
}
