package dev.weir.compiler;

import static com.google.common.truth.Truth.assertThat;
import static dev.weir.compiler.Snippets.assertDiagnostics;
import static dev.weir.compiler.Snippets.compile;
import static dev.weir.compiler.Snippets.javac;
import static dev.weir.compiler.Snippets.source;

import com.google.testing.compile.Compilation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class DeclarationErrorsTest {
  @Test
  void methodsThatAreNoPorts() {
    assertDiagnostics(
        """
        @Connector
        @Sync(from = "raw", to = "indexed")
        interface C {
          String name();
          //^ [weir:port] name() is no port; make it return a WritePort, a TakePort, a BroadcastPort or a List of them, mark it @Stage, @Filter, @Transform or @Partition, or give it a body
          TakePort<String> indexed(int i);
          //^ [weir:port] indexed() is no port, since it has parameters or type variables; remove them
          WritePort raw();
          //^ [weir:port] WritePort is a raw type; give its item type, as in WritePort<String>
          List<TakePort<String>> all();
          //^ [weir:port] all() is a list of ports without a length; add @Size, as in @Size("n")
        }
        """);
  }

  @Test
  void badFunctions() {
    assertDiagnostics(
        """
        @Connector
        @Fifo(from = "a", to = "b", initial = "frist")
        //^ [weir:function] C has no method "frist" without parameters; did you mean "first"?
        @Fifo(from = "a", to = "b", initial = "a")
        //^ [weir:function] a() gives no item; name a method that returns the first item
        interface C {
          WritePort<String> a();
          TakePort<String> b();
          static String first() { return ""; }
          @Filter(from = "a", to = "b") String keep(String s);
          //^ [weir:function] keep() can't be a filter; make it take one item and return boolean
          @Transform(from = "a", to = "b") void drop(String s);
          //^ [weir:function] drop() can't be a transform; make it take at least one item and return one
          @Transform(from = "a", to = "b") String join(String s, String t);
          //^ [weir:node] "from" lists 1 node; join() needs one for each parameter, and has 2
          @Transform(from = "a", to = "b") <X> X same(X x);
          //^ [weir:function] same() is abstract and generic, so no lambda can stand for it; move its type variables to the interface
          @Filter(from = "a", to = "b") private boolean secret(String s) { return true; }
          //^ [weir:access] secret() is private, so the connector can't call it; remove "private"
        }
        """);
  }

  @Test
  void reservedAndClashingNames() {
    assertDiagnostics(
        """
        @Connector
        @Fifo(from = "a", to = "b", name = "work")
        @Fifo(from = "a", to = "b", name = "work")
        //^ [weir:clash] the builder already has a method "workCapacity", for @Fifo(from = "a", to = "b", name = "work"); rename it
        @Use(value = C.Switch.class, bind = "in = a")
        //^ [weir:reserved] the builder can't have a method "switch"; give the @Use another name with as
        interface C {
          WritePort<String> a();
          TakePort<String> b();
          WritePort<String> close();
          //^ [weir:reserved] close() is a method of the generated class; rename it
          default int coordinator() { return 0; }
          //^ [weir:reserved] coordinator() is a method of the generated class; rename it
          @Filter(from = "a", to = "b") boolean build(String s);
          //^ [weir:reserved] the builder can't have a method "build"; rename it
          @Component class Switch { void run(@Port("in") TakePort<String> in) {} }
        }
        """);
  }

  @Test
  void generatedNameThatIsTaken() {
    assertDiagnostics(
        """
        @Connector @Sync(from = "a", to = "b") interface C { WritePort<String> a(); TakePort<String> b(); }
        //^ [weir:clash] the class WeirC exists already; rename it or this connector
        """,
        "class WeirC {}");
  }

  @Test
  void misplacedAnnotations() {
    assertDiagnostics(
        """
        class Cases {
          @Connector class A {}
          //^ [weir:misplaced] @Connector belongs on an interface; make A one
          @Sync(from = "a", to = "b")
          //^ [weir:misplaced] @Sync belongs on a connector; mark B @Connector, or move the annotation
          @Sync(from = "b", to = "c")
          interface B {}
          @Filter(from = "a", to = "b") boolean keep(String s) { return true; }
          //^ [weir:misplaced] @Filter belongs on a method of a connector; mark Cases @Connector, or move the annotation
          void run(@Port("in") TakePort<String> in) {}
          //^ [weir:misplaced] @Port belongs on a parameter of a component's body; put it on a method of a class marked @Component
          @Connector interface D { @Size("2") WritePort<String> in(); }
          //^ [weir:misplaced] @Size belongs on an abstract method of an interface that returns a List of ports; remove it
          @Component @interface E {}
          //^ [weir:misplaced] @Component can't mark a connector or an annotation; move it to a class of its own
        }
        """);
  }

  @Test
  void privateAndSealedTypes() {
    assertDiagnostics(
        """
        class Cases {
          private record Secret() {}
          @Connector private interface A {}
          //^ [weir:access] A is private or inside a private class, so generated code can't name it; remove "private"
          @Connector @SyncDrain({"a", "a"}) interface B { WritePort<List<Secret>> a(); }
          //^ [weir:access] generated code can't name Cases.Secret; remove "private" from it and the classes around it
          @Connector sealed interface C {}
          //^ [weir:access] C is sealed, so generated code can't implement it; remove "sealed"
          record Only() implements C {}
        }
        """);
  }

  @Test
  void componentInAnotherPackageNeedsAPublicBody() {
    assertDiagnostics(
        """
        package app;
        @Connector
        @Use(lib.Sink.class)
        //^ [weir:access] run() of Sink is not public, so generated code in another package can't run it; make it public
        interface C { WritePort<String> in(); }
        """,
        """
        package lib;
        @Component public class Sink { void run(@Port("in") TakePort<String> in) {} }
        """);
  }

  @Test
  void badComponentsAreReportedWhereTheyAreDeclared() {
    assertDiagnostics(
        """
        class Cases {
          @Component static class Idle {}
          //^ [weir:component] Idle has no body; give it one method whose parameters are all @Ports
          @Component static class Twice {
            void first(@Port("a") TakePort<String> a) {}
            void second(@Port("b") TakePort<String> b) {}
            //^ [weir:component] Twice has 2 bodies, first() and second(); keep @Port parameters on only one method
          }
          @Component static class Mixed {
            void run(@Port("a") TakePort<String> a, int count,
            //^ [weir:component] run() has no @Port on parameter 2; add one, or pass the value to the constructor
                @Port("a") TakePort<String> again,
                //^ [weir:clash] two ports are named "a"; rename one
                @Port("b") String b,
                //^ [weir:port] port "b" has the type String; make it a WritePort or a TakePort
                @Port("c[0]") TakePort<String> c) {}
                //^ [weir:port] "c[0]" can't name a port; use a Java identifier, and give indices in bind
          }
          @Connector @Use(Idle.class) @Use(Twice.class) @Use(Mixed.class)
          interface App { WritePort<String> a(); WritePort<String> b(); }
        }
        """);
  }

  @Test
  void innerComponentsPrivateBodiesAndInheritedChannels() {
    assertDiagnostics(
        """
        class Cases<T> {
          @Component class Inner { void run(@Port("a") TakePort<T> a) {} }
          //^ [weir:component] Inner is an inner class of a generic class; make it static
          @Component static class Shy { private void run(@Port("a") TakePort<String> a) {} }
          //^ [weir:access] run() is private, so the connector can't run it; remove "private"
          @Connector interface Base {
            WritePort<String> a();
            TakePort<String> b();
            @Filter(from = "a", to = "b") boolean keep(String s);
            //^ [weir:port] keep() is no port, and channels are not inherited; bring its connector in with @Use / inherited by Heir
          }
          @Connector @Sync(from = "a", to = "b") interface Heir extends Base {}
        }
        """);
  }

  @Test
  void errorOnAPortInheritedFromAClassFileLandsOnTheConnector(@TempDir Path folder)
      throws IOException {
    assertDiagnostics(
        Snippets.withLibrary(compile("interface Base { WritePort<String> a(); }"), folder),
        """
        @Connector interface C extends Base {}
        //^ [weir:dangling] nothing takes from node "a"; attach a channel to the port, or remove it / in Base: a()
        """);
  }

  @Test
  @Timeout(60)
  void moreMembersThanAClassHasRoomFor() {
    String ports =
        IntStream.rangeClosed(0, 2000)
            .mapToObj(i -> "@Size(\"0\") List<WritePort<String>> p" + i + "();")
            .collect(Collectors.joining());

    assertDiagnostics(
        "@Connector interface C {"
            + ports
            + "}\n//^ [weir:limit] the connector has more than the limit of 2000 ...");
  }

  @Test
  void bodyWithoutAnnotationsIsPointedAt() {
    assertDiagnostics(
        """
        @Component
        class Worker {
          void log(String line) {}
          void run(TakePort<String> in, WritePort<String> out) {}
          //^ [weir:component] run() has no @Port on its parameters, so Worker has no body; annotate each, as in @Port("in")
        }
        """);
  }

  @Test
  void typeThatNeverAppears() {
    Compilation compilation =
        javac()
            .compile(
                source(
                    """
                    @Connector @SyncDrain({"a", "a"}) interface C {
                      WritePort<List<Absent>> a();
                    }
                    """));

    assertThat(
            compilation.errors().stream()
                .map(e -> e.getLineNumber() + " " + e.getMessage(Locale.ROOT))
                .toList())
        .contains(
            "2 [weir:missing] cannot find the type Absent; import it, put it on the class path, or run"
                + " the processor that generates it");
  }

  @Test
  void genericTypeThatNeverAppears() {
    Compilation compilation =
        javac()
            .compile(
                source(
                    """
                    @Connector @SyncDrain({"a", "a"}) interface C {
                      WritePort<Absent<String>> a();
                    }
                    """));

    assertThat(compilation.errors().toString())
        .containsMatch("cannot find (the type Absent|a generic type that is named here)");
  }
}
