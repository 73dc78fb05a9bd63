package dev.weir.compiler;

import static com.google.common.truth.Truth.assertThat;
import static dev.weir.compiler.Snippets.assertDiagnostics;
import static dev.weir.compiler.Snippets.compile;
import static dev.weir.compiler.Snippets.generated;
import static dev.weir.compiler.Snippets.run;

import com.google.testing.compile.Compilation;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class ItemTypesTest {
  private static final String MAP =
      """
      @Connector
      interface Mapper<A, B> {
        WritePort<A> in();
        TakePort<B> out();
        @Transform(from = "in", to = "out") B map(A item);
      }
      """;

  @Test
  void wrongItemIsReportedWhereItArrivesWithItsPath() {
    assertDiagnostics(
        """
        @Connector
        @Sync(from = "a", to = "x")
        @Fifo(from = "x", to = "y")
        @Sync(from = "y", to = "b")
        interface C {
          WritePort<String> a();
          TakePort<Integer> b();
          //^ [weir:type] port "b" accepts Integer, but gets String from port "a" along a -> x -> y -> b; change one of the types, or put a @Transform between
          @Transform(from = {"a", "x"}, to = "b") static int f(String s, long n) { return 0; }
          //^ [weir:type] parameter 2 of f() accepts Long, but gets String from port "a" along a -> x; ...
        }
        """);
  }

  @Test
  void genericsTokensAndNamesakes() {
    assertDiagnostics(
        """
        class Cases {
          @Connector @Sync(from = "a", to = "b")
          interface A { WritePort<List<Integer>> a(); TakePort<List<Number>> b(); }
          //^ [weir:type] port "b" accepts List<Number>, but gets List<Integer> from ...
          @Connector @Sync(from = "a", to = "b")
          interface B<S, T> { WritePort<S> a(); TakePort<T> b(); }
          //^ [weir:type] port "b" accepts T, but gets S from ...
          @Connector @Fifo(from = "a", to = "b", tokens = 1)
          interface C<T> { WritePort<T> a(); TakePort<T> b(); }
          //^ [weir:type] port "b" accepts T, but gets Token from @Fifo along b; ...
          @Connector @Sync(from = "a", to = "b")
          interface D { WritePort<Token> a(); TakePort<Other.Token> b(); }
          //^ [weir:type] port "b" accepts Cases.Other.Token, but gets dev.weir.Token from ...
          interface Other { record Token() {} }
          @Connector @Fifo(from = "a", to = "b", initial = "first")
          interface E { WritePort<String> a(); TakePort<String> b(); int first(); }
          //^ [weir:type] port "b" accepts String, but gets Integer from first() along b; ...
        }
        """);
  }

  @Test
  void subtypesAndWildcardsFit() throws Exception {
    Object result =
        run(
            """
            try (var c = WeirC.<Integer>create()) {
              c.a().write(new ArrayList<>(List.of(7)));
              return c.b().take().get(0);
            }
            """,
            """
            @Connector @Fifo(from = "a", to = "b")
            interface C<T extends Number> {
              WritePort<? super ArrayList<T>> a();
              TakePort<? extends List<? extends Number>> b();
            }
            """);

    assertThat(result).isEqualTo(7);
  }

  @Test
  void partRefusesAnItemOnceAtItsPort() {
    assertDiagnostics(
        """
        class Cases {
          @Connector interface Positive<N extends Number> {
            WritePort<N> in();
            TakePort<N> out();
            @Filter(from = "in", to = "out") default boolean keep(N n) { return n.intValue() > 0; }
          }
          @Connector @Use(Positive.class) interface A { WritePort<String> in(); TakePort<String> out(); }
          //^ [weir:type] port "in" of Positive accepts N where N extends Number, but gets String from port "in" along in; ...
          @Component record Printer() { void run(@Port("in") TakePort<String> in) {} }
          @Connector @Use(Printer.class) interface B { WritePort<Long> in(); }
          //^ [weir:type] port "in" of Printer accepts String, but gets Long from port "in" along in; ...
        }
        """);
  }

  @Test
  void itemsKeepTheirTypesThroughAPart() {
    assertDiagnostics(
        """
        class Cases {
          @Connector @Fifo(from = "in", to = "out") interface Pipe { WritePort<Object> in(); TakePort<Object> out(); }
          @Connector @Use(Pipe.class) interface A { WritePort<String> in(); TakePort<String> out(); }
          @Connector @Use(Pipe.class) interface B { WritePort<String> in(); TakePort<Long> out(); }
          //^ [weir:type] port "out" accepts Long, but gets String from port "in" along in -> pipe.in -> pipe.out -> out; ...
        }
        """);
  }

  @Test
  void variablesFollowFromWhatArrivesElseFromWhereResultsGo() throws IOException {
    Compilation compilation =
        compile(
            """
            @Connector
            @Sync(from = "ints", to = "in")
            @Sync(from = "doubles", to = "in")
            @Use(Mapper.class)
            interface C<R> { WritePort<Integer> ints(); WritePort<Double> doubles(); TakePort<List<R>> out(); }
            """,
            MAP);

    assertThat(generated(compilation, "WeirC"))
        .contains("map(Function<? super Number, ? extends List<R>> function)");
  }

  @Test
  void variableWidensToFitAnInvariantResult() throws Exception {
    Object result =
        run(
            "try (var c = WeirC.create()) { c.in().write(1); return c.out().take(); }",
            """
            @Connector @Use(Wrap.class) interface C { WritePort<Integer> in(); TakePort<List<Number>> out(); }
            """,
            """
            @Connector @Fifo(from = "in", to = "held")
            interface Wrap<T> {
              WritePort<T> in();
              TakePort<List<T>> out();
              @Transform(from = "held", to = "out") default List<T> wrap(T item) { return List.of(item); }
            }
            """);

    assertThat(result).isEqualTo(List.of(1));
  }

  @Test
  void eachUseOfAGenericMethodHasItsOwnTypes() throws Exception {
    Object result =
        run(
            """
            try (var c = WeirC.create()) {
              c.in().write("x");
              List<List<String>> twice = c.out().take();
              return twice;
            }
            """,
            """
            @Connector @Fifo(from = "twice", to = "out")
            interface C {
              WritePort<String> in();
              TakePort<List<List<String>>> out();
              @Transform(from = "in", to = "once")
              @Transform(from = "once", to = "twice")
              static <X> List<X> wrap(X item) { return List.of(item); }
            }
            """);

    assertThat(result).isEqualTo(List.of(List.of("x")));
  }

  @Test
  void recursiveBoundsAndGenericComponents() throws IOException {
    Compilation compilation =
        compile(
            """
            @Connector @Use(C.Sorter.class) @Use(C.Clock.class) @SyncDrain({"ticks", "ticks"})
            interface C {
              WritePort<java.time.LocalDate> in();
              @Component class Sorter<T extends Comparable<T>> { void run(@Port("in") TakePort<T> in) {} }
              @Component class Clock<N extends Number> { void run(@Port("ticks") WritePort<N> ticks) {} }
            }
            """);

    assertThat(generated(compilation, "WeirC"))
        .contains("sorter(C.Sorter<ChronoLocalDate> component)");
    assertThat(generated(compilation, "WeirC")).contains("clock(C.Clock<Number> component)");
  }

  @Test
  void boundThatNoTypeHereSatisfies() {
    assertDiagnostics(
        """
        class Cases {
          @Component static class Source<T extends Comparable<T>> { void run(@Port("x") WritePort<T> x) {} }
          @Connector @Use(Source.class) @SyncDrain({"x", "x"}) interface A {}
          //^ [weir:type] nothing here gives a type such that T extends Comparable<T>; attach a port of such a type
          @Component static class Sink<T extends Comparable<T>> { void run(@Port("x") TakePort<T> x) {} }
          @Connector @Use(Sink.class) interface B { WritePort<Comparable> x(); }
          //^ [weir:type] port "x" of Sink accepts T where T extends Comparable<T>, but gets Comparable from ...
        }
        """);
  }

  @Test
  void tokensOfABehaviourLeadToFlows() {
    assertDiagnostics(
        """
        @Connector @Behavior("Door = open . in|out . Door")
        interface Door<T> {
          WritePort<Token> open();
          WritePort<T> in();
          TakePort<T> out();
          //^ [weir:type] port "out" accepts T, but gets Token from @Behavior along out; a take port with no flow gives Tokens, so say whose items it gives, as in flows = "in -> out"
        }
        """);
  }

  @Test
  void tokensOfTheWrongTypeLeadToInitial() {
    assertDiagnostics(
        """
        @Connector @Fifo(from = "in", to = "out", tokens = 1)
        interface C {
          WritePort<String> in();
          TakePort<String> out();
          //^ [weir:type] port "out" accepts String, but gets Token from @Fifo along out; "tokens" fills a fifo with Tokens, so to start with an item of another type, name a method that returns it in "initial" instead
        }
        """);
  }

  @Test
  @Timeout(60)
  void typeThatWouldGrowForeverEnds() throws IOException {
    Compilation compilation =
        compile(
            """
            @Connector @Use(C.Nester.class) @Fifo(from = "out", to = "in")
            interface C {
              WritePort<String> in();
              @Component class Nester<T> {
                void run(@Port("in") TakePort<T> in, @Port("out") WritePort<List<T>> out) {}
              }
            }
            """);

    assertThat(generated(compilation, "WeirC")).contains("nester(C.Nester<Object> component)");
  }
}
