package dev.weir.processor.algebra.term;

import dev.weir.processor.algebra.term.Lexer.Token;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads terms by precedence climbing, and remembers where each began. */
final class TermParser {
  private static final Set<String> UNARY = Set.of("allow", "block", "hide", "rename", "comm");

  private final Lexer lexer;
  private final boolean javaNames;
  private final Set<String> actions;
  private final Set<String> processes;
  private final IdentityHashMap<Term, Position> positions = new IdentityHashMap<>();
  private final Map<String, MultiAction> singletons = new HashMap<>();
  private int depth;

  TermParser(Lexer lexer, boolean javaNames, Set<String> actions, Set<String> processes) {
    this.lexer = lexer;
    this.javaNames = javaNames;
    this.actions = actions;
    this.processes = processes;
  }

  IdentityHashMap<Term, Position> positions() {
    return positions;
  }

  Term located(Term term, Position at) {
    positions.put(term, at);
    return term;
  }

  Term term() {
    return term(null);
  }

  /** Reads as far as the operators bind more strongly than {@code outer}. */
  private Term term(@Nullable Infix outer) {
    Position at = lexer.peek().at();
    if (depth++ > Limits.NESTING) {
      throw Limits.tooDeep(at);
    }
    Term term = primary();
    Infix operator;
    while ((operator = Infix.spelled(lexer.peek().text())) != null && operator.bindsWithin(outer)) {
      List<Term> operands = new ArrayList<>(List.of(term));
      while (lexer.accept(operator.symbol)) {
        operands.add(term(operator));
      }
      term = located(operator.apply(operands), at);
      if (term instanceof Term.Action) {
        operands.forEach(positions::remove);
      }
    }
    depth--;
    return term;
  }

  private Term primary() {
    if (lexer.accept("(")) {
      Term inner = term(null);
      endOfTerm(")");
      return inner;
    }
    Token word = word("an action, a process or \"(\"");
    if (UNARY.contains(word.text()) && lexer.accept("(")) {
      UnaryOperator<Term> operator = unary(word.text());
      expect(",");
      Term body = term(null);
      endOfTerm(")");
      return located(operator.apply(body), word.at());
    }
    Term named = named(word);
    noArguments("an action or a process with arguments");
    return located(named, word.at());
  }

  private Term named(Token word) {
    String name = word.text();
    if (actions.contains(name)) {
      return new Term.Action(singletons.computeIfAbsent(name, MultiAction::of));
    } else if (word.is("tau")) {
      return Term.action();
    } else if (word.is("delta")) {
      return new Term.Deadlock();
    } else if (processes.contains(name)) {
      return new Term.Call(name);

    } else if (lexer.peek().is("->") || (!javaNames && (word.is("true") || word.is("false")))) {
      throw noCondition(word);
    } else if (!javaNames && Names.isReserved(name) && !Names.isAboutData(name)) {
      throw word.unexpected("an action, a process or \"(\"");
    }
    throw undeclared("name", word);
  }

  private UnaryOperator<Term> unary(String keyword) {
    switch (keyword) {
      case "allow" -> {
        Set<MultiAction> allowed = new LinkedHashSet<>();
        set(() -> allowed.add(multiAction()));
        return body -> new Term.Allow(allowed, body);
      }
      case "rename" -> {
        Map<String, String> rules = new LinkedHashMap<>();
        set(() -> renameRule(rules));
        return body -> new Term.Rename(rules, body);
      }
      case "comm" -> {
        CommRules rules = new CommRules();
        set(() -> commRule(rules));
        return body -> new Term.Comm(rules.rules(), body);
      }
      default -> {
        Set<String> names = new LinkedHashSet<>();
        set(() -> names.add(action()));
        return body ->
            keyword.equals("block") ? new Term.Block(names, body) : new Term.Hide(names, body);
      }
    }
  }

  private void set(Runnable element) {
    expect("{");
    if (!lexer.peek().is("}")) {
      do {
        element.run();
      } while (lexer.accept(","));
    }
    expect("}");
  }

  private void renameRule(Map<String, String> rules) {
    Token from = lexer.peek();
    String name = action();
    expect("->");
    if (rules.put(name, action()) != null) {
      throw from.at().error(from.describe() + " is renamed twice");
    }
  }

  private void commRule(CommRules rules) {
    Position at = lexer.peek().at();
    MultiAction left = multiAction();
    if (left.actions().size() < 2) {
      throw at.error("a comm rule joins at least two actions; use rename for one");
    }
    expect("->");
    rules.add(left, action(), at);
  }

  private MultiAction multiAction() {
    List<String> names = new ArrayList<>();
    do {
      names.add(action());
    } while (lexer.accept("|"));
    return new MultiAction(names);
  }

  private String action() {
    Token word = word("an action");
    if (actions.contains(word.text())) {
      return word.text();
    }
    throw word.is("tau") || word.is("delta") || processes.contains(word.text())
        ? word.unexpected("a declared action")
        : undeclared("action", word);
  }

  private SpecificationException undeclared(String kind, Token word) {
    // In a behaviour, a word such as "in" is more likely meant as a port, unless it binds a name.
    if (Names.isAboutData(word.text()) && (!javaNames || lexer.peek().isWord())) {
      boolean mayBeName = !javaNames && Names.isReadable(word.text());
      return noData(
          word,
          word.describe()
              + (mayBeName ? "; if it is meant as an action, declare it under \"act\"" : ""));
    }
    String advice =
        javaNames
            ? "the actions are "
                + actions.stream().limit(12).collect(Collectors.joining(", "))
                + (actions.size() > 12 ? ", ..." : "")
            : "declare actions under \"act\", and processes under \"proc\"";
    return word.at().error("undeclared " + kind + " " + word.describe() + "; " + advice);
  }

  Token word(String what) {
    if (!lexer.peek().isWord()) {
      throw lexer.peek().unexpected(what);
    }
    return lexer.take();
  }

  /** Skips {@code ()}, which mCRL2 permits after a process without parameters. */
  void noArguments(String what) {
    Token bracket = lexer.peek();
    if (lexer.accept("(") && !lexer.accept(")")) {
      throw noData(bracket, what);
    }
  }

  void expect(String symbol) {
    if (!lexer.accept(symbol)) {
      throw lexer.peek().unexpected("\"" + symbol + "\"");
    }
  }

  /** Takes the symbol that closes a term; what stands there instead may be data or time. */
  void endOfTerm(String symbol) {
    Token next = lexer.peek();
    if (next.is("@") || next.is("<<")) {
      throw next.at().error("time is not supported: found " + next.describe());
    } else if (next.is("->") || next.is("<>")) {
      throw noCondition(next);
    } else if (isDataOperator(next)) {
      throw noData(next, next.describe());
    } else if (!lexer.accept(symbol)) {
      throw next.unexpected("an operator or \"" + symbol + "\"");
    }
  }

  /** A word that opens a section shows only that a semicolon is missing. */
  private boolean isDataOperator(Token token) {
    String word = token.text();
    return !javaNames
        && Names.isAboutData(word)
        && !Names.SECTIONS.contains(word)
        && !actions.contains(word)
        && !processes.contains(word);
  }

  /** In a behaviour, an arrow is more likely meant as a sequence than as a condition. */
  private SpecificationException noCondition(Token token) {
    boolean arrow = javaNames && lexer.peek().is("->");
    return noData(
        token,
        "a condition" + (arrow ? "; a sequence is written with \".\", as in \"a . b\"" : ""));
  }

  static SpecificationException noData(Token token, String what) {
    return token.at().error("data is not supported: found " + what);
  }
}
