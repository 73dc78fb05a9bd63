package dev.weir.planner.table;

import java.util.List;

/**
 * A value that the user gives to the builder.
 *
 * @param name the builder method
 * @param indices the values of the {@code each} indices around the declaration, outermost first
 */
public record Setting(String name, List<Integer> indices) {
  public Setting {
    indices = List.copyOf(indices);
  }
}
