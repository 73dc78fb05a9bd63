package dev.weir.processor.algebra.term;

import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes specifications in mCRL2's notation. */
public final class Printer {
  private static final int WIDTH = 100;

  private final Map<String, String> respelled;
  private final StringBuilder out = new StringBuilder();
  private int lineStart;

  private Printer(Specification spec) {
    this.respelled = respellings(spec);
  }

  /**
   * Writes a specification so that both mCRL2 and {@link Parser#parse} read it.
   *
   * @param spec the specification
   * @return its text, in which a comment lists any {@link #respellings}
   */
  public static String print(Specification spec) {
    return spec.recurse(() -> new Printer(spec).specification(spec));
  }

  /**
   * Finds the names that mCRL2 would not accept, such as {@code in} or {@code out[3]}. Names that
   * {@link Parser#parse} has read are left alone.
   *
   * @param spec the specification
   * @return what {@link #print} writes for each of them
   */
  static Map<String, String> respellings(Specification spec) {
    Names names = new Names(spec);
    Map<String, String> respelled = new LinkedHashMap<>();
    Stream.concat(spec.actions().stream(), spec.equations().keySet().stream())
        .filter(name -> !spec.verbatim && !Names.isLegal(name))
        .forEachOrdered(name -> respelled.put(name, names.fresh(name)));
    return respelled;
  }

  private String specification(Specification spec) {
    respelled.forEach(
        (name, legal) -> {
          out.append("% ").append(legal).append(" stands for ");
          out.append(name.replaceAll("\\p{Cntrl}", "?"));
          endLine("");
        });
    if (!spec.actions().isEmpty()) {
      out.append("act ");
      list(spec.actions(), this::name);
      endLine(";");
    }
    String lead = "proc ";
    for (Map.Entry<String, Term> equation : spec.equations().entrySet()) {
      out.append(lead).append(name(equation.getKey())).append(" = ");
      term(equation.getValue(), null);
      endLine(";");
      lead = "     ";
    }
    out.append("init ");
    term(spec.init(), null);
    endLine(";");
    return out.toString();
  }

  private void term(Term term, @Nullable Infix outer) {
    Infix operator = Infix.of(term);
    if (operator != null) {
      boolean brackets = !operator.bindsWithin(outer);
      out.append(brackets ? "(" : "");
      List<Term> operands = term.operands();
      for (int i = 0; i < operands.size(); i++) {
        if (i > 0) {
          out.append(' ').append(operator.symbol);
          space();
        }
        term(operands.get(i), operator);
      }
      out.append(brackets ? ")" : "");
    } else if (term instanceof Term.Action action) {
      boolean brackets = outer == Infix.SYNCHRONIZE && action.label().actions().size() > 1;
      out.append(brackets ? "(" + label(action.label()) + ")" : label(action.label()));
    } else if (term instanceof Term.Call call) {
      out.append(name(call.name()));
    } else if (!(term instanceof Term.Unary unary)) {
      out.append("delta");
    } else if (open(unary)) {
      term(unary.body(), null);
      out.append(')');
    } else {
      term(unary.body(), outer);
    }
  }

  /** Writes an operator up to its body, unless it is an empty block or hide, which mCRL2 lacks. */
  private boolean open(Term.Unary term) {
    if (term instanceof Term.Allow allow) {
      set("allow", allow.allowed().stream().filter(a -> !a.isTau()).toList(), this::label);
    } else if (term instanceof Term.Rename rename) {
      set("rename", rename.rules().entrySet(), r -> name(r.getKey()) + " -> " + name(r.getValue()));
    } else if (term instanceof Term.Comm comm) {
      set("comm", comm.rules().entrySet(), r -> label(r.getKey()) + " -> " + name(r.getValue()));
    } else {
      List<String> actions = Terms.mentioned(term);
      if (actions.isEmpty()) {
        return false;
      }
      set(term instanceof Term.Block ? "block" : "hide", actions, this::name);
    }
    return true;
  }

  private <T> void set(String keyword, Collection<T> elements, Function<T, String> text) {
    out.append(keyword).append("({");
    list(elements, text);
    out.append("},");
    breakAfter(WIDTH / 3);
  }

  private <T> void list(Collection<T> elements, Function<T, String> text) {
    for (Iterator<T> rest = elements.iterator(); rest.hasNext(); ) {
      out.append(text.apply(rest.next()));
      if (rest.hasNext()) {
        out.append(',');
        space();
      }
    }
  }

  private void space() {
    breakAfter(WIDTH - 20);
  }

  /** Writes a space, or a line break once the line is beyond a column. */
  private void breakAfter(int column) {
    if (out.length() - lineStart > column) {
      endLine("");
      out.append("       ");
    } else {
      out.append(' ');
    }
  }

  private void endLine(String last) {
    lineStart = out.append(last).append('\n').length();
  }

  private String label(MultiAction label) {
    return label.isTau()
        ? "tau"
        : label.actions().stream().map(this::name).collect(Collectors.joining("|"));
  }

  private String name(String name) {
    return respelled.getOrDefault(name, name);
  }
}
