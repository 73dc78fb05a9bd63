package dev.weir.compiler;

import static dev.weir.compiler.Snippets.assertDiagnostics;
import static dev.weir.compiler.Snippets.compile;
import static dev.weir.compiler.Snippets.source;

import com.google.testing.compile.Compilation;
import com.google.testing.compile.Compiler;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class UseErrorsTest {
  private static final String LANES =
      """
      @Connector(params = "width = 2, depth = 1")
      @Fifo(from = "in[i]", to = "out[i]", capacityOf = "depth", each = "i in 0..width-1")
      interface Lanes<T> {
        @Size("width") List<WritePort<T>> in();
        @Size("width") List<TakePort<T>> out();
      }
      """;

  private static final String SHALLOW =
      """
      @Connector
      @Use(value = Lanes.class, params = "depth = 0")
      //^ [weir:capacity] the capacity is 0 (where width = 2, depth = 0, i = 0); make it at least 1, or use @Sync for no buffer / in Lanes: @Fifo(from = "in[i]", to = "out[i]", capacityOf = "depth", each = "i in 0..width-1")
      interface C { @Size("2") List<WritePort<String>> in(); @Size("2") List<TakePort<String>> out(); }
      """;

  @Test
  void badUsesAndBindings() {
    assertDiagnostics(
        """
        @Connector
        @Use(String.class)
        //^ [weir:use] String is neither a connector nor a component; mark it @Connector or @Component
        @Use(value = Lanes.class, params = "widht = 3")
        //^ [weir:parameter] Lanes has no parameter "widht"; did you mean "width"?
        @Use(value = Lanes.class, bind = "otu = b")
        //^ [weir:binding] Lanes has no port "otu"; did you mean "out"?
        @Use(value = Lanes.class, bind = "in")
        //^ [weir:binding] expected "=" at column 3 of "in"; write a binding as in "port = node"
        @Use(value = Lanes.class, bind = "in = x[0..2]")
        //^ [weir:binding] "in" binds 2 ports to 3 nodes; make the two sides equally long
        @Use(value = Lanes.class, bind = {"in = x", "in[1] = y"})
        //^ [weir:binding] port "in[1]" is bound twice; remove one binding
        @Use(value = Lanes.class, bind = "in[2] = y")
        //^ [weir:binding] Lanes has no port "in[2]"; "in" is a list of 2
        @Use(value = Lanes.class, bind = "in = a")
        //^ [weir:binding] "in" is a list of ports, but is bound to a single port; bind it to a list or a slice
        @Use(value = Lanes.class, bind = "out = b")
        //^ [weir:binding] "out" has 2 ports, but "b" has only 1; set the part's params to match
        interface C { WritePort<String> a(); @Size("1") List<TakePort<String>> b(); }
        """,
        LANES);
  }

  @Test
  void faultyUseHidesNoOtherError() {
    assertDiagnostics(
        """
        @Connector
        @Use(value = Lanes.class, bind = "in = ")
        //^ [weir:binding] expected a name at column 6 ...
        @Sync(from = "out[0]", to = "nowhere")
        //^ [weir:dangling] nothing takes from node "nowhere"; ...
        interface C { @Size("2") List<WritePort<String>> in(); }
        """,
        LANES);
  }

  @Test
  void rangedParameterOfAPartMustBeGiven() {
    assertDiagnostics(
        """
        @Connector @Use(Lanes.class) interface C {}
        //^ [weir:parameter] Lanes has no default for "width"; give one, as in params = "width = 2"
        """,
        LANES.replace("width = 2", "width in 1..2"));
  }

  @Test
  void unboundPortOfAPartDangles() {
    assertDiagnostics(
        """
        @Connector
        @Use(Lanes.class)
        //^ [weir:dangling] nothing takes from node "out[0]"; add a channel from it, or a take port
        interface C { @Size("2") List<WritePort<String>> in(); }
        """,
        LANES);
  }

  @Test
  void errorThatTheUseCausesLandsOnTheUse() {
    assertDiagnostics(SHALLOW, LANES);
  }

  @Test
  void errorInAPartFromAClassFileLandsOnTheUse(@TempDir Path folder) throws IOException {
    assertDiagnostics(Snippets.withLibrary(compile(LANES), folder), SHALLOW);
  }

  @Test
  void errorOfThePartItselfIsNotRepeatedOnItsUses() {
    assertDiagnostics(
        """
        class Cases {
          interface Ends { WritePort<String> a(); TakePort<String> b(); }
          @Connector @Use(Middle.class) interface Outer extends Ends {}
          @Connector @Use(Inner.class) interface Middle extends Ends {}
          @Connector @Fifo(from = "a", to = "b", capacity = 0) interface Inner extends Ends {}
          //^ [weir:capacity] the capacity is 0; make it at least 1, or use @Sync for no buffer
        }
        """);
  }

  @Test
  void connectorThatUsesItself() {
    assertDiagnostics(
        """
        class Cases {
          @Connector @Use(Self.class) interface Self {}
          //^ [weir:cycle] Self uses itself: Self -> Self; repeat a part with each instead
          @Connector @Use(B.class) interface A {}
          //^ [weir:cycle] A uses itself: A -> B -> A; repeat a part with each instead / in B: @Use(A.class)
          @Connector @Use(A.class) interface B {}
          //^ [weir:cycle] B uses itself: B -> A -> B; repeat a part with each instead / in A: @Use(B.class)
          @Connector @Use(A.class) interface Bystander {}
        }
        """);
  }

  @Test
  @Timeout(60)
  void partsThatDoubleAtEachLevelMeetTheLimit(@TempDir Path folder) throws IOException {
    String levels =
        IntStream.range(0, 40)
            .mapToObj(
                i ->
                    "@Connector @Use(P%1$d.class) @Use(P%1$d.class) interface P%2$d {}"
                        .formatted(i + 1, i))
            .collect(Collectors.joining("\n", "", "@Connector interface P40 {}"));
    Compilation library = Compiler.javac().withOptions("-proc:none").compile(source(levels));

    assertDiagnostics(
        Snippets.withLibrary(library, folder),
        """
        @Connector @Use(P0.class) interface C {}
        //^ [weir:limit] the connector expands past the limit of 250000 ...
        """);
  }

  @Test
  void generatedClassLeadsToItsInterface() {
    assertDiagnostics(
        """
        class Cases {
          @Connector @Sync(from = "in", to = "out")
          interface Pipe<T> { WritePort<T> in(); TakePort<T> out(); }
          @Connector
          @Use(WeirCases_Pipe.class)
          //^ [weir:use] WeirCases_Pipe is the class generated from a connector; use its interface, Cases.Pipe.class
          interface A { WritePort<String> in(); TakePort<String> out(); }
          @Connector
          @Use(dev.weir.connectors.WeirDropOldest.class)
          //^ [weir:use] WeirDropOldest is the class generated from a connector; use its interface, DropOldest.class
          interface B { WritePort<String> in(); TakePort<String> out(); }
        }
        """);
  }

  @Test
  void twoUsesOfOneComponentNeedNames() {
    assertDiagnostics(
        """
        @Connector
        @Use(C.Sink.class)
        @Use(C.Sink.class)
        //^ [weir:clash] the builder already has a method "sink", for @Use(Sink.class); give the @Use another name with as
        interface C {
          WritePort<String> in();
          @Component class Sink { void run(@Port("in") TakePort<String> in) {} }
        }
        """);
  }
}
