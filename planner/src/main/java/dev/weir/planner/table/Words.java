package dev.weir.planner.table;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The words of a table's text, line by line, and the small things that they spell. */
final class Words {
  private final String text;
  private int position;

  Words(String text) {
    this.text = text;
  }

  /** Goes to the next word, in this line or a later one, and tells whether there is any. */
  boolean nextLine() {
    while (position < text.length() && text.charAt(position) <= ' ') {
      position++;
    }
    return position < text.length();
  }

  /** Tells whether the line has another word. */
  boolean hasNext() {
    while (position < text.length() && text.charAt(position) == ' ') {
      position++;
    }
    return position < text.length() && text.charAt(position) != '\n';
  }

  String next() {
    if (!hasNext()) {
      throw new IllegalArgumentException("a line of the table ends early, at " + position);
    }
    int start = position;
    while (position < text.length() && text.charAt(position) > ' ') {
      position++;
    }
    return text.substring(start, position);
  }

  boolean accept(String word) {
    int start = position;
    if (hasNext() && next().equals(word)) {
      return true;
    }
    position = start;
    return false;
  }

  int number() {
    return Integer.parseInt(next());
  }

  long nanos() {
    return Long.parseLong(next());
  }

  /** Reads numbers up to the first clause. */
  List<Integer> numbers() {
    List<Integer> numbers = new ArrayList<>();
    while (hasNext() && text.charAt(position) != ';') {
      numbers.add(number());
    }
    return numbers;
  }

  List<String> rest() {
    List<String> words = new ArrayList<>();
    while (hasNext()) {
      words.add(next());
    }
    return words;
  }

  Setting key() {
    String[] parts = next().replace("]", "").split("\\[", -1);
    List<Integer> indices = new ArrayList<>();
    for (int i = 1; i < parts.length; i++) {
      indices.add(Integer.valueOf(parts[i]));
    }
    return new Setting(parts[0], indices);
  }

  @Nullable Setting setting() {
    return accept("setting") ? key() : null;
  }

  Call call() {
    int function = number();
    Setting key = key();
    return new Call(function, key.name(), key.indices());
  }

  Value value() {
    String word = next();
    if (word.equals("token")) {
      return new Value.Token();
    }
    String[] parts = word.substring(1).split("\\.", -1);
    int first = Integer.parseInt(parts[0]);
    return switch (word.charAt(0)) {
      case 'g' -> new Value.OfGate(first);
      case 'f' -> new Value.Result(first);
      case 'r' -> new Value.Held(first, Integer.parseInt(parts[1]));
      case 'o' -> new Value.Output(first, Integer.parseInt(parts[1]));
      default -> throw new IllegalArgumentException("not a value: " + word);
    };
  }
}
