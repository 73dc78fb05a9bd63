package dev.weir.planner.declare;

import java.util.Collection;
import java.util.List;
import java.util.Set;

/** Parses the members that several annotations have. */
public final class Members {
  private Members() {}

  /** Parses the annotation's {@code each}, and adds its indices to the scope. */
  public static List<Range> each(Annotation annotation, Set<String> scope, Problems problems) {
    String text = annotation.string("each");
    Site site = annotation.site("each");
    TextParser parser = new TextParser(text, site, "range", scope);
    List<Range> ranges = problems.attempt(() -> parser.list(p -> index(p, scope, site)));
    if (ranges == null) {
      scope.addAll(Names.words(text));
      return List.of();
    }
    if (ranges.size() > Limits.NESTING) {
      problems.add(
          site,
          "limit",
          "each has more ranges than the limit of " + Limits.NESTING + "; remove some");
    }
    return ranges;
  }

  private static Range index(TextParser parser, Set<String> scope, Site site) {
    Range range = new Range(parser.name(), parser.lowerBound(), parser.expression());
    if (!scope.add(range.name())) {
      throw new Mistake(
          site, "range", Names.quote(range.name()) + " is already a parameter or index; rename it");
    }
    return range;
  }

  /** Returns a member that is a name or empty. A faulty one counts as empty. */
  static String optionalName(Annotation annotation, String member, Problems problems) {
    String name = annotation.string(member);
    if (name.isEmpty() || Names.isName(name)) {
      return name;
    }
    problems.add(
        annotation.site(member),
        "name",
        Names.quote(name) + " can't be part of a method's name; use a Java identifier");
    return "";
  }

  /** Parses the {@code @Size} of a list of ports. */
  public static Expression size(String text, Site site, Collection<String> parameters) {
    return new TextParser(text, site, "size", parameters).whole(TextParser::expression);
  }

  static Mistake givenTwice(String name, Site site) {
    return new Mistake(
        site, "parameter", "parameter " + Names.quote(name) + " is given twice; remove one");
  }
}
