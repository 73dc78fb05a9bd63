package dev.weir.processor.algebra.term;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Hands out identifiers that mCRL2 accepts, each different from all that are taken. */
public final class Names {
  /** The words that open a section of a specification. */
  static final Set<String> SECTIONS =
      Set.of("act", "proc", "init", "sort", "cons", "map", "var", "eqn", "glob");

  /** How Aldebaran files spell successful termination. */
  public static final String TERMINATE = "Terminate";

  private static final Set<String> PROCESS_WORDS =
      words("delta tau block allow hide rename comm sum dist true false");

  // These can be declared and read as names, but are never made up.
  private static final Set<String> DATA_WORDS =
      words(
          "struct Bool Pos Nat Int Real List Set Bag FSet FBag if div mod in lambda forall exists whr end");
  private static final Set<String> FORMULA_WORDS = words("pbes mu nu val nil delay yaled");

  private static final Set<String> RESERVED_FOR_DATA =
      words("sort cons map var eqn glob sum dist true false");

  private static final Pattern IDENTIFIER = Pattern.compile("[A-Za-z_][A-Za-z0-9_']*");
  private static final Pattern FOREIGN = Pattern.compile("[^A-Za-z0-9_']");

  private final Set<String> taken = new HashSet<>();
  private final Map<String, Integer> suffixes = new HashMap<>();

  /** Starts with the names of a specification taken. */
  public Names(Specification spec) {
    taken.addAll(spec.actions());
    taken.addAll(spec.equations().keySet());
  }

  static boolean isReserved(String name) {
    return SECTIONS.contains(name) || PROCESS_WORDS.contains(name) || name.equals(TERMINATE);
  }

  /** Whether the parser takes it as a name. */
  static boolean isReadable(String name) {
    return IDENTIFIER.matcher(name).matches() && !isReserved(name);
  }

  /** Whether it is a name for mCRL2 too. */
  static boolean isLegal(String name) {
    return isReadable(name) && !DATA_WORDS.contains(name) && !FORMULA_WORDS.contains(name);
  }

  /** Whether it is a keyword that mCRL2 has only for its data. */
  static boolean isAboutData(String name) {
    return DATA_WORDS.contains(name) || RESERVED_FOR_DATA.contains(name);
  }

  private static Set<String> words(String text) {
    return Set.of(text.split(" ", -1));
  }

  /** Takes a legal name that is as close to the wish as can be. */
  public String fresh(String wish) {
    String base = FOREIGN.matcher(wish.replace("]", "")).replaceAll("_");
    if (!IDENTIFIER.matcher(base).matches()) {
      base = "n" + base;
    }
    String name = isLegal(base) ? base : base + "_";
    while (!taken.add(name)) {
      name = base + "'" + suffixes.merge(base, 1, Integer::sum);
    }
    return name;
  }
}
