package dev.weir.sample;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the processor on the standard connectors and the samples. */
class ShippedConnectorsTest {
  private static final DiagnosticCollector<JavaFileObject> diagnostics =
      new DiagnosticCollector<>();

  @TempDir static Path generated;

  @BeforeAll
  static void runProcessor() throws IOException {
    List<Path> sources = find(Path.of("../runtime/src/main/java/dev/weir/connectors"), ".java");
    sources.addAll(find(Path.of("src/main/java"), ".java"));
    List<String> options =
        List.of(
            "-proc:only",
            "-Aweir.reports=true",
            "-s",
            generated.toString(),
            "-cp",
            System.getProperty("java.class.path"));
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    try (StandardJavaFileManager files = javac.getStandardFileManager(null, null, UTF_8)) {
      var units = files.getJavaFileObjectsFromPaths(sources);
      javac.getTask(null, files, diagnostics, options, null, units).call();
    }
  }

  private static List<Path> find(Path folder, String suffix) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return new ArrayList<>(files.filter(file -> file.toString().endsWith(suffix)).toList());
    }
  }

  @Test
  void checksDecideEverySizeOfEveryConnectorAndFindNothing() throws IOException {
    assertThat(diagnostics.getDiagnostics()).isEmpty();
    assertThat(find(generated, "WeirPhilosophers_Table.java")).hasSize(1);
  }

  @Test
  void eachStandardConnectorIsInTheManual() throws IOException {
    List<String> standard =
        find(generated.resolve("dev/weir/connectors"), ".md").stream()
            .map(page -> page.getFileName().toString().replaceAll("^Weir|\\.md$", ""))
            .toList();
    assertThat(standard).isNotEmpty();
    String page = Files.readString(Path.of("../docs/connectors.md"));
    standard.forEach(name -> assertThat(page).containsMatch("(?m)^(\\| )?`" + name + "[<`]"));
  }
}
