package dev.weir.processor.invariant;

import dev.weir.processor.invariant.Formula.All;
import dev.weir.processor.invariant.Formula.Any;
import dev.weir.processor.invariant.Formula.AtLeast;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Supplier;

/** Parses a claim, with the precedence of Java's operators, and works out its arithmetic. */
final class ClaimParser {
  private static final int NESTING = 100;

  /** The largest number or weight. Sums of a few of them still fit a long. */
  private static final long LARGEST = 1_000_000_000_000_000_000L;

  private static final String EXAMPLE = "write a claim as in \"count(in) - count(out) <= 16\"";
  private static final List<String> COMPARISONS = List.of("<=", ">=", "==", "!=", "<", ">");

  /** What a piece of the text means. A bracket may hold either kind. */
  private sealed interface Term {}

  private record Truth(Formula formula) implements Term {}

  /**
   * A number and some weighted counts.
   *
   * @param counts whether a count was written, even if its slice is empty or it cancels out
   */
  private record Sum(Map<String, Long> weights, long constant, boolean counts) implements Term {}

  private final String text;
  private final Claim.Scope scope;
  private final Map<String, List<String>> counts = new LinkedHashMap<>();
  private int position;
  private int depth;

  /** Whether a name had no value, so that the arithmetic means nothing. */
  private boolean formOnly;

  ClaimParser(String text, Claim.Scope scope) {
    this.text = text;
    this.scope = scope;
  }

  Claim parse() {
    Formula formula = truth(or());
    if (!atEnd()) {
      throw expected("\"&&\", \"||\" or the end");
    }
    return new Claim(text, formula, counts);
  }

  private Term or() {
    return chain("||", this::and, Any::new);
  }

  private Term and() {
    return chain("&&", this::comparison, All::new);
  }

  private Term chain(
      String operator, Supplier<Term> operand, Function<List<Formula>, Formula> join) {
    Term first = operand.get();
    if (!at(operator)) {
      return first;
    }
    List<Formula> parts = new ArrayList<>(List.of(truth(first)));
    while (accept(operator)) {
      parts.add(truth(operand.get()));
    }
    return new Truth(join.apply(parts));
  }

  private Term comparison() {
    Term left = sum();
    Optional<String> operator = COMPARISONS.stream().filter(this::at).findFirst();
    if (operator.isEmpty()) {
      return left;
    }
    Sum minuend = number(left);
    position += operator.get().length();
    Sum difference = add(minuend, number(sum()), -1);
    if (COMPARISONS.stream().anyMatch(this::at)) {
      throw complaint("chains comparisons", "join them with \"&&\"");
    }
    Formula atLeast = new AtLeast(difference.weights(), -difference.constant());
    Formula above = new AtLeast(difference.weights(), 1 - difference.constant());
    return new Truth(
        switch (operator.get()) {
          case ">=" -> atLeast;
          case ">" -> above;
          case "<=" -> above.negate();
          case "<" -> atLeast.negate();
          case "==" -> new All(List.of(atLeast, above.negate()));
          default -> new Any(List.of(above, atLeast.negate()));
        });
  }

  private Term sum() {
    Term left = product();
    while (at("+") || at("-")) {
      Sum first = number(left);
      int sign = text.charAt(position++) == '+' ? 1 : -1;
      left = add(first, number(product()), sign);
    }
    return left;
  }

  private Term product() {
    Term left = factor();
    while (at("*") || at("/") || at("%")) {
      Sum first = number(left);
      char operator = text.charAt(position++);
      Sum second = number(factor());
      left = operator == '*' ? multiply(first, second) : divide(first, second, operator);
    }
    return left;
  }

  private Sum multiply(Sum left, Sum right) {
    if (left.counts() && right.counts()) {
      throw complaint("multiplies two counts", "multiply a count only by a number or a parameter");
    }
    return left.counts()
        ? add(constant(0), left, right.constant())
        : add(constant(0), right, left.constant());
  }

  private Sum divide(Sum left, Sum right, char operator) {
    if (left.counts() || right.counts()) {
      throw complaint("has a count in a division", "multiply the other side instead");
    }
    if (formOnly) {
      return left;
    }
    if (right.constant() == 0) {
      throw complaint("divides by zero", "change the expression or its range");
    }
    return constant(
        operator == '/'
            ? left.constant() / right.constant()
            : Math.floorMod(left.constant(), right.constant()));
  }

  private Sum add(Sum left, Sum right, long factor) {
    Map<String, Long> weights = new LinkedHashMap<>(left.weights());
    right
        .weights()
        .forEach(
            (node, weight) ->
                weights.put(node, add(weights.getOrDefault(node, 0L), weight, factor)));
    weights.values().removeIf(weight -> weight == 0);
    return new Sum(
        weights, add(left.constant(), right.constant(), factor), left.counts() || right.counts());
  }

  private long add(long left, long right, long factor) {
    if ((right != 0 && Math.abs(factor) > LARGEST / Math.abs(right))
        || Math.abs(left + right * factor) > LARGEST) {
      throw complaint("has a number of more than 18 digits", "use smaller numbers");
    }
    return left + right * factor;
  }

  private Term factor() {
    if (++depth > NESTING) {
      throw complaint("nests deeper than the limit of " + NESTING, "simplify it");
    }
    Term term;
    if (accept("-")) {
      term = add(constant(0), number(factor()), -1);
    } else if (!at("!=") && accept("!")) {
      if (!(factor() instanceof Truth truth)) {
        throw complaint("negates a number", "put the whole comparison in brackets after \"!\"");
      }
      term = new Truth(truth.formula().negate());
    } else if (accept("(")) {
      term = or();
      if (!accept(")")) {
        throw expected("\")\"");
      }
    } else if (!atEnd() && isDigit(position)) {
      term = literal();
    } else if (!atEnd() && Character.isJavaIdentifierStart(text.codePointAt(position))) {
      term = named();
    } else {
      throw expected("a count, a number or a parameter");
    }
    depth--;
    return term;
  }

  private Sum literal() {
    long value = 0;
    while (isDigit(position)) {
      value = add(text.charAt(position++) - '0', value, 10);
      if (text.startsWith("_", position) && isDigit(position + 1)) {
        position++;
      }
    }
    return constant(value);
  }

  private boolean isDigit(int at) {
    return at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9';
  }

  private Sum named() {
    int start = position;
    while (position < text.length() && Character.isJavaIdentifierPart(text.codePointAt(position))) {
      position += Character.charCount(text.codePointAt(position));
    }
    String name = text.substring(start, position);
    if (!at("(")) {
      OptionalInt value = scope.value(name);
      formOnly |= value.isEmpty();
      return constant(value.orElse(0));
    }
    if (!name.equals("count")) {
      position = start;
      throw expected("\"count\"");
    }
    String pattern = bracketed();
    List<String> nodes = scope.nodes(pattern);
    counts.put("count(" + (nodes.size() == 1 ? nodes.get(0) : pattern) + ")", nodes);
    Map<String, Long> weights = new LinkedHashMap<>();
    nodes.forEach(node -> weights.merge(node, 1L, Long::sum));
    return new Sum(weights, 0, true);
  }

  /** Returns what stands between the bracket that comes next and its partner. */
  private String bracketed() {
    int start = ++position;
    for (int open = 1; open > 0; position++) {
      if (position == text.length()) {
        throw expected("\")\"");
      }
      open += text.charAt(position) == '(' ? 1 : text.charAt(position) == ')' ? -1 : 0;
    }
    return text.substring(start, position - 1).strip();
  }

  private static Sum constant(long value) {
    return new Sum(Map.of(), value, false);
  }

  private Sum number(Term term) {
    if (term instanceof Sum sum) {
      return sum;
    }
    throw complaint("uses a comparison as a number", "join comparisons with \"&&\" or \"||\"");
  }

  private Formula truth(Term term) {
    if (term instanceof Truth truth) {
      return truth.formula();
    }
    throw expected("one of " + String.join(" ", COMPARISONS));
  }

  private boolean at(String symbol) {
    return !atEnd() && text.startsWith(symbol, position);
  }

  private boolean accept(String symbol) {
    boolean found = at(symbol);
    position += found ? symbol.length() : 0;
    return found;
  }

  /** Skips white space, and returns whether nothing follows it. */
  private boolean atEnd() {
    while (position < text.length() && Character.isWhitespace(text.charAt(position))) {
      position++;
    }
    return position == text.length();
  }

  private Claim.Malformed expected(String what) {
    return new Claim.Malformed(
        "expected %s at column %s of %s; %s".formatted(what, position + 1, quote(text), EXAMPLE));
  }

  private Claim.Malformed complaint(String fault, String cure) {
    return new Claim.Malformed(quote(text) + " " + fault + "; " + cure);
  }

  static String quote(String claim) {
    return '"' + claim.replaceAll("\\s", " ") + '"';
  }
}
