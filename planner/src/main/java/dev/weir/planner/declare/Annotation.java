package dev.weir.planner.declare;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * One of Weir's annotations as it was written, taken out of its container if it was repeated. Each
 * is equal only to itself.
 */
public class Annotation {
  /** The value {@code Foo.class}. */
  public record ClassLiteral(String simpleName) {
    @Override
    public String toString() {
      return simpleName + ".class";
    }
  }

  private final Holder holder;
  private final String kind;
  private final int ordinal;
  private final Map<String, List<Object>> members;

  /**
   * Describes an annotation.
   *
   * @param ordinal how many annotations of the same kind come before it on its holder
   * @param members the strings, numbers, booleans or class literals of each member that is given,
   *     in the order in which to quote them
   */
  public Annotation(Holder holder, String kind, int ordinal, Map<String, List<Object>> members) {
    this.holder = holder;
    this.kind = kind;
    this.ordinal = ordinal;
    this.members = members;
  }

  /** Returns the simple name, such as {@code Fifo}. */
  public final String kind() {
    return kind;
  }

  public final int ordinal() {
    return ordinal;
  }

  public final Map<String, List<Object>> members() {
    return members;
  }

  public final Site site() {
    return new Site(holder, this, null, null);
  }

  public final Site site(String member) {
    return new Site(holder, this, member, null);
  }

  final boolean has(String member) {
    return members.containsKey(member);
  }

  public final String string(String member) {
    return value(member, String.class, "");
  }

  public final List<String> strings(String member) {
    return values(member, String.class);
  }

  public final <V> V value(String member, Class<V> type, V otherwise) {
    List<V> found = values(member, type);
    return found.isEmpty() ? otherwise : found.get(0);
  }

  /** Returns the entries of a member, or none if it is not given. */
  protected <V> List<V> values(String member, Class<V> type) {
    List<V> found = new ArrayList<>();
    for (Object entry : members.getOrDefault(member, List.of())) {
      found.add(type.cast(entry));
    }
    return found;
  }

  /** Returns every word in the annotation's strings: the nodes that it may have meant. */
  public final Set<String> words() {
    Set<String> words = new HashSet<>();
    for (List<Object> entries : members.values()) {
      entries.forEach(entry -> words.addAll(Names.words(entry.toString())));
    }
    return words;
  }

  final String quote() {
    if (members.isEmpty()) {
      return "@" + kind;
    }
    boolean bare = members.size() == 1 && has("value");
    return members.entrySet().stream()
        .map(member -> (bare ? "" : member.getKey() + " = ") + quote(member.getValue()))
        .collect(Collectors.joining(", ", "@" + kind + "(", ")"));
  }

  private static String quote(List<Object> entries) {
    List<String> texts =
        entries.stream().map(e -> e instanceof String s ? Names.quote(s) : e.toString()).toList();
    return texts.size() == 1 ? texts.get(0) : "{" + String.join(", ", texts) + "}";
  }
}
