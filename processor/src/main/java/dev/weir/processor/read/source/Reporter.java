package dev.weir.processor.read.source;

import dev.weir.planner.declare.Site;
import dev.weir.planner.graph.Problem;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import javax.annotation.processing.Messager;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.tools.Diagnostic;
import org.jspecify.annotations.Nullable;

/**
 * Shows problems to the user, each once, on the nearest line of source. It lasts for all rounds.
 */
public final class Reporter {
  private final Messager messager;
  private final @Nullable SourceTrees trees;

  /** The top-level types that are being compiled, as opposed to read from class files. */
  private final Set<String> sources = new HashSet<>();

  private final Set<String> reported = new HashSet<>();

  public Reporter(ProcessingEnvironment environment) {
    messager = environment.getMessager();
    trees = treesOf(environment);
  }

  private static @Nullable SourceTrees treesOf(ProcessingEnvironment environment) {
    try {
      return SourceTrees.of(environment);
    } catch (LinkageError javacIsAbsent) {
      return null;
    }
  }

  /** Notes which types a round compiles. */
  public void begin(RoundEnvironment round) {
    ElementFilter.typesIn(round.getRootElements())
        .forEach(type -> sources.add(type.getQualifiedName().toString()));
  }

  /**
   * Prints problems, except warnings and notes under a {@code SuppressWarnings} with their tag.
   *
   * <p>A problem is also left out if an earlier call had one with the same tag and place, as for
   * another size, or if it lies in a part that has been told of it already.
   */
  public void report(List<Problem> problems) {
    Set<String> fresh = new HashSet<>();
    List<Problem> ordered = new ArrayList<>(new LinkedHashSet<>(problems));
    ordered.sort(Comparator.comparingInt(problem -> ((Site) problem.place()).depth()));
    for (Problem problem : ordered) {
      Site site = (Site) problem.place();
      String key = problem.tag() + " " + site.id();
      boolean known = false;
      for (Site use = site.use(); use != null; use = use.use()) {
        known |= reported.contains(key);
        key += " in " + use.id();
      }
      if (reported.add(key)) {
        fresh.add(key);
      }
      if (!known && fresh.contains(key) && !isSuppressed(problem, site)) {
        print(problem, site);
      }
    }
  }

  private static boolean isSuppressed(Problem problem, Site site) {
    if (problem.severity() == Problem.Severity.ERROR) {
      return false;
    }
    for (Site at = site; at != null; at = at.use()) {
      if (suppresses(Declared.at(at).element(), problem.tag())) {
        return true;
      }
    }
    TypeElement heir = Declared.at(site).heir();
    return heir != null && suppresses(heir, problem.tag());
  }

  private static boolean suppresses(Element element, String tag) {
    for (Element e = element; e != null; e = e.getEnclosingElement()) {
      SuppressWarnings annotation = e.getAnnotation(SuppressWarnings.class);
      if (annotation != null && List.of(annotation.value()).contains("weir:" + tag)) {
        return true;
      }
    }
    return false;
  }

  private void print(Problem problem, Site site) {
    Diagnostic.Kind kind =
        switch (problem.severity()) {
          case ERROR -> Diagnostic.Kind.ERROR;
          case WARNING -> Diagnostic.Kind.WARNING;
          case NOTE -> Diagnostic.Kind.NOTE;
        };
    Site shown = site.outermost();
    Declared holder = Declared.at(shown);
    if (!isSource(holder.owner()) && holder.heir() != null) {
      holder = Declared.of(holder.heir());
      shown = Site.of(holder);
    }
    String message = site.describe(problem, shown);
    if (holder.heir() != null) {
      message += "\n  inherited by " + holder.heir().getSimpleName();
    }
    if (!(shown.annotation() instanceof Mirror annotation)) {
      messager.printMessage(kind, message, holder.element());
    } else if (trees == null || !trees.print(kind, message, shown, annotation)) {
      messager.printMessage(
          kind, message + "\n  at " + shown.quote(), holder.element(), annotation.outermost());
    }
  }

  private boolean isSource(TypeElement type) {
    TypeElement top = type;
    while (top.getEnclosingElement() instanceof TypeElement outer) {
      top = outer;
    }
    return sources.contains(top.getQualifiedName().toString());
  }
}
