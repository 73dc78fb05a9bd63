package dev.weir.compiler;

import static com.google.common.truth.Truth.assertThat;
import static dev.weir.compiler.Snippets.compile;
import static dev.weir.compiler.Snippets.generated;
import static dev.weir.compiler.Snippets.run;

import com.google.testing.compile.Compilation;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class AwkwardCodeTest {
  @Test
  void nestedConnectorsOfTheSameName() throws Exception {
    String pipe =
        "@Connector @Fifo(from = \"a\", to = \"b\") interface Pipe { WritePort<String> a(); TakePort<String> b(); }";

    Object result =
        run(
            """
            try (var x = WeirOuter_Left_Pipe.create(); var y = WeirOuter_Pipe.create()) {
              x.a().write("x");
              y.a().write("y");
              return x.b().take() + y.b().take();
            }
            """,
            "package p; class Outer { " + pipe + " static class Left { " + pipe + " } }");

    assertThat(result).isEqualTo("xy");
  }

  @Test
  void inheritedPortsAndDeclaredLifecycle() throws Exception {
    Object result =
        run(
            """
            try (C c = WeirC.create()) {
              c.in().get(0).write(new int[][] {{5}});
              return List.of(c.out().take()[0][0], c.coordinator() != null);
            }
            """,
            """
            @Connector @Fifo(from = "in[0]", to = "out")
            interface C extends Base<int[]>, Loose, AutoCloseable, java.io.Serializable {
              void close();
              Coordinator coordinator();
              String toString();
            }
            """,
            "interface Base<T> { @Size(\"1\") List<? extends WritePort<T[]>> in(); TakePort<T[]> out(); }",
            "interface Loose { TakePort<?> out() throws Exception; }");

    assertThat(result).isEqualTo(List.of(5, true));
  }

  @Test
  void nodesNamedLikeKeywordsFieldsAndPackages() throws Exception {
    Object result =
        run(
            """
            try (var c = WeirC.builder().settings(s -> s + "!").classCapacity(0, 2).build()) {
              c.engine().write("x");
              return c.java().take();
            }
            """,
            """
            @Connector
            @Sync(from = "engine", to = "class")
            @Fifo(from = "class", to = "$this[settings]", name = "class", each = "settings in 0..0")
            @Sync(from = "$this[0]", to = "null")
            @Fifo(from = "int", to = "java")
            interface C {
              int Version = 0;
              WritePort<String> engine();
              TakePort<String> java();
              @Transform(from = "null", to = "int") String settings(String builder);
              default void bind() {}
            }
            """);

    assertThat(result).isEqualTo("x!");
  }

  @Test
  void nonAsciiNamesAreEscaped() throws Exception {
    String connector =
        """
        @Connector @Fifo(from = "größe", to = "𝒳", name = "é") @Sync(from = "𝒳", to = "出")
        interface C<Ω> { WritePort<Ω> größe(); TakePort<Ω> 出(); }
        """;
    String body =
        "try (var c = WeirC.builder().éCapacity(2).build()) { c.größe().write(1); return c.出().take(); }";

    assertThat(run(body, connector)).isEqualTo(1);
    assertThat(generated(compile(connector), "WeirC")).matches("\\p{ASCII}*");
  }

  @Test
  void usersTypesNamedLikeOurs() throws Exception {
    for (String header : List.of("", "package p;")) {
      Object result =
          run(
              """
              try (var c = WeirC.<Object>builder().make(o -> new Builder("made")).build()) {
                c.in().write(new Object());
                return c.out().take().name();
              }
              """,
              header
                  + """
                  @Connector @Fifo(from = "made", to = "out")
                  interface C<Function extends Object> {
                    WritePort<Function> in();
                    TakePort<Builder> out();
                    @Transform(from = "in", to = "made") Builder make(Object item);
                    class Engine {}
                    class Blueprint {}
                    class Layout {}
                  }
                  """,
              header + "class Object {}",
              header + "class Override {}",
              header + "class AutoCloseable {}",
              header + "record Builder(String name) {}");

      assertThat(result).isEqualTo("made");
    }
  }

  @Test
  void constantsNamedLikeClassesThatGeneratedCodeCalls() throws Exception {
    Object result =
        run(
            "try (var c = WeirIO.create()) { c.in().write(1); return c.out().take(); }",
            """
            package p;
            @Connector @Fifo(from = "x", to = "out")
            interface IO {
              int IO = 1, Layout = 2, Layout_ = 3;
              WritePort<Integer> in();
              TakePort<Integer> out();
              @Transform(from = "in", to = "x") static int next(int item) { return item + IO; }
            }
            """);

    assertThat(result).isEqualTo(2);
  }

  @Test
  void rawAndDeprecatedTypesGiveNoWarning() throws IOException {
    Compilation compilation =
        compile(
            """
            package p;
            @SuppressWarnings({"rawtypes", "removal"})
            @Connector @Sync(from = "raw", to = "out")
            interface C<T extends Comparable<T> & Runnable> {
              WritePort<List> raw();
              WritePort<Old[]> old();
              TakePort<?> out();
              @Transform(from = "old", to = "out") int count(Old... items);
            }
            """,
            "package p; @Deprecated(forRemoval = true) class Old {}");

    assertThat(generated(compilation, "p.WeirC"))
        .contains("WeirC<T extends Comparable<T> & Runnable>");
  }

  @Test
  void componentInheritsItsBody() throws Exception {
    Object result =
        run(
            "try (var c = WeirC.builder().urlSource(new URLSource()).build()) { return c.out().take(); }",
            "@Connector @Use(URLSource.class) interface C { TakePort<String> out(); }",
            "@Component class URLSource extends Source<String> { String item() { return \"x\"; } }",
            """
            abstract class Source<T> {
              abstract T item();
              int run(@Port("out") WritePort<? super T> out) throws Throwable { out.write(item()); return 0; }
            }
            """);

    assertThat(result).isEqualTo("x");
  }
}
