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

/** Circuits in several forms, from two runs of javac: one for listed and one for factored. */
final class Batch implements AutoCloseable {
  private final Map<Boolean, URLClassLoader> loaders;

  Batch(Map<Circuit, List<Form>> circuits, Path folder) {
    loaders =
        Stream.of(false, true)
            .parallel()
            .collect(Collectors.toMap(f -> f, f -> compile(circuits, f, folder)));
  }

  static Batch inAllForms(List<Circuit> circuits, Path folder) {
    return new Batch(
        circuits.stream().collect(Collectors.toMap(c -> c, c -> List.of(Form.values()))), folder);
  }

  private static URLClassLoader compile(
      Map<Circuit, List<Form>> circuits, boolean factored, Path parent) {
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    try (StandardJavaFileManager files = javac.getStandardFileManager(null, null, null)) {
      Path folder = Files.createTempDirectory(parent, "batch");
      List<Path> sources = new ArrayList<>();
      for (Circuit circuit : circuits.keySet()) {
        List<Form> forms =
            circuits.get(circuit).stream().filter(f -> f.factored == factored).toList();
        Path file = folder.resolve(circuit.name() + ".java");
        sources.add(Files.writeString(file, Sources.of(circuit, forms)));
      }
      List<String> options =
          List.of(
              "-nowarn",
              "-XDstringConcat=inline",
              "-Aweir.internal.factored=" + factored,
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
    Class<?> type = loaders.get(form.factored).loadClass("Weir" + circuit.name() + "_" + form);
    return Instance.of(type, circuit.ports(), onLoss);
  }

  @Override
  public void close() throws IOException {
    for (URLClassLoader loader : loaders.values()) {
      loader.close();
    }
  }
}
