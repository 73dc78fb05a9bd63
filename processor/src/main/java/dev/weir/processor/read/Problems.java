package dev.weir.processor.read;

import dev.weir.planner.graph.Problem;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Collects errors, each once however many sizes and indices run into it. */
final class Problems {
  private record Key(Site outermost, Site innermost, String tag, String subject) {}

  private final Map<Key, Problem> problems = new LinkedHashMap<>();

  /** Adds an error, unless one with the same place, tag and subject is known. */
  void add(Site site, String tag, String subject, Supplier<String> message) {
    problems.computeIfAbsent(
        new Key(site.outermost(), site.within(null), tag, subject),
        unused -> new Problem(Problem.Severity.ERROR, tag, message.get(), site));
  }

  void add(Site site, String tag, String message) {
    add(site, tag, message, () -> message);
  }

  void add(Mistake mistake) {
    add(mistake.site, mistake.tag, mistake.text);
  }

  /** Adds the errors of a definition, as seen through the {@code @Use} that brings it in. */
  void addAll(List<Problem> found, @Nullable Site use) {
    for (Problem problem : found) {
      add(((Site) problem.place()).within(use), problem.tag(), problem.message());
    }
  }

  /** Returns what the action gives, or null once its mistake is recorded. */
  <V> @Nullable V attempt(Supplier<V> action) {
    try {
      return action.get();
    } catch (Mistake mistake) {
      add(mistake);
      return null;
    }
  }

  int count() {
    return problems.size();
  }

  List<Problem> list() {
    return List.copyOf(problems.values());
  }
}
