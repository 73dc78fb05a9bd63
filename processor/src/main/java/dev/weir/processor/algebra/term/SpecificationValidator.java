package dev.weir.processor.algebra.term;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Checks names, nesting and guardedness, without recursion: the terms may be of any depth. */
final class SpecificationValidator {
  private static final int NAMES_SHOWN = 8;

  private SpecificationValidator() {}

  static void validate(Specification spec) {
    spec.equations()
        .forEach(
            (name, body) -> {
              if (spec.actions().contains(name)) {
                throw spec.positionOf(body).error(bothKinds(name));
              }
              checkTerm(spec, body);
            });
    checkTerm(spec, spec.init());
    checkGuards(spec);
  }

  static String bothKinds(String name) {
    return "\"" + name + "\" names both an action and a process";
  }

  private static void checkTerm(Specification spec, Term root) {
    List<Term> level = List.of(root);
    for (int depth = 0; !level.isEmpty(); depth++) {
      List<Term> below = new ArrayList<>();
      for (Term term : level) {
        if (depth > Limits.NESTING) {
          throw Limits.tooDeep(spec.positionOf(term));
        }
        if (term instanceof Term.Call call && !spec.equations().containsKey(call.name())) {
          throw spec.positionOf(term).error("undeclared process \"" + call.name() + "\"");
        }
        for (String action : Terms.mentioned(term)) {
          if (!spec.actions().contains(action)) {
            throw spec.positionOf(term).error("undeclared action \"" + action + "\"");
          }
        }
        below.addAll(term.operands());
      }
      level = below;
    }
  }

  private record Visit(String process, Iterator<Term> rest) {}

  /** Searches depth first for a cycle of references that no step precedes. */
  private static void checkGuards(Specification spec) {
    Set<String> seen = new HashSet<>();
    Set<String> path = new LinkedHashSet<>();
    Deque<Visit> stack = new ArrayDeque<>();
    Consumer<String> enter =
        process -> {
          if (seen.add(process)) {
            path.add(process);
            stack.push(new Visit(process, Terms.unguarded(spec.body(process)).iterator()));
          }
        };
    for (String start : spec.equations().keySet()) {
      enter.accept(start);
      while (!stack.isEmpty()) {
        Iterator<Term> rest = stack.element().rest();
        if (!rest.hasNext()) {
          path.remove(stack.pop().process());
        } else if (rest.next() instanceof Term.Call call) {
          if (path.contains(call.name())) {
            throw spec.positionOf(call).error(unguarded(path, call.name()));
          }
          enter.accept(call.name());
        }
      }
    }
  }

  private static String unguarded(Set<String> path, String process) {
    List<String> cycle = path.stream().dropWhile(name -> !name.equals(process)).toList();
    String shown =
        cycle.size() <= NAMES_SHOWN
            ? String.join(" -> ", cycle)
            : String.join(" -> ", cycle.subList(0, NAMES_SHOWN)) + " -> ...";
    return "unguarded recursion: %s -> %s takes no step; put an action before the reference"
        .formatted(shown, process);
  }
}
