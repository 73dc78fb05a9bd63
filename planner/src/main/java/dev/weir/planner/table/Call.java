package dev.weir.planner.table;

import java.util.List;

/**
 * One use of the user's code: a filter, a transform or an initial value.
 *
 * @param function the number by which the generated class knows the code, the same for all sizes
 * @param name the method's name, for people
 * @param indices the values of the {@code each} indices around the declaration, outermost first
 */
public record Call(int function, String name, List<Integer> indices) {
  public Call {
    indices = List.copyOf(indices);
  }

  /** Returns the name with its indices, as in {@code keep[1][2]}. */
  public String label() {
    return new Setting(name, indices).label();
  }
}
