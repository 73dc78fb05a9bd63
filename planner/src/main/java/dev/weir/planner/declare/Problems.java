package dev.weir.planner.declare;

import dev.weir.planner.graph.Problem;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Collects errors, each once however many sizes and indices run into it. */
public final class Problems {
  private record Key(Site outermost, Site innermost, String tag, String subject) {}

  private final Map<Key, Problem> problems = new LinkedHashMap<>();

  /** Adds an error, unless one with the same place, tag and subject is known. */
  public void add(Site site, String tag, String subject, Supplier<String> message) {
    add(new Key(site.outermost(), site.within(null), tag, subject), site, message);
  }

  /** Likewise, but all places within one {@code @Use} of the connector count as the same. */
  public void addOncePerUse(Site site, String tag, String subject, Supplier<String> message) {
    add(new Key(site.outermost(), site.outermost(), tag, subject), site, message);
  }

  private void add(Key key, Site site, Supplier<String> message) {
    problems.computeIfAbsent(
        key, unused -> new Problem(Problem.Severity.ERROR, key.tag(), message.get(), site));
  }

  public void add(Site site, String tag, String message) {
    add(site, tag, message, () -> message);
  }

  public void add(Mistake mistake) {
    add(mistake.site, mistake.tag, mistake.text);
  }

  /** Adds the errors of a definition, as seen through the {@code @Use} that brings it in. */
  public void addAll(List<Problem> found, @Nullable Site use) {
    for (Problem problem : found) {
      add(((Site) problem.place()).within(use), problem.tag(), problem.message());
    }
  }

  public void addAll(Problems other) {
    other.problems.forEach(problems::putIfAbsent);
  }

  /** Returns what the action gives, or null once its mistake is recorded. */
  public <V> @Nullable V attempt(Supplier<@Nullable V> action) {
    try {
      return action.get();
    } catch (Mistake mistake) {
      add(mistake);
      return null;
    }
  }

  public int count() {
    return problems.size();
  }

  public List<Problem> list() {
    return List.copyOf(problems.values());
  }
}
