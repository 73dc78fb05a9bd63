package dev.weir.processor.algebra.split;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A string over 1 and 2 that records the way through the choices of a term. Strings that grow from
 * the same empty one are equal only if they are the same object, and share their prefixes.
 */
final class ChoiceString {
  private static final int LONGEST_SPELLED = 12;

  private final String scope;
  private final @Nullable String digits;
  private @Nullable ChoiceString left;
  private @Nullable ChoiceString right;

  private ChoiceString(String scope, @Nullable String digits) {
    this.scope = scope;
    this.digits = digits;
  }

  /** A new empty string. The scope, such as a process name, only makes names easier to read. */
  static ChoiceString empty(String scope) {
    return new ChoiceString(scope, "");
  }

  /** This string followed by 1. */
  private ChoiceString left() {
    if (left == null) {
      left = append('1');
    }
    return left;
  }

  /** This string followed by 2. */
  private ChoiceString right() {
    if (right == null) {
      right = append('2');
    }
    return right;
  }

  /** The string of each summand of a choice, which associates to the left. */
  List<ChoiceString> summands(int count) {
    List<ChoiceString> strings = new ArrayList<>();
    ChoiceString rest = this;
    for (int i = 1; i < count; i++) {
      strings.add(rest.right());
      rest = rest.left();
    }
    strings.add(rest);
    Collections.reverse(strings);
    return strings;
  }

  /** A hint for a name. It leaves out long strings, whose total length would be quadratic. */
  String suffix() {
    return (scope.isEmpty() ? "" : "_" + scope)
        + (digits == null || digits.isEmpty() ? "" : "_" + digits);
  }

  private ChoiceString append(char digit) {
    boolean spelled = digits != null && digits.length() < LONGEST_SPELLED;
    return new ChoiceString(scope, spelled ? digits + digit : null);
  }
}
