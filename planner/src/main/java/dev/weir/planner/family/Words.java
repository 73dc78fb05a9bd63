package dev.weir.planner.family;

import java.util.ArrayList;
import java.util.List;

/**
 * The words of one line of a declaration, split by spaces. A word in single quotes may hold
 * anything: {@code ~} and four hexadecimal digits stand for a character that would end the word,
 * the line or a Java string.
 */
final class Words {
  private static final char QUOTE = '\'';
  private static final char ESCAPE = '~';
  private static final int DIGITS = 4;
  private static final int HEX = 16;

  private final String line;
  private int position;

  Words(String line) {
    this.line = line;
  }

  static String quote(String text) {
    StringBuilder quoted = new StringBuilder().append(QUOTE);
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean special = c == QUOTE || c == ESCAPE || c == '"' || c == '\\';
      if (special || Character.isISOControl(c) || (c != ' ' && Character.isSpaceChar(c))) {
        quoted.append(ESCAPE).append(String.format("%04x", (int) c));
      } else {
        quoted.append(c);
      }
    }
    return quoted.append(QUOTE).toString();
  }

  boolean hasNext() {
    while (position < line.length() && line.charAt(position) == ' ') {
      position++;
    }
    return position < line.length();
  }

  boolean atQuote() {
    return hasNext() && line.charAt(position) == QUOTE;
  }

  String next() {
    if (atQuote()) {
      return unquote();
    }
    int start = position;
    while (position < line.length() && line.charAt(position) != ' ') {
      position++;
    }
    return line.substring(start, position);
  }

  private String unquote() {
    StringBuilder text = new StringBuilder();
    for (position++; line.charAt(position) != QUOTE; position++) {
      if (line.charAt(position) == ESCAPE) {
        text.append((char) Integer.parseInt(line, position + 1, position + 1 + DIGITS, HEX));
        position += DIGITS;
      } else {
        text.append(line.charAt(position));
      }
    }
    position++;
    return text.toString();
  }

  int number() {
    return Integer.parseInt(next());
  }

  /** Returns the rest of the line. */
  List<Integer> numbers() {
    List<Integer> numbers = new ArrayList<>();
    while (hasNext()) {
      numbers.add(number());
    }
    return numbers;
  }
}
