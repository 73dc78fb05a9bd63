package dev.weir.processor.algebra.term;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts a text into tokens, on demand. */
public final class Lexer {
  /** A word, a symbol, or the empty text at the end of the input. */
  public record Token(String text, boolean isWord, Position at) {
    boolean is(String expected) {
      return text.equals(expected);
    }

    /** Returns the error for finding this where something else must stand. */
    public SpecificationException unexpected(String what) {
      return at.error("expected " + what + ", but found " + describe());
    }

    String describe() {
      if (text.isEmpty()) {
        return "the end of the text";
      }
      int first = text.codePointAt(0);
      return isWord || (first > ' ' && first < 0x7f)
          ? "\"" + text + "\""
          : "the character U+%04X".formatted(first);
    }
  }

  private static final char BYTE_ORDER_MARK = '\uFEFF';
  private static final List<String> LONG_SYMBOLS = List.of("||_", "||", "->", "<<", "<>");
  private static final Pattern INDICES = Pattern.compile("(?:\\[-?[0-9]++])++");

  private final String text;
  private final boolean javaNames;
  private int offset;
  private int tokens;
  private int line = 1;
  private int column = 1;
  private Token next;

  /** With {@code javaNames}, a word is any Java identifier, and may end in indices. */
  Lexer(String text, boolean javaNames) {
    this.text = text;
    this.javaNames = javaNames;
    this.next = scan();
  }

  Token peek() {
    return next;
  }

  Token take() {
    Token taken = next;
    next = scan();
    return taken;
  }

  boolean accept(String expected) {
    if (!next.is(expected)) {
      return false;
    }
    take();
    return true;
  }

  private Token scan() {
    skipBlanks();
    Position at = new Position(line, column);
    int start = offset;
    if (start == text.length()) {
      return new Token("", false, at);
    }
    if (++tokens > Limits.TOKENS) {
      throw at.error(
          "the text has more than " + Limits.format(Limits.TOKENS) + " words and symbols");
    }
    int first = text.codePointAt(start);
    boolean isWord = Character.isJavaIdentifierStart(first) && (javaNames || first != '$');
    offset = isWord ? endOfWord(start) : endOfSymbol(start);
    column += text.codePointCount(start, offset);
    return new Token(text.substring(start, offset), isWord, at);
  }

  private int endOfWord(int start) {
    int end = start;
    while (end < text.length() && isWordPart(text.codePointAt(end))) {
      end = text.offsetByCodePoints(end, 1);
    }
    if (javaNames && text.startsWith("[", end)) {
      Matcher indices = INDICES.matcher(text).region(end, text.length());
      return indices.lookingAt() ? indices.end() : end;
    }
    return end;
  }

  private static boolean isWordPart(int c) {
    return c == '\'' || (Character.isJavaIdentifierPart(c) && !Character.isIdentifierIgnorable(c));
  }

  private int endOfSymbol(int start) {
    for (String symbol : LONG_SYMBOLS) {
      if (text.startsWith(symbol, start)) {
        return start + symbol.length();
      }
    }
    return text.offsetByCodePoints(start, 1);
  }

  public static boolean isBlank(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == BYTE_ORDER_MARK;
  }

  /** Whether this is the last character of a line break: LF, CR LF, or CR alone. */
  public static boolean endsLine(String text, int offset) {
    char c = text.charAt(offset);
    return c == '\n' || (c == '\r' && !text.startsWith("\n", offset + 1));
  }

  private void skipBlanks() {
    boolean inComment = false;
    for (; offset < text.length(); offset++) {
      char c = text.charAt(offset);
      if (endsLine(text, offset)) {
        inComment = false;
        line++;
        column = 1;
      } else if (inComment || c == '%' || isBlank(c)) {
        inComment |= c == '%';
        column += c == BYTE_ORDER_MARK ? 0 : 1;
      } else {
        return;
      }
    }
  }
}
