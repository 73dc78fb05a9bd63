package dev.weir.processor.algebra.explore;

import dev.weir.processor.algebra.explore.Node.Kind;
import dev.weir.processor.algebra.term.Infix;
import dev.weir.processor.algebra.term.MultiAction;
import dev.weir.processor.algebra.term.Specification;
import dev.weir.processor.algebra.term.Term;
import dev.weir.processor.algebra.term.Terms;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Makes the nodes of one exploration, in a normal form and each only once. */
final class Nodes {
  private static final String NO_VALUE = "";

  final Node done;
  final Node deadlock;

  private final Specification spec;
  private final Budget budget;
  private final Label.Table labels;
  private final Map<Node, Node> shared = new HashMap<>();
  private final Map<String, Node> bodies = new HashMap<>();
  private final Map<List<Term.Unary>, Relabelling> relabellings = new HashMap<>();

  Nodes(Specification spec, Budget budget, Label.Table labels) {
    this.spec = spec;
    this.budget = budget;
    this.labels = labels;
    this.done = node(Kind.DONE, NO_VALUE);
    this.deadlock = node(Kind.CHOICE, NO_VALUE);
  }

  Node initial() {
    return translate(spec.init(), true);
  }

  Node body(String process) {
    Node body = bodies.get(process);
    if (body == null) {
      body = translate(spec.body(process), true);
      bodies.put(process, body);
    }
    return body;
  }

  Node sequence(Node first, Node rest) {
    if (first.kind == Kind.DONE) {
      return rest;
    }
    Deque<Node> heads = new ArrayDeque<>();
    for (; first.kind == Kind.SEQUENCE; first = first.parts[1]) {
      heads.push(first.parts[0]);
    }
    heads.push(first);
    for (Node head : heads) {
      rest = node(Kind.SEQUENCE, NO_VALUE, head, rest);
    }
    return rest;
  }

  Node parallel(Node... parts) {
    List<Node> running = new ArrayList<>(parts.length);
    for (Node part : parts) {
      if (part.kind == Kind.PARALLEL) {
        Collections.addAll(running, part.parts);
      } else if (part.kind != Kind.DONE) {
        running.add(part);
      }
    }
    budget.checkWidth(running.size());
    return switch (running.size()) {
      case 0 -> done;
      case 1 -> running.get(0);
      default -> node(Kind.PARALLEL, NO_VALUE, running.toArray(Node[]::new));
    };
  }

  Node relabel(Relabelling operators, Node body) {
    boolean repeated = body.value.equals(operators) && operators.isIdempotent();
    return body.kind == Kind.DONE || repeated ? body : node(Kind.RELABEL, operators, body);
  }

  private Node translate(Term term, boolean unguarded) {
    if (term instanceof Term.Action action) {
      return node(Kind.ACTION, labels.of(action.label()));
    } else if (term instanceof Term.Deadlock) {
      return deadlock;
    } else if (term instanceof Term.Call call && !(unguarded && isComposition(call))) {
      return node(Kind.CALL, call.name());
    }
    budget.descend();
    Node result;
    if (term instanceof Term.Call call) {
      result = body(call.name());
    } else if (term instanceof Term.Unary) {
      // Operators that are directly nested act as one, even through a reference.
      List<Term.Unary> operators = new ArrayList<>();
      while (term instanceof Term.Unary unary) {
        operators.add((Term.Unary) Terms.with(unary, List.of(new Term.Deadlock())));
        term = unary.body();
        if (unguarded && term instanceof Term.Call call && isComposition(call)) {
          term = spec.body(call.name());
        }
      }
      Collections.reverse(operators);
      Relabelling all =
          relabellings.computeIfAbsent(operators, key -> new Relabelling(key, labels, budget));
      result = relabel(all, translate(term, unguarded));
    } else {
      List<Term> operands = Terms.chain(term);
      Node[] parts = new Node[operands.size()];
      for (int i = 0; i < parts.length; i++) {
        parts[i] = translate(operands.get(i), unguarded && (i == 0 || !Terms.guards(term)));
      }
      result = compose(Objects.requireNonNull(Infix.of(term)), parts);
    }
    budget.ascend();
    return result;
  }

  /** Whether a process only names a composition, and so is no state apart from it. */
  private boolean isComposition(Term.Call call) {
    return !Terms.isBasic(spec.body(call.name()));
  }

  private Node compose(Infix operator, Node[] parts) {
    return switch (operator) {
      case CHOICE -> node(Kind.CHOICE, NO_VALUE, parts);
      case PARALLEL -> parallel(parts);
      case LEFT_MERGE -> node(Kind.LEFT_MERGE, NO_VALUE, parts);
      case SEQUENCE -> {
        Node rest = parts[parts.length - 1];
        for (int i = parts.length - 2; i >= 0; i--) {
          rest = sequence(parts[i], rest);
        }
        yield rest;
      }
      case SYNCHRONIZE -> synchronize(parts);
    };
  }

  /** Joins the plain multi-actions at once, so that any number of them takes linear time. */
  private Node synchronize(Node[] parts) {
    List<String> actions = new ArrayList<>();
    List<Node> others = new ArrayList<>();
    for (Node part : parts) {
      if (part.value instanceof Label label) {
        actions.addAll(label.action.actions());
      } else {
        others.add(part);
      }
    }
    budget.checkWidth(others.size());
    others.add(node(Kind.ACTION, labels.of(new MultiAction(actions))));
    return node(Kind.SYNCHRONIZE, NO_VALUE, others.toArray(Node[]::new));
  }

  private Node node(Kind kind, Object value, Node... parts) {
    budget.work(48 + parts.length);
    Node node = new Node(kind, value, parts);
    Node known = shared.putIfAbsent(node, node);
    if (known != null) {
      return known;
    }
    budget.checkHeight(node.height);
    budget.keep(100 + 4L * parts.length);
    return node;
  }
}
