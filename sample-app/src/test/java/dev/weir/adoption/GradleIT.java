package dev.weir.adoption;

import static com.google.common.truth.Truth.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Edits a program between Gradle's incremental builds. */
@EnabledIfEnvironmentVariable(named = Gradle.VARIABLE, matches = ".+")
class GradleIT {
  private static final Gradle GRADLE = Gradle.of(GradleIT.class);
  private static final String SCRIPT =
      """
      plugins { java }

      fun jars(name: String) = files(property(name).toString().split(File.pathSeparator))

      dependencies {
          implementation(jars("runtime"))
          annotationProcessor(jars("processor"))
      }

      tasks.compileJava { options.compilerArgs.addAll(listOf("-Xlint:all", "-Werror")) }
      """;
  private static final String GENERATED = "build/generated/sources/annotationProcessor/java/main";
  private static final String SHOP = "shop/app/WeirShop.java";

  private Project project;
  private Project sources;

  @BeforeEach
  void writeProject(@TempDir Path folder) throws IOException {
    project = new Project(folder);
    sources = new Project(folder.resolve("src/main/java"));
    project.write("settings.gradle.kts", "");
    project.write("build.gradle.kts", SCRIPT);
    Shop.copyTo(sources);
  }

  @AfterAll
  static void stopDaemon() throws Exception {
    GRADLE.stop();
  }

  @ParameterizedTest
  @CsvSource({
    "Stage, room = 8, room = 9",
    "Toggle, in|left . in|right, in|right . in|left",
    "Packer, void run, void work"
  })
  void editedPartRegeneratesItsUserAsACleanBuildWould(String part, String from, String to)
      throws Exception {
    compile().succeeded();
    String before = generated().get(SHOP);

    edit("shop/parts/" + part + ".java", from, to);

    assertThat(compile("--info").succeeded()).contains("Incremental compilation of");
    assertThat(generated().get(SHOP)).isNotEqualTo(before);
    assertSameAsCleanBuild();
  }

  @Test
  void editedUserLeavesItsPartsAlone() throws Exception {
    compile().succeeded();
    Path part = project.folder().resolve(GENERATED).resolve("shop/parts/WeirStage.java");
    FileTime written = Files.getLastModifiedTime(part);

    edit("shop/app/Shop.java", "1_000_000", "1_000");
    compile().succeeded();

    assertThat(Files.getLastModifiedTime(part)).isEqualTo(written);
    assertSameAsCleanBuild();
  }

  @Test
  void manualsSettingCarriesAConstantOfAnotherFileThroughAPart() throws Exception {
    String setting = Page.read(Path.of("docs/builds.md")).block("kotlin", "isIncremental");
    project.write("build.gradle.kts", SCRIPT + setting);
    String sizes =
        sources.write(
            "shop/parts/Sizes.java", "package shop.parts; interface Sizes { int ROOM = 8; }");
    edit("shop/parts/Stage.java", "\"room = 8\"", "\"room = \" + Sizes.ROOM");
    compile().succeeded();
    String before = generated().get(SHOP);

    edit(sizes, "8", "9");
    compile().succeeded();

    assertThat(generated().get(SHOP)).isNotEqualTo(before);
    assertSameAsCleanBuild();
  }

  @Test
  void errorPointsIntoARepeatedAnnotation() throws Exception {
    edit("shop/app/Shop.java", "from = \"right\"", "from = \"rihgt\"");

    assertThat(compile().failed())
        .containsMatch("error: \\[weir:dangling] nothing feeds.*\n@Fifo\\(from = \"rihgt\"");
  }

  private void assertSameAsCleanBuild() throws Exception {
    Map<String, String> incremental = generated();
    compile("clean").succeeded();
    assertThat(incremental).isEqualTo(generated());
  }

  private Project.Result compile(String... before) throws Exception {
    return GRADLE.run(
        project,
        "-Pruntime=" + Jars.RUNTIME,
        "-Pprocessor=" + Jars.PROCESSOR,
        List.of(before),
        "compileJava");
  }

  private void edit(String name, String from, String to) throws IOException {
    String text = Files.readString(sources.folder().resolve(name));
    assertThat(text).contains(from);
    sources.write(name, text.replace(from, to));
  }

  private Map<String, String> generated() throws IOException {
    Map<String, String> texts = new TreeMap<>();
    for (String name : project.files(GENERATED)) {
      texts.put(name, Files.readString(project.folder().resolve(GENERATED).resolve(name)));
    }
    return texts;
  }
}
