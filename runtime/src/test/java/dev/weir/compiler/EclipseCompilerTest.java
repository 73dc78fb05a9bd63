package dev.weir.compiler;

import static com.google.common.truth.Truth.assertThat;
import static dev.weir.compiler.Snippets.compile;
import static dev.weir.compiler.Snippets.generated;
import static dev.weir.compiler.Snippets.source;

import dev.weir.processor.WeirProcessor;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.JavaFileObject;
import org.eclipse.jdt.core.compiler.batch.BatchCompiler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class EclipseCompilerTest {
  private static final String PART =
      """
      package lib;
      @Connector(params = "n = 1")
      @Fifo(from = "kept", to = "x[0]", name = "queue", capacityOf = "n")
      @Fifo(from = "x[0]", to = "x[1]")
      public interface Part<T extends Comparable<T>> extends Ends<T, List<T>> {
        @Filter(from = "in", to = "kept") boolean keep(T item) throws java.io.IOException;
        @Transform(from = "x[1]", to = "out") default List<T> wrap(T item) { return List.of(item); }
      }
      """;

  private static final String ENDS =
      "package lib; public interface Ends<A, B> { WritePort<A> in(); TakePort<B> out(); }";

  private static final String APP =
      """
      package app;
      @Connector(params = "n in 1..2")
      @Use(value = lib.Part.class, params = "n = n", bind = "in = in[i]", each = "i in 0..n-1")
      @Use(App.Sink.class)
      @SyncSpout({"tick", "tock"})
      @SyncDrain({"tick", "tock"})
      @SyncDrain({"tick", "any"})
      public interface App<T extends Comparable<T>> {
        @Size("n") List<WritePort<T>> in();
        WritePort<? super int[]> any();
        TakePort<Long> sizes();
        @Transform(from = "out", to = "sizes") static <X> long size(List<X> items) { return items.size(); }
        @Component record Sink<X>() { void run(@Port("out") TakePort<? extends List<X>> items) {} }
      }
      """;

  @TempDir Path folder;

  @Test
  void generatesWhatJavacDoesFromSourcesAndFromClassFiles() throws IOException {
    String expected = generated(compile(PART, ENDS, APP), "app.WeirApp");

    assertThat(ecj(PART, ENDS, APP)).isEmpty();
    assertThat(Files.readString(folder.resolve("generated/app/WeirApp.java"))).isEqualTo(expected);
    Files.delete(folder.resolve("generated/app/WeirApp.java"));
    // It would refuse to generate a class that is on its class path.
    Files.move(folder.resolve("classes/app"), folder.resolve("stale"));
    assertThat(ecj(APP)).isEmpty();
    assertThat(Files.readString(folder.resolve("generated/app/WeirApp.java"))).isEqualTo(expected);
  }

  @Test
  void errorsQuoteTheRepeatedAnnotation() throws IOException {
    String output =
        ecj(
            """
            @Connector
            @Fifo(from = "a", to = "b")
            @Fifo(from = "a", to = "b", capacity = 0)
            interface C { WritePort<String> a(); TakePort<Long> b(); }
            """);

    assertThat(output).contains("[weir:capacity] the capacity is 0");
    assertThat(output).contains("at @Fifo(from = \"a\", to = \"b\", capacity = 0)");
    assertThat(output).contains("[weir:type] port \"b\" accepts Long, but gets String");
  }

  @Test
  void typeThatNeverAppears() throws IOException {
    String output =
        ecj("@Connector @SyncDrain({\"a\", \"a\"}) interface C { WritePort<Absent> a(); }");

    assertThat(output).containsMatch("\\[weir:missing] cannot find the type .*Absent");
  }

  /** Returns what the compiler prints. The classes of earlier calls are on its class path. */
  private String ecj(String... texts) throws IOException {
    String classes = Files.createDirectories(folder.resolve("classes")).toString();
    String generated = Files.createDirectories(folder.resolve("generated")).toString();
    String classPath = classes + File.pathSeparator + System.getProperty("java.class.path");
    List<String> arguments =
        new ArrayList<>(List.of("-17", "-warn:-unusedImport", "-cp", classPath));
    arguments.addAll(
        List.of("-d", classes, "-s", generated, "-processor", WeirProcessor.class.getName()));
    for (String text : texts) {
      JavaFileObject source = source(text);
      Path file = folder.resolve("sources").resolve(source.getName());
      Files.createDirectories(file.getParent());
      arguments.add(Files.writeString(file, source.getCharContent(true)).toString());
    }
    StringWriter output = new StringWriter();
    PrintWriter printer = new PrintWriter(output, true);
    BatchCompiler.compile(arguments.toArray(String[]::new), printer, printer, null);
    return output.toString();
  }
}
