package dev.weir.compiler;

import static com.google.common.truth.Truth.assertThat;
import static dev.weir.compiler.Snippets.assertAllDiagnostics;
import static dev.weir.compiler.Snippets.assertDiagnostics;
import static dev.weir.compiler.Snippets.compile;
import static dev.weir.compiler.Snippets.generated;
import static dev.weir.compiler.Snippets.javac;
import static dev.weir.compiler.Snippets.run;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.testing.compile.Compilation;
import dev.weir.connectors.WeirAlternator;
import dev.weir.connectors.WeirBarrier;
import dev.weir.spi.Family;
import dev.weir.spi.Settings;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class OpenSizesTest {
  private static final String LANES =
      """
      @Connector(params = "%s")
      @Fifo(from = "in[i]", to = "out[i]", each = "i in 0..n-1")
      interface C { @Size("n") List<WritePort<Integer>> in(); @Size("n") List<TakePort<Integer>> out(); }
      """;

  private static final String LAST_LANE =
      """
      try (var c = WeirC.builder().n(%s).build()) {
        int last = c.in().size() - 1;
        c.in().get(last).write(last);
        return c.out().get(last).take();
      }
      """;

  private static List<String> layouts(Compilation compilation) throws IOException {
    return Pattern.compile("class Layout(\\w+)")
        .matcher(generated(compilation, "WeirC"))
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  @Test
  void openRangeCompilesItsFirstEightSizes() throws IOException {
    Compilation compilation = compile(LANES.formatted("n in 3.."));

    assertThat(layouts(compilation))
        .containsExactly("3", "4", "5", "6", "7", "8", "9", "10", "AtRunTime");
    assertThat(compilation.notes()).isEmpty();
  }

  @Test
  void smallClosedRangeIsCompiledWhole() throws IOException {
    Compilation compilation = compile(LANES.formatted("n in 1..40"));

    assertThat(layouts(compilation)).hasSize(40);
    assertThat(layouts(compilation)).doesNotContain("AtRunTime");
  }

  @ParameterizedTest
  @ValueSource(strings = {"n in 1..", "n in 1..1000", "n in 1..2147483647"})
  void laterSizeIsPlannedByBuild(String range) throws Exception {
    assertThat(run(LAST_LANE.formatted(1000), LANES.formatted(range))).isEqualTo(999);
  }

  @Test
  void closedRangeThatIsTooLargeGetsANoteAndKeepsItsBound() {
    assertAllDiagnostics(
        javac(),
        LANES
            .formatted("n in 1..1000")
            .replaceFirst(
                "\n",
                "\n//^ note: [weir:check-limit] the parameters' ranges are too large to compile whole, so only the sizes up to n = 8 are checked now...\n"));

    var refusal =
        assertThrows(
            IllegalArgumentException.class,
            () -> run(LAST_LANE.formatted(1001), LANES.formatted("n in 1..1000")));
    assertThat(refusal).hasMessageThat().contains("1..1000");
  }

  @Test
  void severalParametersMayBeOpen() throws Exception {
    Object result =
        run(
            """
            var counts = new ArrayList<Integer>();
            for (int[] size : new int[][] {{1, 1, 0}, {2, 30, 1}, {30, 2, 0}, {20, 20, 1}}) {
              try (var c = WeirC.builder().lanes(size[0]).depth(size[1]).extra(size[2]).build()) {
                int held = 0;
                while (c.in().tryWrite("x")) held++;
                counts.add(held);
              }
            }
            return counts;
            """,
            """
            @Connector(params = {"lanes in 1.., depth in 1 .. ", "extra in 0..1, room = depth + extra"})
            @Router(from = "in", to = "lane[0..lanes-1]")
            @Fifo(from = "lane[i]", to = "out", capacityOf = "room", each = "i in 0..lanes-1")
            interface C { WritePort<String> in(); TakePort<String> out(); }
            """);

    assertThat(result).isEqualTo(List.of(1, 62, 60, 420));
  }

  /** Each declaration is sound up to n = 11. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          dangling | @Sync(from = "in", to = "lost[i]", each = "i in 12..n")
          capacity | @Fifo(from = "in", to = "out", capacityOf = "12 - n")
          index    | @Sync(from = "in", to = "all[1]", each = "i in 12..n")
          type     | @Sync(from = "in", to = "all[0]", each = "i in 12..n") @Use(value = Texts.class, bind = "a = number", each = "i in 12..n")
          type     | @Fifo(from = "in", to = "out", tokensOf = "n/12")
          type     | @Batch(from = "in", to = "out", size = 2, each = "i in 12..n")
          loop     | @Sync(from = "out", to = "in", each = "i in 12..n")
          loop     | @Use(value = Texts.class, bind = "a = out, out = in", each = "i in 12..n")
          priority | @Priority(from = {"in", "in"}, to = "out", each = "i in 12..n")
          livelock | @Fifo(from = "p", to = "q", tokens = 1, each = "i in 12..n") @Fifo(from = "q", to = "p", each = "i in 12..n")
          limit    | @Sync(from = "in", to = "out", each = "i in 1..n/12*1000000")
          """)
  void faultAtALaterSizeIsRefusedWithJavacsMessage(String tag, String channels) throws Exception {
    String source =
        """
        @Connector(params = "n in %s") %s
        @Sync(from = "in", to = "out") @Sync(from = "in", to = "all[0]") @SyncDrain({"number", "number"})
        interface C {
          WritePort<String> in(); WritePort<Integer> number();
          TakePort<String> out(); @Size("1") List<TakePort<String>> all();
        }
        """;
    String part =
        "@Connector @Sync(from = \"a\", to = \"out\") interface Texts { WritePort<String> a(); TakePort<String> out(); }";
    Compilation atThatSize =
        javac()
            .compile(Snippets.source(source.formatted("12..12", channels)), Snippets.source(part));

    var refusal =
        (String)
            run(
                """
                WeirC.builder().n(11).build().close();
                try {
                  return WeirC.builder().n(12).build();
                } catch (IllegalArgumentException e) {
                  return e.getMessage();
                }
                """,
                source.formatted("1..", channels),
                part);

    assertThat(refusal).startsWith("[weir:" + tag + "] ");
    assertThat(refusal).endsWith("when C is built with n = 12");
    assertThat(atThatSize.errors()).isNotEmpty();
    for (var error : atThatSize.errors()) {
      assertThat(refusal.replaceAll("\\s+", " "))
          .contains(error.getMessage(Locale.ROOT).replaceAll("\\s+", " "));
    }
  }

  @Test
  void partsBehavioursComponentsAndAwkwardTextSurviveTheDeclaration() throws Exception {
    Object result =
        run(
            javac().withOptions("-Xlint:all", "-Aweir.internal.planned=true"),
            """
            try (var c = WeirC.builder().doubler(new Doubler()).build()) {
              c.größe$().write(1);
              return List.of(c.out().take(), c.out().take());
            }
            """,
            """
            @Connector(params = "\\tn =\\n 2")
            @Use(value = Doubler.class, bind = {"in = größe$", "out = x"})
            @Use(value = Late.class, bind = "a = v, b = z")
            @Fifo(from = "z", to = "out", capacityOf = "n\\u2003% 3", initial = "first")
            interface C {
              WritePort<Integer> größe$(); TakePort<String> out();
              static String first() { return "first"; }
              @Transform(from = "x", to = "y") static String show(Integer i) { return "<" + i + ">"; }
              @Filter(from = "y", to = "v") static <T> boolean any(T item) { return true; }
            }
            """,
            """
            @Connector @Behavior("P = a . Q; % it's a \\"comment\\" ~ \\\\ \\"\\"\\" \\\\u0041\\n Q = b . P")
            interface Late<T> { WritePort<T> a(); TakePort<T> b(); }
            """,
            """
            @Component class Doubler {
              void run(@Port("in") TakePort<Integer> in, @Port("out") WritePort<Integer> out) throws Exception {
                in.forEach(i -> out.write(2 * i));
              }
            }
            """);

    assertThat(result).isEqualTo(List.of("first", "<2>"));
  }

  @Test
  void typesAreInferredForWhatOnlyLaterSizesHave() throws Exception {
    Object result =
        run(
            """
            try (var c = WeirC.builder().n(100).build()) {
              c.in().write("x");
              return c.out().get(0).take();
            }
            """,
            """
            @Connector(params = "n in 1..") @SyncDrain({"in", "in"})
            @Batch(from = "same[i]", to = "out[i]", size = 1, each = "i in 0..n/100-1")
            interface C {
              WritePort<String> in(); @Size("n/100") List<TakePort<List<String>>> out();
              @Transform(from = "in", to = "same[i]", each = "i in 0..n/100-1")
              static <T extends CharSequence> T same(T item) { return item; }
            }
            """);

    assertThat(result).isEqualTo(List.of("x"));
  }

  @Test
  void standardConnectorsTakeAnySize() {
    try (var alternator = WeirAlternator.<Integer>builder().n(10_000).build()) {
      assertThat(alternator.in()).hasSize(10_000);
      assertThat(alternator.out().tryTake()).isNull();
    }
  }

  @Test
  void sizePastTheLimitIsRefusedBeforeItIsExpanded() {
    var builder = WeirBarrier.builder().n(Integer.MAX_VALUE);

    assertThat(assertThrows(IllegalArgumentException.class, builder::build))
        .hasMessageThat()
        .startsWith(
            "[weir:limit] the connector expands past the limit of 250000 channels, ports and parts (where n = 2147483647); pick a smaller size");
  }

  @Test
  void onlyALaterSizeLoadsThePlanner() throws Exception {
    List<URL> path = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      path.add(Path.of(entry).toUri().toURL());
    }
    List<String> planner = new CopyOnWriteArrayList<>();
    try (var loader =
        new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader()) {
          @Override
          protected Class<?> findClass(String name) throws ClassNotFoundException {
            if (name.matches("dev\\.weir\\.planner\\.(?!table\\.).*")) {
              planner.add(name);
            }
            return super.findClass(name);
          }
        }) {
      Class<?> barrier = loader.loadClass(WeirBarrier.class.getName());
      build(barrier, 8);
      assertThat(planner).isEmpty();
      build(barrier, 9);
      assertThat(planner).isNotEmpty();
    }
  }

  private static void build(Class<?> connector, int n) throws Exception {
    Object builder = connector.getMethod("builder").invoke(null);
    builder.getClass().getMethod("n", int.class).invoke(builder, n);
    ((AutoCloseable) builder.getClass().getMethod("build").invoke(builder)).close();
  }

  @Test
  void threadsShareOnePlanForEachSize() {
    Family family =
        Family.of(
            """
            connector 0 C 'C'
              @Connector params= 'n in 1..'
              write in @Size value= 'n'
              take out
              @Fifo from= 'in[i]' to= 'out' each= 'i in 0..n-1'
            """);

    long plans =
        IntStream.range(0, 64)
            .parallel()
            .mapToObj(
                i -> {
                  Settings settings = new Settings();
                  settings.size("n", 500 + i % 2, 1, Integer.MAX_VALUE);
                  return family.blueprint(settings);
                })
            .distinct()
            .count();

    assertThat(plans).isEqualTo(2);
  }

  @Test
  void rangeInEachNeedsItsUpperBound() {
    assertDiagnostics(
        """
        @Connector @Sync(from = "a[i]", to = "b", each = "i in 0..") interface C {}
        //^ [weir:range] expected a number or a name at column 9 of "i in 0.."; ...
        """);
  }
}
