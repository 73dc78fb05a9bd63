package dev.weir.adoption;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The processor's jar beside other processors, and as build tools see it. */
class OtherProcessorsIT {
  private static final String POINT =
      """
      @com.google.auto.value.AutoValue
      abstract class Point {
        abstract int x();
      }
      """;

  private static final String PLOT =
      """
      import dev.weir.*;
      import dev.weir.annotations.*;

      @Connector
      @Fifo(from = "in", to = "out")
      interface Plot {
        WritePort<AutoValue_Point> in();
        TakePort<? extends Object> out();

        static void main(String[] args) throws InterruptedException {
          try (WeirPlot plot = WeirPlot.create()) {
            plot.in().write(new AutoValue_Point(3));
            System.out.println(plot.out().take());
          }
        }
      }
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void itemTypeMayComeFromAutoValueInEitherOrder(boolean weirFirst) throws Exception {
    Project project = new Project(folder);
    String autoValue = Jars.path("auto-value");
    String processors =
        weirFirst ? Jars.join(Jars.PROCESSOR, autoValue) : Jars.join(autoValue, Jars.PROCESSOR);
    String classPath = Jars.join(".", Jars.RUNTIME, Jars.path("auto-value-annotations"));
    List<String> sources =
        List.of(project.write("Point.java", POINT), project.write("Plot.java", PLOT));

    // AutoValue leaves its annotations unclaimed, which is a warning.
    project
        .javac("-Xlint:-processing", "-cp", classPath, "-processorpath", processors, sources)
        .succeeded();

    assertThat(project.java("-cp", classPath, "Plot").succeeded()).isEqualTo("Point{x=3}\n");
  }

  @Test
  void itemTypeThatNeverAppearsIsAPlainError() throws Exception {
    Project project = new Project(folder);
    String source = project.write("Plot.java", PLOT);

    String output =
        project.javac("-cp", Jars.RUNTIME, "-processorpath", Jars.PROCESSOR, source).failed();

    assertThat(output)
        .containsMatch(
            "Plot.java:7: error: \\[weir:missing] cannot find the type .*AutoValue_Point");
    assertThat(output).doesNotContain("Exception");
  }

  @Test
  void librariesAreRelocated() throws IOException {
    try (ZipFile jar = new ZipFile(Jars.PROCESSOR)) {
      List<String> files =
          jar.stream().filter(entry -> !entry.isDirectory()).map(ZipEntry::getName).toList();

      assertThat(files).contains("dev/weir/processor/shaded/javapoet/TypeSpec.class");
      assertThat(
              files.stream()
                  .filter(name -> !name.matches("dev/weir/processor/.*|META-INF/.*(?<!\\.class)")))
          .isEmpty();
    }
  }

  @Test
  void processorIsIsolatingForGradle() throws IOException {
    try (ZipFile jar = new ZipFile(Jars.PROCESSOR)) {
      ZipEntry entry = jar.getEntry("META-INF/gradle/incremental.annotation.processors");

      assertThat(new String(jar.getInputStream(entry).readAllBytes(), UTF_8).strip())
          .isEqualTo(Jars.PROCESSOR_CLASS + ",isolating");
    }
  }
}
