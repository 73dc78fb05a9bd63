package dev.weir.planner.declare;

import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * An integer expression, in postfix order so that its length costs no stack.
 *
 * @param tag the tag of an error in its arithmetic
 */
public record Expression(List<Operation> operations, String text, Site site, String tag) {
  sealed interface Operation {}

  record Literal(int value) implements Operation {}

  record Name(String name) implements Operation {}

  record Operator(char symbol) implements Operation {}

  public static Expression of(int value, Site site, String tag) {
    return new Expression(List.of(new Literal(value)), Integer.toString(value), site, tag);
  }

  public int evaluate(Map<String, Integer> values) {
    // Nearly all are like i or i-1, and a large family has them by the hundred thousand.
    if (operations.size() == 1) {
      return operand(0, values);
    } else if (operations.size() == 3 && operations.get(2) instanceof Operator operator) {
      return apply(operator.symbol(), operand(0, values), operand(1, values));
    }
    int[] stack = new int[operations.size()];
    int size = 0;
    for (int i = 0; i < stack.length; i++) {
      if (operations.get(i) instanceof Operator operator) {
        size--;
        stack[size - 1] = apply(operator.symbol(), stack[size - 1], stack[size]);
      } else {
        stack[size++] = operand(i, values);
      }
    }
    return stack[0];
  }

  private int operand(int position, Map<String, Integer> values) {
    Operation operation = operations.get(position);
    return operation instanceof Literal literal
        ? literal.value()
        : Objects.requireNonNull(values.get(((Name) operation).name()));
  }

  private int apply(char symbol, long left, long right) {
    if (right == 0 && (symbol == '/' || symbol == '%')) {
      throw mistake("divides by zero; change the expression or its range");
    }
    long result =
        switch (symbol) {
          case '+' -> left + right;
          case '-' -> left - right;
          case '*' -> left * right;
          case '/' -> left / right;
          // Unlike Java's remainder, this makes (i-1)%n the neighbour in a ring.
          default -> Math.floorMod(left, right);
        };
    if (result != (int) result) {
      throw mistake("overflows an int; use smaller numbers");
    }
    return (int) result;
  }

  public Mistake mistake(String complaint) {
    return new Mistake(site, tag, Names.quote(text) + " " + complaint);
  }
}
