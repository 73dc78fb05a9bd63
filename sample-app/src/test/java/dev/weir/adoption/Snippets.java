package dev.weir.adoption;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.adoption.Page.Example;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.ServiceLoader;
import javax.annotation.processing.Processor;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** Compiles the Java of the manual. */
final class Snippets {
  private Snippets() {}

  /** Returns what javac prints. It runs in this JVM, to save time. */
  static String compile(Example example, Project project, String classPath, String... more)
      throws IOException {
    Path folder = project.folder();
    Path source = folder.resolve(project.write(example.fileName(), example.source()));
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    StringWriter messages = new StringWriter();
    List<String> options = new ArrayList<>(List.of(more));
    options.addAll(
        List.of("-Xlint:all", "-sourcepath", "", "-cp", classPath, "-d", folder.toString()));
    try (StandardJavaFileManager files = javac.getStandardFileManager(null, Locale.ROOT, UTF_8)) {
      var task =
          javac.getTask(messages, files, null, options, null, files.getJavaFileObjects(source));
      task.setLocale(Locale.ROOT);
      task.setProcessors(
          ServiceLoader.load(Processor.class).stream()
              .filter(provider -> provider.type().getName().startsWith("dev.weir."))
              .map(ServiceLoader.Provider::get)
              .toList());
      task.call();
    }
    return messages
        .toString()
        .replace(source.toString(), source.getFileName().toString())
        .replace("\r\n", "\n");
  }
}
