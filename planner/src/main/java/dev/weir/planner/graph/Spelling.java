package dev.weir.planner.graph;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;

/** How all stages write names, so that messages, generated code and reports agree. */
public final class Spelling {
  private Spelling() {}

  /** Returns {@code Keep} for {@code keep}. */
  public static String capitalize(String name) {
    int first = name.codePointAt(0);
    return Character.toString(Character.toUpperCase(first))
        + name.substring(Character.charCount(first));
  }

  /** Returns a member of a family, as in {@code lane[1][0]}. */
  public static String indexed(String name, List<Integer> indices) {
    return indices.stream().map(index -> "[" + index + "]").collect(joining("", name, ""));
  }

  /** Returns the values of parameters or indices, as in {@code n = 3, i = 0}. */
  public static String values(Map<String, Integer> values) {
    return values.entrySet().stream()
        .map(value -> value.getKey() + " = " + value.getValue())
        .collect(joining(", "));
  }

  /** Joins the first few of some words, and counts the others. */
  public static String firstFew(List<String> words, int shown) {
    return words.size() <= shown
        ? String.join(", ", words)
        : String.join(", ", words.subList(0, shown)) + " and " + (words.size() - shown) + " more";
  }
}
