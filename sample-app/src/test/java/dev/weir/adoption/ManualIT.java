package dev.weir.adoption;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.weir.adoption.Page.Example;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds the manual to the product. Each Java block is a source file, which may use the blocks above
 * it on its page. It compiles with no warning, or else with the message that the page shows. If it
 * has a main method, it runs, and prints what the page shows.
 */
class ManualIT {
  private static final Pattern ARTIFACT_VERSION =
      Pattern.compile("weir-[a-z]+(?:[-:/]|</artifactId>\\s*<version>)(\\d+\\.\\d+\\.\\d+)");

  @TempDir Path folder;

  @TestFactory
  List<DynamicTest> examplesDoWhatTheirPagesSay() throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    for (Page page : Page.all()) {
      String classPath = Jars.RUNTIME;
      int number = 0;
      for (Example example : page.examples()) {
        Project project = new Project(Files.createTempDirectory(folder, "example"));
        String path = Jars.join(project.folder().toString(), classPath);
        String name = page + ", example " + ++number;
        tests.add(DynamicTest.dynamicTest(name, () -> check(example, project, path)));
        classPath = path;
      }
    }
    assertThat(tests).isNotEmpty();
    return tests;
  }

  @ParameterizedTest
  @MethodSource("dev.weir.adoption.Page#all")
  void relativeLinksLeadSomewhere(Page page) {
    for (String link : page.links()) {
      if (!link.matches("[a-z]+:.*")) {
        String[] parts = link.split("#", 2);
        Path target = parts[0].isEmpty() ? page.file() : page.file().resolveSibling(parts[0]);
        assertWithMessage("%s links to %s", page, link).that(Files.exists(target)).isTrue();
        if (parts.length == 2 && target.toString().endsWith(".md")) {
          assertWithMessage("%s links to %s", page, link)
              .that(Page.read(target).anchors())
              .contains(parts[1]);
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("dev.weir.adoption.Page#all")
  void snippetsNameThisVersion(Page page) throws IOException {
    Stream<String> versions =
        ARTIFACT_VERSION.matcher(Files.readString(page.file())).results().map(m -> m.group(1));

    assertThat(versions.filter(version -> !Jars.VERSION.startsWith(version))).isEmpty();
  }

  private static void check(Example example, Project project, String classPath) throws Exception {
    assumeTrue(
        Runtime.version().feature() >= 21 || !example.source().contains("Thread.ofVirtual"),
        "virtual threads need Java 21");
    String messages = Snippets.compile(example, project, classPath);
    if (example.message().isPresent()) {
      assertThat(messages).contains(example.message().get());
      return;
    }
    assertWithMessage("messages for %s", example.name()).that(messages).isEmpty();
    if (example.isProgram()) {
      String output = project.java("-cp", classPath, example.name()).succeeded();
      example.output().ifPresent(shown -> assertThat(output).isEqualTo(shown));
    }
  }
}
