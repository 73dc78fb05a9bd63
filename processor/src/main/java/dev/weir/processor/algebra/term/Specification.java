package dev.weir.processor.algebra.term;

import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Declared actions, process equations and an initial term. It is well formed: each name is
 * declared, and each recursion is guarded.
 */
public final class Specification {
  private final Set<String> actions;
  private final Map<String, Term> equations;
  private final Term init;
  private final IdentityHashMap<Term, Position> positions;
  private final boolean shallow;

  /** Whether its names come from a text in mCRL2's notation, and so are printed as they are. */
  final boolean verbatim;

  /**
   * Checks and copies the parts, keeping their order.
   *
   * @param actions all actions that the terms name
   * @param equations the body of each process
   * @param init the initial term
   * @throws SpecificationException if the parts are not well formed
   */
  public Specification(Collection<String> actions, Map<String, Term> equations, Term init) {
    this(actions, equations, init, new IdentityHashMap<>(), false);
  }

  Specification(
      Collection<String> actions,
      Map<String, Term> equations,
      Term init,
      IdentityHashMap<Term, Position> positions,
      boolean verbatim) {
    this.verbatim = verbatim;
    this.actions = Collections.unmodifiableSet(new LinkedHashSet<>(actions));
    this.equations = Collections.unmodifiableMap(new LinkedHashMap<>(equations));
    this.init = init;
    this.positions = positions;
    SpecificationValidator.validate(this);
    this.shallow = measureShallow();
  }

  /** Returns a specification that was made from this one, and is printed as this one would be. */
  public Specification derive(Collection<String> actions, Map<String, Term> equations, Term init) {
    return new Specification(actions, equations, init, new IdentityHashMap<>(), verbatim);
  }

  private boolean measureShallow() {
    List<Term> bodies =
        equations.values().stream()
            .flatMap(body -> Terms.subterms(body).stream())
            .limit(DeepStack.SMALL)
            .toList();
    return bodies.size() + Terms.subterms(init).size() < DeepStack.SMALL
        && bodies.stream().allMatch(term -> Terms.isBasic(term) || term instanceof Term.Call);
  }

  /** Runs a recursion over the terms, or over the states that they can grow into. */
  public <T> T recurse(Supplier<T> job) {
    return DeepStack.call(shallow, job);
  }

  /** {@return the declared actions} */
  public Set<String> actions() {
    return actions;
  }

  /** {@return the body of each process, by name} */
  public Map<String, Term> equations() {
    return equations;
  }

  /** {@return the initial term} */
  public Term init() {
    return init;
  }

  public Term body(String process) {
    return Objects.requireNonNull(equations.get(process), process);
  }

  public Position positionOf(Term term) {
    return positions.getOrDefault(term, Position.NONE);
  }

  /** The subterms of the initial term and of every equation that it can reach. */
  public List<Term> reachableTerms() {
    List<Term> terms = Terms.subterms(init);
    Set<String> seen = new HashSet<>();
    for (int i = 0; i < terms.size(); i++) {
      if (terms.get(i) instanceof Term.Call call && seen.add(call.name())) {
        terms.addAll(Terms.subterms(body(call.name())));
      }
    }
    return terms;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Specification that
        && actions.equals(that.actions)
        && recurse(() -> equations.equals(that.equations) && init.equals(that.init));
  }

  @Override
  public int hashCode() {
    return Objects.hash(actions, equations.keySet());
  }

  @Override
  public String toString() {
    return Printer.print(this);
  }
}
