package dev.weir.sample;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the processor on the standard connectors and the samples, and holds the docs' pictures
 * against its reports. {@code -Dweir.regenerate} redraws them.
 */
class PicturesTest {
  /** A comment that names a connector, and its picture, if it has one yet. */
  private static final Pattern PICTURE =
      Pattern.compile("(<!-- picture of (\\w+) -->\n)(?:```mermaid\n[^`]*```\n)?");

  private static final Pattern MERMAID = Pattern.compile("```mermaid\n[^`]*```\n");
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
  void eachStandardConnectorHasItsPicture() throws IOException {
    List<String> standard =
        find(generated.resolve("dev/weir/connectors"), ".md").stream()
            .map(page -> page.getFileName().toString().replaceAll("^Weir|\\.md$", ""))
            .toList();
    assertThat(standard).isNotEmpty();
    assertThat(assertCurrent(Path.of("../docs/connectors.md"), "dev/weir/connectors"))
        .containsExactlyElementsIn(standard);
  }

  @Test
  void readmeShowsTheGzipSample() throws IOException {
    assertThat(assertCurrent(Path.of("../README.md"), "dev/weir/sample/gzip"))
        .containsExactly("Pipeline");
  }

  /** Returns the names of the connectors that the page shows. */
  private static List<String> assertCurrent(Path page, String folder) throws IOException {
    List<String> shown = new ArrayList<>();
    StringBuilder current = new StringBuilder();
    Matcher picture = PICTURE.matcher(Files.readString(page));
    while (picture.find()) {
      shown.add(picture.group(2));
      Path report = generated.resolve(folder).resolve("Weir" + picture.group(2) + ".md");
      String drawn = MERMAID.matcher(Files.readString(report)).results().toList().get(0).group();
      picture.appendReplacement(current, Matcher.quoteReplacement(picture.group(1) + drawn));
    }
    picture.appendTail(current);
    if (Boolean.getBoolean("weir.regenerate")) {
      Files.writeString(page, current);
    }
    assertWithMessage("%s is current; run with -Dweir.regenerate to redraw it", page)
        .that(Files.readString(page))
        .isEqualTo(current.toString());
    return shown;
  }
}
