package dev.weir.planner.declare;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;

/**
 * Parses one string of an annotation: nodes, expressions, ranges, parameters, bindings or flows. A
 * method throws {@link Mistake} at the first thing that does not fit.
 */
public final class TextParser {
  private final String text;
  private final Site site;
  private final String tag;
  private final Collection<String> scope;
  private int position;
  private int depth;

  /** Prepares to parse text whose expressions may use the names in {@code scope}. */
  public TextParser(String text, Site site, String tag, Collection<String> scope) {
    this.text = text;
    this.site = site;
    this.tag = tag;
    this.scope = scope;
  }

  /** Parses the whole text by one rule. */
  public <V> V whole(Function<TextParser, V> rule) {
    V result = rule.apply(this);
    if (!atEnd()) {
      throw expected("the end");
    }
    return result;
  }

  /** Parses the whole text as any number of entries, split by commas. */
  public <V> List<V> list(Function<TextParser, V> rule) {
    List<V> entries = new ArrayList<>();
    while (!atEnd()) {
      if (!entries.isEmpty()) {
        expect(",");
      }
      entries.add(rule.apply(this));
    }
    return entries;
  }

  public String name() {
    if (atEnd() || !Character.isJavaIdentifierStart(text.codePointAt(position))) {
      throw expected("a name");
    }
    int start = position;
    while (atNamePart(position)) {
      position += Character.charCount(text.codePointAt(position));
    }
    return text.substring(start, position);
  }

  public NodePattern node() {
    String name = name();
    List<NodePattern.Index> indices = new ArrayList<>();
    while (accept("[")) {
      Expression first = expression("index");
      indices.add(new NodePattern.Index(first, accept("..") ? expression("index") : null));
      if (!accept("]")) {
        throw expected("\"]\"", "index");
      }
    }
    return new NodePattern(name, indices, site);
  }

  /** Parses what follows the name in {@code i in 0..n-1}, up to the last bound. */
  Expression lowerBound() {
    if (atEnd() || atNamePart(position + 2) || !accept("in")) {
      throw expected("\"in\"");
    }
    Expression first = expression();
    expect("..");
    return first;
  }

  /** Returns whether an entry of a list ends here. */
  boolean atEntryEnd() {
    return atEnd() || atOneOf(",");
  }

  /** Returns whether a name comes next. */
  public boolean atName() {
    return !atEnd() && atNamePart(position);
  }

  public Expression expression() {
    return expression(tag);
  }

  private Expression expression(String errorTag) {
    int start = position;
    List<Expression.Operation> operations = new ArrayList<>();
    sum(operations, errorTag);
    return new Expression(operations, text.substring(start, position).strip(), site, errorTag);
  }

  private void sum(List<Expression.Operation> operations, String errorTag) {
    product(operations, errorTag);
    while (atOneOf("+-")) {
      char symbol = text.charAt(position++);
      product(operations, errorTag);
      operations.add(new Expression.Operator(symbol));
    }
  }

  private void product(List<Expression.Operation> operations, String errorTag) {
    factor(operations, errorTag);
    while (atOneOf("*/%")) {
      char symbol = text.charAt(position++);
      factor(operations, errorTag);
      operations.add(new Expression.Operator(symbol));
    }
  }

  private void factor(List<Expression.Operation> operations, String errorTag) {
    if (++depth > Limits.NESTING) {
      throw new Mistake(
          site,
          "limit",
          "the expression nests deeper than the limit of " + Limits.NESTING + "; simplify it");
    }
    if (accept("-")) {
      operations.add(new Expression.Literal(0));
      factor(operations, errorTag);
      operations.add(new Expression.Operator('-'));
    } else if (accept("(")) {
      sum(operations, errorTag);
      if (!accept(")")) {
        throw expected("\")\"", errorTag);
      }
    } else if (atOneOf("0123456789")) {
      operations.add(new Expression.Literal(number(errorTag)));
    } else if (atNamePart(position)) {
      operations.add(new Expression.Name(knownName()));
    } else {
      throw expected("a number or a name", errorTag);
    }
    depth--;
  }

  private int number(String errorTag) {
    int start = position;
    while (position < text.length() && Character.isDigit(text.charAt(position))) {
      position++;
    }
    String digits = text.substring(start, position);
    try {
      return Integer.parseInt(digits);
    } catch (NumberFormatException e) {
      throw new Mistake(
          site, errorTag, Names.quote(digits) + " overflows an int; use smaller numbers");
    }
  }

  private String knownName() {
    String name = name();
    if (!scope.contains(name)) {
      throw new Mistake(
          site,
          "parameter",
          Names.quote(name)
              + " is no parameter or index"
              + Names.suggest(name, scope, "declare it in the connector's params or in each"));
    }
    return name;
  }

  boolean accept(String symbol) {
    if (atEnd() || !text.startsWith(symbol, position)) {
      return false;
    }
    position += symbol.length();
    return true;
  }

  public void expect(String symbol) {
    if (!accept(symbol)) {
      throw expected(Names.quote(symbol));
    }
  }

  private boolean atOneOf(String symbols) {
    return !atEnd() && symbols.indexOf(text.charAt(position)) >= 0;
  }

  private boolean atNamePart(int at) {
    return at < text.length() && Names.isPart(text.codePointAt(at));
  }

  /** Skips white space, and returns whether anything follows it. */
  private boolean atEnd() {
    while (position < text.length() && Character.isWhitespace(text.charAt(position))) {
      position++;
    }
    return position == text.length();
  }

  private Mistake expected(String what) {
    return expected(what, tag);
  }

  private Mistake expected(String what, String errorTag) {
    String example =
        switch (errorTag) {
          case "node" -> "a node as in \"a\" or \"in[i]\"";
          case "index" -> "an index as in \"in[i+1]\" or \"in[0..n-1]\"";
          case "range" -> "a range as in \"i in 0..n-1\"";
          case "parameter" -> "a parameter as in \"n = 3\" or, on @Connector, \"n in 1..32\"";
          case "binding" -> "a binding as in \"port = node\"";
          case "behavior" -> "a flow as in \"a -> b\"";
          default -> "an integer expression as in \"2*n\"";
        };
    return new Mistake(
        site,
        errorTag,
        "expected %s at column %s of %s; write %s"
            .formatted(what, position + 1, Names.quote(text), example));
  }
}
