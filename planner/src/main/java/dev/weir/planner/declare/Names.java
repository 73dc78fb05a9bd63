package dev.weir.planner.declare;

import dev.weir.planner.graph.Spelling;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Identifiers, and how messages show them. */
public final class Names {
  private static final Pattern WORD = Pattern.compile("\\p{javaJavaIdentifierPart}+");
  private static final int LONGEST_QUOTE = 200;
  private static final int PATH_ENDS = 5;

  private Names() {}

  static boolean isPart(int codePoint) {
    return Character.isJavaIdentifierPart(codePoint) && !Character.isIdentifierIgnorable(codePoint);
  }

  /** Returns whether the text is a Java identifier or keyword. */
  public static boolean isName(String text) {
    return !text.isEmpty()
        && Character.isJavaIdentifierStart(text.codePointAt(0))
        && text.codePoints().allMatch(Names::isPart);
  }

  public static List<String> words(String text) {
    return WORD.matcher(text).results().map(MatchResult::group).toList();
  }

  /** Returns {@code leftKeep} for {@code left} and {@code keep}. The prefix may be empty. */
  public static String prefixed(String prefix, String name) {
    return prefix.isEmpty() ? name : prefix + Spelling.capitalize(name);
  }

  /** Returns {@code counter} for {@code Counter}, and {@code urlReader} for {@code URLReader}. */
  public static String decapitalize(String name) {
    int[] letters = name.codePoints().toArray();
    for (int i = 0; i < letters.length && Character.isUpperCase(letters[i]); i++) {
      boolean startsWord = i > 0 && i + 1 < letters.length && Character.isLowerCase(letters[i + 1]);
      if (!startsWord) {
        letters[i] = Character.toLowerCase(letters[i]);
      }
    }
    return new String(letters, 0, letters.length);
  }

  /** Returns the name without its indices. */
  public static String base(String node) {
    int bracket = node.indexOf('[');
    return bracket < 0 ? node : node.substring(0, bracket);
  }

  /** Returns the user's text as a string literal on one line, cut short if it is long. */
  public static String quote(CharSequence text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (int c : text.codePoints().limit(LONGEST_QUOTE).toArray()) {
      if (c == '"' || c == '\\') {
        quoted.append('\\').append((char) c);
      } else if (c == '\n') {
        quoted.append("\\n");
      } else if (Character.isISOControl(c) || Character.isIdentifierIgnorable(c)) {
        quoted.append(String.format("\\u%04x", c));
      } else {
        quoted.appendCodePoint(c);
      }
    }
    return quoted + (text.codePoints().count() > LONGEST_QUOTE ? "...\"" : "\"");
  }

  /** Joins names by arrows, and leaves out the middle of a long path. */
  public static String path(List<String> names) {
    int size = names.size();
    if (size <= 2 * PATH_ENDS + 2) {
      return String.join(" -> ", names);
    }
    return path(names.subList(0, PATH_ENDS))
        + (" -> (" + (size - 2 * PATH_ENDS) + " more) -> ")
        + path(names.subList(size - PATH_ENDS, size));
  }

  /** Returns the end of a message: the name that was probably meant, or else the advice. */
  public static String suggest(String name, Collection<String> known, String advice) {
    String nearest = nearest(name, known);
    return nearest == null ? "; " + advice : "; did you mean " + quote(nearest) + "?";
  }

  /** Returns the first of the known names that are closest to a misspelt one, if any is close. */
  public static @Nullable String nearest(String name, Collection<String> known) {
    String nearest = null;
    int least = Math.min(3, (name.length() + 1) / 3) + 1;
    for (String other : known) {
      if (!other.equals(name) && Math.abs(other.length() - name.length()) < least) {
        int distance = distance(name.toLowerCase(Locale.ROOT), other.toLowerCase(Locale.ROOT));
        if (distance < least) {
          least = distance;
          nearest = other;
        }
      }
    }
    return nearest;
  }

  /** Counts the insertions, deletions, replacements and swaps that turn one text into another. */
  private static int distance(String a, String b) {
    int[] twoBack = new int[0];
    int[] previous = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 1; i <= a.length(); i++) {
      int[] row = new int[b.length() + 1];
      row[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int replace = previous[j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        row[j] = Math.min(replace, Math.min(previous[j], row[j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          row[j] = Math.min(row[j], twoBack[j - 2] + 1);
        }
      }
      twoBack = previous;
      previous = row;
    }
    return previous[b.length()];
  }
}
