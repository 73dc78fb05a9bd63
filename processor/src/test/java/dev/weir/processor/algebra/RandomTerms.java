package dev.weir.processor.algebra;

import dev.weir.processor.algebra.term.MultiAction;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Seeded random terms, as text, over the actions a to d. */
public final class RandomTerms {
  public final Random random;
  private final boolean withTau;

  public RandomTerms(long seed, boolean withTau) {
    this.random = new Random(seed * 0x9E3779B97F4A7C15L);
    this.withTau = withTau;
  }

  public <T> T oneOf(List<T> options) {
    return options.get(random.nextInt(options.size()));
  }

  public String action() {
    return oneOf(Processes.ACTIONS);
  }

  public List<String> shuffled() {
    List<String> actions = new ArrayList<>(Processes.ACTIONS);
    Collections.shuffle(actions, random);
    return actions;
  }

  /** Any subset, from the empty one to the whole. */
  public Set<String> actionSet() {
    return new TreeSet<>(shuffled().subList(0, random.nextInt(5)));
  }

  public MultiAction multiAction() {
    int size = withTau && random.nextInt(6) == 0 ? 0 : oneOf(List.of(1, 1, 1, 2, 2, 3));
    return new MultiAction(Stream.generate(this::action).limit(size).toList());
  }

  public String atom() {
    return random.nextInt(10) == 0 ? "delta" : multiAction().toString();
  }

  public String sequential(int depth) {
    return depth == 0 || random.nextInt(5) == 0
        ? atom()
        : binary(sequential(depth - 1), List.of("+", "."), sequential(depth - 1));
  }

  /** A term with any operator, and no references. */
  public String any(int depth) {
    return any(depth, this::atom);
  }

  public String any(int depth, Supplier<String> leaf) {
    if (depth == 0 || random.nextInt(8) == 0) {
      return leaf.get();
    } else if (random.nextInt(3) == 0) {
      return unary() + any(depth - 1, leaf) + ")";
    }
    return binary(any(depth - 1, leaf), List.of("+", ".", "||", "||_", "|"), any(depth - 1, leaf));
  }

  /** Any unary operator, up to its body. */
  public String unary() {
    return unary(oneOf(List.of("allow", "block", "hide", "rename", "comm")));
  }

  public String unary(String operator) {
    List<String> actions = shuffled();
    Collection<?> set =
        switch (operator) {
          case "allow" -> allowed();
          case "rename" ->
              List.of(actions.get(0) + " -> " + action(), actions.get(1) + " -> " + action());
          case "comm" ->
              commRules().entrySet().stream().map(r -> r.getKey() + " -> " + r.getValue()).toList();
          default -> actions.subList(0, 1 + random.nextInt(2));
        };
    return open(operator, set);
  }

  public static String open(String operator, Collection<?> set) {
    return set.stream()
        .map(Object::toString)
        .collect(Collectors.joining(", ", operator + "({", "}, "));
  }

  public List<MultiAction> allowed() {
    return Stream.generate(this::multiAction).limit(8).filter(label -> !label.isTau()).toList();
  }

  public Map<MultiAction, String> commRules() {
    List<String> a = shuffled();
    return new LinkedHashMap<>(
        switch (random.nextInt(4)) {
          case 0 -> Map.of(MultiAction.of(a.get(0), a.get(1)), action());
          case 1 -> Map.of(MultiAction.of(a.get(0), a.get(0)), action());
          case 2 -> Map.of(MultiAction.of(a.get(0), a.get(1), a.get(2)), action());
          default -> {
            Map<MultiAction, String> rules = new LinkedHashMap<>();
            rules.put(MultiAction.of(a.get(0), a.get(1)), a.get(3));
            rules.put(MultiAction.of(a.get(2), a.get(2)), a.get(3));
            yield rules;
          }
        });
  }

  /**
   * Equations for P0 to P2, with finitely many states. They recur mutually, and a summand may begin
   * with a later process, or with the terminating Q.
   */
  public String equations() {
    IntFunction<String> equation =
        i ->
            "P"
                + i
                + " = "
                + Processes.chain(
                    1 + random.nextInt(3),
                    " + ",
                    unused ->
                        switch (random.nextInt(6)) {
                          case 0 -> i < 2 ? "P" + (i + 1 + random.nextInt(2 - i)) : atom();
                          case 1 -> "Q . " + process();
                          case 2 -> atom() + " . (" + process() + " + " + process() + ")";
                          case 3 -> sequential(1);
                          default -> sequential(1) + " . " + process();
                        });
    return "proc Q = " + sequential(2) + "; " + Processes.chain(3, "; ", equation);
  }

  public String process() {
    return "P" + random.nextInt(3);
  }

  private String binary(String left, List<String> operators, String right) {
    return "(" + left + " " + oneOf(operators) + " " + right + ")";
  }
}
