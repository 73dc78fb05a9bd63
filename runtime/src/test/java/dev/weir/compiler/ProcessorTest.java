package dev.weir.compiler;

import static com.google.common.truth.Truth.assertThat;
import static dev.weir.compiler.Snippets.assertDiagnostics;
import static dev.weir.compiler.Snippets.compile;
import static dev.weir.compiler.Snippets.generated;
import static dev.weir.compiler.Snippets.javac;
import static dev.weir.compiler.Snippets.run;
import static dev.weir.compiler.Snippets.source;

import com.google.testing.compile.Compilation;
import com.google.testing.compile.Compiler;
import dev.weir.processor.WeirProcessor;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.Filer;
import javax.annotation.processing.Messager;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.Processor;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class ProcessorTest {
  private static final String PART =
      """
      package lib;
      @Connector(params = "n = 1")
      @Fifo(from = "in", to = "y", name = "z", capacityOf = "n")
      @Sync(from = "x", to = "out")
      @Fifo(from = "w", to = "x", name = "a", initial = "first")
      public interface Part<T> {
        TakePort<T> out();
        @Transform(from = "v", to = "w") default T same(T item) { return item; }
        WritePort<T> in();
        T first();
        @Filter(from = "y", to = "v") boolean keep(@Marked T item) throws Exception;
        @java.lang.annotation.Target(java.lang.annotation.ElementType.TYPE_USE) @interface Marked {}
      }
      """;

  private static final String SINK =
      """
      package lib;
      @Component
      public record Sink<T>() { public void run(@Port("out") TakePort<List<@Part.Marked T>> items) {} }
      """;

  private static final String APP =
      """
      package app;
      @Connector(params = "n in 1..2")
      @Use(value = lib.Part.class, params = "n = n", each = "i in 0..n-1")
      @Use(lib.Sink.class)
      public interface App<T> { WritePort<List<T>> in(); }
      """;

  @Test
  void outputIsTheSameInAnyOrderAndFromClassFiles(@TempDir Path folder) throws IOException {
    String clean = generated(compile(PART, SINK, APP), "app.WeirApp");
    Compiler incremental = Snippets.withLibrary(compile(PART, SINK), folder);

    assertThat(generated(compile(APP, SINK, PART), "app.WeirApp")).isEqualTo(clean);
    assertThat(generated(compile(incremental, APP), "app.WeirApp")).isEqualTo(clean);
  }

  @Test
  void generatedCodePassesDoclint() {
    Compilation compilation =
        javac()
            .withOptions("-Xdoclint:all/protected")
            .compile(source(PART), source(SINK), source(APP));

    assertThat(compilation.generatedSourceFiles()).hasSize(2);
    assertThat(
            compilation.diagnostics().stream()
                .filter(d -> d.getSource().getName().contains("/Weir"))
                .toList())
        .isEmpty();
  }

  @Test
  void itemTypeMayComeFromAnotherProcessorInEitherOrder() throws Exception {
    String connector =
        """
        @Connector @Fifo(from = "a", to = "b") @SuppressWarnings("wakes the other processor")
        interface C { WritePort<Late> a(); TakePort<Record> b(); }
        """;
    String body =
        "try (var c = WeirC.create()) { c.a().write(new Late()); return c.b().take().toString(); }";
    Compiler compiler = Compiler.javac();

    assertThat(run(compiler.withProcessors(new LateType(), new WeirProcessor()), body, connector))
        .isEqualTo("Late[]");
    assertThat(run(compiler.withProcessors(new WeirProcessor(), new LateType()), body, connector))
        .isEqualTo("Late[]");
  }

  @Test
  void linesAreFoundThroughGradlesWrapper() {
    assertDiagnostics(
        Compiler.javac().withProcessors(new Wrapped(UnaryOperator.identity())),
        """
        @Connector
        @Fifo(from = "a", to = "b")
        @Fifo(from = "a", to = "b", capacity = 0)
        //^ [weir:capacity] the capacity is 0; make it at least 1, or use @Sync for no buffer
        interface C { WritePort<String> a(); TakePort<String> b(); }
        """);
  }

  @Test
  void failuresOfTheBuildOrOfWeirAreErrorsOnTheConnector() {
    String connector = "@Connector interface C {}\n//^ ";

    assertDiagnostics(
        withFilerThatThrows(new IOException("disk full")),
        connector + "[weir:output] cannot write WeirC: java.io.IOException: disk full; ...");
    assertDiagnostics(
        withFilerThatThrows(new IllegalStateException("bug")),
        connector + "[weir:internal] Weir failed with java.lang.IllegalStateException: bug at ...");
  }

  /** Gradle asks this of an isolating processor. */
  @Test
  void eachFileOriginatesFromItsConnectorAlone() {
    Map<String, String> origins = new HashMap<>();
    UnaryOperator<Filer> recording =
        filer ->
            (Filer)
                Proxy.newProxyInstance(
                    ProcessorTest.class.getClassLoader(),
                    new Class<?>[] {Filer.class},
                    (proxy, method, arguments) -> {
                      Object[] elements = (Object[]) arguments[arguments.length - 1];
                      origins.put(arguments[0].toString(), Arrays.toString(elements));
                      return method.invoke(filer, arguments);
                    });

    compile(Compiler.javac().withProcessors(new Wrapped(recording)), PART, SINK, APP);

    assertThat(origins).containsExactly("lib.WeirPart", "[lib.Part]", "app.WeirApp", "[app.App]");
  }

  private static Compiler withFilerThatThrows(Exception failure) {
    Object filer =
        Proxy.newProxyInstance(
            ProcessorTest.class.getClassLoader(),
            new Class<?>[] {Filer.class},
            (proxy, method, arguments) -> {
              throw failure;
            });
    return Compiler.javac().withProcessors(new Wrapped(unused -> (Filer) filer));
  }

  @Test
  void warningComesOnceForAllSizesUnlessSuppressed() {
    Snippets.assertAllDiagnostics(
        Snippets.javac(),
        """
        @Connector(params = "n in 1..3") @SuppressWarnings("weir:deadlock")
        @Fifo(from = "a", to = "x") @SyncDrain({"a", "x"}) @Fifo(from = "b", to = "y") @SyncDrain({"b", "y"})
        interface C {
          @SuppressWarnings("weir:other") WritePort<String> a();
          //^ warning: [weir:dead-port] port "a" can never fire when n = 1, ...
          @SuppressWarnings("weir:dead-port") WritePort<String> b();
        }
        """,
        """
        @Connector @Fifo(from = "a", to = "x") @SyncDrain({"a", "x"})
        @SuppressWarnings({"unused", "weir:dead-port", "weir:deadlock"})
        interface D { WritePort<String> a(); }
        """);
  }

  /** Writes a record in the first round. */
  private static final class LateType extends TestProcessor {
    private boolean written;

    @Override
    public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
      if (!written) {
        written = true;
        try (Writer writer = processingEnv.getFiler().createSourceFile("Late").openWriter()) {
          writer.write("record Late() {}");
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
      return false;
    }
  }

  /** Runs Weir in an environment that hides javac's, as Gradle does. */
  private static final class Wrapped extends TestProcessor {
    private final Processor weir = new WeirProcessor();
    private final UnaryOperator<Filer> filer;

    Wrapped(UnaryOperator<Filer> filer) {
      this.filer = filer;
    }

    @Override
    public synchronized void init(ProcessingEnvironment environment) {
      super.init(environment);
      weir.init(new Wrapper(environment, filer.apply(environment.getFiler())));
    }

    @Override
    public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
      weir.process(annotations, round);
      return false;
    }
  }

  private abstract static class TestProcessor extends AbstractProcessor {
    @Override
    public Set<String> getSupportedAnnotationTypes() {
      return Set.of("*");
    }

    @Override
    public SourceVersion getSupportedSourceVersion() {
      return SourceVersion.latestSupported();
    }
  }

  private record Wrapper(ProcessingEnvironment delegate, Filer filer)
      implements ProcessingEnvironment {
    @Override
    public Map<String, String> getOptions() {
      return delegate.getOptions();
    }

    @Override
    public Messager getMessager() {
      return delegate.getMessager();
    }

    @Override
    public Filer getFiler() {
      return filer;
    }

    @Override
    public Elements getElementUtils() {
      return delegate.getElementUtils();
    }

    @Override
    public Types getTypeUtils() {
      return delegate.getTypeUtils();
    }

    @Override
    public SourceVersion getSourceVersion() {
      return delegate.getSourceVersion();
    }

    @Override
    public Locale getLocale() {
      return delegate.getLocale();
    }
  }
}
