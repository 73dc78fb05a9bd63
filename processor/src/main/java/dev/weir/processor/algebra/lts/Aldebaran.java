package dev.weir.processor.algebra.lts;

import dev.weir.processor.algebra.term.Lexer;
import dev.weir.processor.algebra.term.Limits;
import dev.weir.processor.algebra.term.MultiAction;
import dev.weir.processor.algebra.term.Names;
import dev.weir.processor.algebra.term.Position;
import dev.weir.processor.algebra.term.SpecificationException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Reads and writes transition systems in the Aldebaran format, {@code .aut}. */
public final class Aldebaran {
  private final String text;
  private final Lts.Builder transitions = new Lts.Builder();
  private final Map<String, Integer> labels = new HashMap<>();
  private int offset;

  private Aldebaran(String text) {
    this.text = text;
  }

  /**
   * Reads a header {@code des (initial, transitions, states)}, and a line {@code (from, "label",
   * to)} for each transition. The labels {@code tau} and {@code Terminate} are special.
   *
   * @param text the file's content
   * @return the transition system
   * @throws SpecificationException at the first fault
   */
  public static Lts parse(String text) {
    return new Aldebaran(text).file();
  }

  /**
   * {@return the text of a transition system}
   *
   * @param lts the transition system
   */
  public static String print(Lts lts) {
    StringBuilder out = new StringBuilder();
    print(lts, out::append);
    return out.toString();
  }

  /**
   * Writes a transition system line by line.
   *
   * @param lts the transition system
   * @param out takes each line, with its line feed
   */
  public static void print(Lts lts, Consumer<String> out) {
    out.accept("des (" + lts.initial() + "," + lts.source.length + "," + lts.states() + ")\n");
    for (Lts.Transition t : lts.transitions()) {
      out.accept("(" + t.from() + ",\"" + spell(t.label()) + "\"," + t.to() + ")\n");
    }
  }

  public static String spell(MultiAction label) {
    return label.equals(Lts.TERMINATE) ? Names.TERMINATE : label.toString();
  }

  private Lts file() {
    expect("des");
    expect("(");
    int initialAt = skipBlanks();
    int initial = number(Limits.STATES, "states");
    expect(",");
    int countAt = skipBlanks();
    int count = number(Limits.TRANSITIONS, "transitions");
    expect(",");
    int states = number(Limits.STATES, "states");
    expect(")");
    checkState(initial, states, initialAt);
    while (skipBlanks() < text.length()) {
      if (transitions.size() == count) {
        throw error(offset, "the header announces " + count + " transitions, but more follow");
      }
      expect("(");
      int from = state(states);
      expect(",");
      int label = label();
      expect(",");
      transitions.add(from, label, state(states));
      expect(")");
    }
    if (transitions.size() < count) {
      throw error(
          countAt,
          "the header announces " + count + " transitions, but the file has " + transitions.size());
    }
    return new Lts(states, initial, transitions);
  }

  private int state(int states) {
    int at = skipBlanks();
    int state = number(Limits.STATES, "states");
    checkState(state, states, at);
    return state;
  }

  private void checkState(int state, int states, int at) {
    if (state >= states) {
      throw error(
          at,
          "state "
              + state
              + " is out of range: the header announces "
              + states
              + " states, numbered from 0");
    }
  }

  private int label() {
    int at = skipBlanks();
    boolean quoted = text.startsWith("\"", at);
    int start = quoted ? at + 1 : at;
    int end = start;
    while (end < text.length() && (quoted ? "\"\r\n" : ",\r\n").indexOf(text.charAt(end)) < 0) {
      end++;
    }
    if (quoted && !text.startsWith("\"", end)) {
      throw error(at, "the label has no closing quote");
    }
    offset = quoted ? end + 1 : end;
    return labels.computeIfAbsent(
        text.substring(start, end), label -> transitions.number(multiAction(label, at)));
  }

  private MultiAction multiAction(String label, int at) {
    if (label.strip().equals(Names.TERMINATE)) {
      return Lts.TERMINATE;
    }
    if (label.contains("(")) {
      throw error(at, "data is not supported: found an action with arguments");
    }
    List<String> actions = new ArrayList<>();
    for (String part : label.split("\\|", -1)) {
      if (part.isBlank()) {
        throw error(at, "the label has an empty action; a hidden step is written \"tau\"");
      } else if (!part.strip().equals("tau")) {
        actions.add(part.strip());
      }
    }
    return new MultiAction(actions);
  }

  private int number(int limit, String things) {
    int at = skipBlanks();
    int value = 0;
    for (;
        offset < text.length() && text.charAt(offset) >= '0' && text.charAt(offset) <= '9';
        offset++) {
      value = value * 10 + text.charAt(offset) - '0';
      if (value > limit) {
        throw error(at, "more than " + Limits.format(limit) + " " + things + " are not supported");
      }
    }
    if (offset == at) {
      throw expected("a number");
    }
    return value;
  }

  private void expect(String symbol) {
    if (!text.startsWith(symbol, skipBlanks())) {
      throw expected("\"" + symbol + "\"");
    }
    offset += symbol.length();
  }

  private int skipBlanks() {
    while (offset < text.length() && Lexer.isBlank(text.charAt(offset))) {
      offset++;
    }
    return offset;
  }

  private SpecificationException expected(String what) {
    String found = offset == text.length() ? "" : Character.toString(text.codePointAt(offset));
    return new Lexer.Token(found, false, position(offset)).unexpected(what);
  }

  private SpecificationException error(int at, String reason) {
    return position(at).error(reason);
  }

  private Position position(int at) {
    int line = 1;
    int lineStart = text.startsWith("\uFEFF") ? 1 : 0;
    for (int i = 0; i < at; i++) {
      if (Lexer.endsLine(text, i)) {
        line++;
        lineStart = i + 1;
      }
    }
    return new Position(line, 1 + text.codePointCount(lineStart, at));
  }
}
