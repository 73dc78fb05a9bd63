package dev.weir.differential;

import static com.google.common.truth.Truth.assertWithMessage;

import dev.weir.processor.WeirProcessor;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** Circuits in several forms, from one run of javac for each mode. */
final class Batch implements AutoCloseable {
  private final Map<Form.Mode, URLClassLoader> loaders;

  Batch(Map<Circuit, List<Form>> circuits, Path folder) {
    loaders =
        Stream.of(Form.Mode.values())
            .parallel()
            .collect(Collectors.toMap(m -> m, m -> compile(circuits, m, folder)));
  }

  static Batch inAllForms(List<Circuit> circuits, Path folder) {
    return new Batch(
        circuits.stream().collect(Collectors.toMap(c -> c, c -> List.of(Form.values()))), folder);
  }

  private static URLClassLoader compile(
      Map<Circuit, List<Form>> circuits, Form.Mode mode, Path parent) {
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    try (StandardJavaFileManager files = javac.getStandardFileManager(null, null, null)) {
      Path folder = Files.createTempDirectory(parent, "batch");
      List<Path> sources = new ArrayList<>();
      for (Circuit circuit : circuits.keySet()) {
        List<Form> forms = circuits.get(circuit).stream().filter(f -> f.mode == mode).toList();
        Path file = folder.resolve(circuit.name() + ".java");
        sources.add(Files.writeString(file, Sources.of(circuit, forms)));
      }
      List<String> options =
          List.of(
              "-nowarn",
              "-XDstringConcat=inline",
              "-Aweir.internal.factored=" + (mode == Form.Mode.FACTORED),
              "-Aweir.internal.planned=" + (mode == Form.Mode.PLANNED),
              "-d",
              folder.toString());
      StringWriter output = new StringWriter();
      JavaCompiler.CompilationTask task =
          javac.getTask(
              output, files, null, options, null, files.getJavaFileObjectsFromPaths(sources));
      task.setProcessors(List.of(new WeirProcessor()));
      boolean compiled = task.call();
      assertWithMessage("%s", output).that(compiled).isTrue();
      return new URLClassLoader(new URL[] {folder.toUri().toURL()}, Batch.class.getClassLoader());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Builds a connector.
   *
   * @param onLoss null for no handler
   */
  Instance start(Circuit circuit, Form form, Consumer<Object> onLoss) throws Exception {
    Class<?> type = loaders.get(form.mode).loadClass("Weir" + circuit.name() + "_" + form);
    return Instance.of(type, circuit, onLoss);
  }

  @Override
  public void close() throws IOException {
    for (URLClassLoader loader : loaders.values()) {
      loader.close();
    }
  }
}
