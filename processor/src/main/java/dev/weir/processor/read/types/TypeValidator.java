package dev.weir.processor.read.types;

import dev.weir.planner.declare.Problems;
import dev.weir.planner.expand.Arrival;
import dev.weir.planner.expand.Flat;
import dev.weir.planner.expand.Terminal;
import dev.weir.planner.expand.UsageTree;
import dev.weir.planner.family.Misfit;
import dev.weir.processor.read.source.Declared;
import dev.weir.processor.read.source.JavaTypes;
import dev.weir.processor.read.types.Inference.Constraint;
import dev.weir.processor.read.types.TypeScope.Variable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/**
 * Checks that every item that can reach a port or function has a type that it accepts.
 *
 * <p>One search for each type that enters a graph finds the pairs of declarations that items
 * connect. Inference and the check then work on those pairs alone, whatever the graphs' sizes.
 */
public final class TypeValidator {
  /** Tells types apart. The same text means the same type only under the same variables. */
  private record TypeKey(String text, List<Variable> variables) {}

  /** Items of a type reach a terminal. */
  private record Meeting(Typed source, Terminal sink) {}

  private final JavaTypes types;
  private final UsageTree tree;
  private final Scopes scopes;
  private final Problems problems;
  private final Map<TypeKey, Typed> representatives = new HashMap<>();
  private final Map<Terminal, Typed> representativeOf = new HashMap<>();
  private final Map<Meeting, Arrival> arrivals = new LinkedHashMap<>();

  public TypeValidator(JavaTypes types, UsageTree tree, Scopes scopes, Problems problems) {
    this.types = types;
    this.tree = tree;
    this.scopes = scopes;
    this.problems = problems;
  }

  /** Follows the items through one size of the connector. */
  public void add(Flat flat) {
    Arrival.<Typed>findAll(
        flat,
        this::representative,
        (type, arrival) -> arrivals.putIfAbsent(new Meeting(type, arrival.sink()), arrival));
  }

  /** Returns the type of the first source that was seen with the same. */
  private Typed representative(Terminal source) {
    Typed typed = scopes.of(source);
    return representativeOf.computeIfAbsent(
        source,
        unused ->
            representatives.computeIfAbsent(
                new TypeKey(JavaTypes.describe(typed.type(), true), typed.variables()),
                key -> typed));
  }

  private Constraint constraint(Meeting meeting) {
    return new Constraint(meeting.source(), scopes.of(meeting.sink()), false);
  }

  /**
   * Gives the type variables their values, and reports the items that don't fit.
   *
   * @param later some sizes that are not compiled, which are expanded only if that is of use
   */
  public void validate(Iterable<Flat> later) {
    List<Variable> variables = scopes.variables;
    Inference inference = newInference();
    List<Constraint> constraints = arrivals.keySet().stream().map(this::constraint).toList();
    inference.solve(variables, constraints);
    inferUnmet(constraints, later);
    Map<Variable, Constraint> broken = new LinkedHashMap<>();
    for (Variable variable : variables) {
      Inference.boundsOf(variable).stream()
          .filter(bound -> !inference.mayHold(bound))
          .findFirst()
          .ifPresent(bound -> broken.put(variable, bound));
    }
    Set<Variable> explained = new HashSet<>();
    arrivals.forEach(
        (meeting, arrival) -> {
          Constraint constraint = constraint(meeting);
          for (Variable variable : constraint.sink().variables()) {
            Constraint bound = broken.get(variable);
            if (bound != null && explained.add(variable)) {
              report(
                  constraint,
                  arrival,
                  describe(constraint.sink().type()) + " where " + describe(bound));
            }
          }
          if (!inference.mayHold(constraint)) {
            report(constraint, arrival, null);
          }
        });
    broken.forEach(
        (variable, bound) -> {
          if (!explained.contains(variable)) {
            problems.add(
                variable.scope.site,
                "type",
                "nothing here gives a type such that "
                    + describe(bound)
                    + "; attach a port of such a type");
          }
        });
  }

  private Inference newInference() {
    return new Inference(types, types.packageOf(Declared.typeOf(tree.connector())));
  }

  /**
   * A batch or a generic function may first appear in a size that is not compiled. Its variables
   * then follow the first later size that has it, so that {@code build()} refuses no sound size.
   */
  private void inferUnmet(List<Constraint> known, Iterable<Flat> later) {
    Set<Variable> unmet = new LinkedHashSet<>();
    tree.terminals().forEach(terminal -> unmet.addAll(scopes.of(terminal).variables()));
    known.forEach(constraint -> variablesIn(constraint).forEach(unmet::remove));
    for (Iterator<Flat> sizes = later.iterator(); !unmet.isEmpty() && sizes.hasNext(); ) {
      List<Constraint> found = new ArrayList<>();
      Arrival.<Typed>findAll(
          sizes.next(),
          this::representative,
          (type, arrival) -> found.add(constraint(new Meeting(type, arrival.sink()))));
      List<Variable> met =
          found.stream()
              .flatMap(TypeValidator::variablesIn)
              .filter(unmet::contains)
              .distinct()
              .toList();
      met.forEach(unmet::remove);
      met.forEach(variable -> variable.value = null);
      Inference inference = newInference();
      inference.solve(met, found);
      if (!met.stream().flatMap(v -> Inference.boundsOf(v).stream()).allMatch(inference::mayHold)) {
        // That size is faulty. With their bounds as values, the variables refuse its items there.
        met.forEach(variable -> variable.value = null);
        newInference().solve(met, List.of());
      }
    }
  }

  private static Stream<Variable> variablesIn(Constraint constraint) {
    return Stream.concat(
        constraint.source().variables().stream(), constraint.sink().variables().stream());
  }

  private static String describe(TypeMirror type) {
    return JavaTypes.describe(type, false);
  }

  private static String describe(Constraint bound) {
    return describe(bound.source().type()) + " extends " + describe(bound.sink().type());
  }

  private void report(Constraint constraint, Arrival arrival, @Nullable String requirement) {
    TypeMirror given = constraint.source().resolved();
    Misfit.Refusal refusal =
        requirement == null
            ? refusal(constraint.sink().resolved(), given, List.of())
            : new Misfit.Refusal(requirement, describe(given), List.of());
    arrival.refuse(JavaTypes.describe(given, true), refusal.accepted(), refusal.given(), problems);
  }

  private static Misfit.Refusal refusal(
      TypeMirror accepted, TypeMirror given, List<Integer> sinks) {
    boolean alike = describe(given).equals(describe(accepted));
    return new Misfit.Refusal(
        JavaTypes.describe(accepted, alike), JavaTypes.describe(given, alike), sinks);
  }

  /** Returns, after validation, which items must not reach which terminals in any other size. */
  public List<Misfit> misfits() {
    List<Misfit> misfits = new ArrayList<>();
    Collection<List<Terminal>> sinks = byType(false);
    for (List<Terminal> sources : byType(true)) {
      TypeMirror given = scopes.of(sources.get(0)).resolved();
      List<Misfit.Refusal> refusals = new ArrayList<>();
      for (List<Terminal> alike : sinks) {
        TypeMirror accepted = scopes.of(alike.get(0)).resolved();
        if (!types.isAssignable(given, accepted)) {
          refusals.add(refusal(accepted, given, numbers(alike)));
        }
      }
      if (!refusals.isEmpty()) {
        misfits.add(new Misfit(JavaTypes.describe(given, true), numbers(sources), refusals));
      }
    }
    return misfits;
  }

  private Collection<List<Terminal>> byType(boolean sources) {
    return tree.terminals().stream()
        .filter(terminal -> terminal.isSource() == sources)
        .collect(
            Collectors.groupingBy(
                terminal -> JavaTypes.describe(scopes.of(terminal).resolved(), true),
                LinkedHashMap::new,
                Collectors.toList()))
        .values();
  }

  private static List<Integer> numbers(List<Terminal> terminals) {
    return terminals.stream().map(Terminal::number).toList();
  }
}
