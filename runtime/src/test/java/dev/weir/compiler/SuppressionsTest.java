package dev.weir.compiler;

import static com.google.common.truth.Truth.assertThat;
import static dev.weir.compiler.Snippets.compile;
import static dev.weir.compiler.Snippets.generated;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * Generated code gives no warning under {@code -Xlint:all}, and suppresses only what the user's
 * declarations call for. javac ignores the key "all", so these tests do too.
 */
@Timeout(60)
class SuppressionsTest {
  private static final Pattern SUPPRESSION = Pattern.compile("@SuppressWarnings\\(([^)]*)\\)");
  private static final String PIPE =
      "package p; @Connector @Sync(from = \"a\", to = \"b\") interface C extends lib.Base {}";

  @Test
  void plainFunctionsAndGenericPartsNeedNone() throws IOException {
    assertThat(
            suppressed(
                """
                package p;
                @Connector @Use(C.Part.class) interface C<T> {
                  WritePort<List<T>> a();
                  TakePort<String> b();
                  @Filter(from = "x", to = "b") boolean keep(String item);
                  @Connector interface Part<X> {
                    WritePort<X> a();
                    TakePort<String> x();
                    @Transform(from = "a", to = "x") static String show(Object item) { return ""; }
                  }
                }
                """))
        .isEmpty();
  }

  @Test
  void uncheckedCastsAreSuppressedOnTheirMethodAlone() throws IOException {
    for (String item : List.of("T", "T[]", "List<String>", "Outer<String>.Inner")) {
      String source =
          generated(
              compile(
                  """
                  package p;
                  @Connector interface C<T> {
                    WritePort<%1$s> a();
                    TakePort<?> b();
                    @Filter(from = "a", to = "b") boolean keep(%1$s item);
                  }
                  """
                      .formatted(item),
                  "package p; class Outer<X> { class Inner {} }"),
              "p.WeirC");

      assertThat(source).contains("@SuppressWarnings(\"all\")\nfinal class WeirC");
      assertThat(source).contains("@SuppressWarnings(\"unchecked\")\n  private Invocation bind(");
    }
  }

  @Test
  void rawItemType() throws IOException {
    assertThat(suppressedWithBase("", "WritePort<List[]> a(); TakePort<?> b();"))
        .containsExactly("rawtypes", "unchecked");
  }

  @Test
  void itemTypeInsideADeprecatedClass() throws IOException {
    assertThat(
            suppressedWithBase(
                "",
                "WritePort<Old.Item> a(); TakePort<?> b(); @Deprecated class Old { public static class Item {} }"))
        .containsExactly("deprecation");
  }

  @Test
  void portThatIsDeprecatedForRemoval() throws IOException {
    assertThat(
            suppressedWithBase(
                "", "@Deprecated(forRemoval = true) WritePort<String> a(); TakePort<?> b();"))
        .containsExactly("removal");
  }

  @Test
  void serializableConnector() throws IOException {
    assertThat(
            suppressedWithBase(
                "extends java.io.Serializable", "WritePort<String> a(); TakePort<?> b();"))
        .containsExactly("serial");
  }

  @Test
  void portThatOverridesAGenericMethod() throws IOException {
    assertThat(
            suppressed(
                """
                package p;
                @SuppressWarnings("unchecked")
                @Connector @Sync(from = "a", to = "b") interface C extends Base {
                  WritePort<String> a();
                  TakePort<String> b();
                }
                """,
                "package p; interface Base { <X> WritePort<X> a(); }"))
        .containsExactly("unchecked");
  }

  @Test
  void deprecatedFunctionAndVarargsOfAPart() throws IOException {
    assertThat(
            suppressed(
                """
                package p;
                @Connector @Use(Part.class) interface C { WritePort<int[]> a(); TakePort<Integer> b(); }
                """,
                """
                package p;
                @Connector interface Part {
                  WritePort<int[]> a();
                  TakePort<Integer> b();
                  @Transform(from = "a", to = "x") int sum(int... items);
                  @Deprecated @Transform(from = "x", to = "b") default int same(int item) { return item; }
                }
                """))
        .containsExactly("deprecation", "overrides");
  }

  @Test
  void deprecatedComponentAndBody() throws IOException {
    assertThat(
            suppressed(
                """
                package p;
                @SuppressWarnings("deprecation") @Connector @Use(Sink.class) interface C { WritePort<String> a(); }
                """,
                """
                package p;
                @Deprecated @Component class Sink {
                  @Deprecated(forRemoval = true) void run(@Port("a") TakePort<String> items) {}
                }
                """))
        .containsExactly("deprecation", "removal", "unchecked");
  }

  private static List<String> suppressedWithBase(String supertypes, String members)
      throws IOException {
    return suppressed(
        PIPE,
        "package lib; @SuppressWarnings({\"rawtypes\", \"deprecation\"}) public interface Base %s { %s }"
            .formatted(supertypes, members));
  }

  /** Compiles without a warning, and returns the keys that the class of {@code p.C} suppresses. */
  private static List<String> suppressed(String... texts) throws IOException {
    return SUPPRESSION
        .matcher(generated(compile(texts), "p.WeirC"))
        .results()
        .flatMap(found -> Pattern.compile("\\W+").splitAsStream(found.group(1)))
        .filter(key -> !key.isEmpty() && !key.equals("all"))
        .toList();
  }
}
