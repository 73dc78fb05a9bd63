package dev.weir.adoption;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Builds one program from the jars in each of the ways that users do. */
class BuildsIT {
  private static final List<String> WEIR =
      List.of("-cp", Jars.RUNTIME, "-processorpath", Jars.PROCESSOR);

  private static final List<String> WEIR_MODULES =
      List.of("-p", Jars.RUNTIME, "--processor-module-path", Jars.PROCESSOR);
  private static final String BLANKET = "@SuppressWarnings(\"all\")";

  private static Project project;

  @BeforeAll
  static void buildWithJavac(@TempDir Path folder) throws Exception {
    project = new Project(folder);
    Shop.copyTo(project);

    assertThat(project.javac(WEIR, "-d", "clean", Shop.SOURCES).succeeded()).isEmpty();
  }

  @Test
  void programRunsWithoutUnsafeAndWithoutAWord() throws Exception {
    assertThat(runShop("clean").succeeded()).isEqualTo(Shop.OUTPUT);
  }

  @Test
  void errorProneFindsNothingInGeneratedCodeEvenWithoutTheBlanketSuppression() throws Exception {
    List<String> sources = new ArrayList<>();
    for (String name : matching("clean", ".*\\.java").toList()) {
      String source = Files.readString(project.folder().resolve("clean").resolve(name));
      assertThat(source).contains(BLANKET);
      sources.add(project.write("bare/" + name, source.replace(BLANKET, "")));
    }
    assertThat(sources).hasSize(3);
    sources.add(
        project.write(
            "Canary.java",
            "package shop; class Canary { boolean same(String a, String b) { return a == b; } }"));

    String output = errorProne("", "-proc:none", Shop.SOURCES, sources);

    assertThat(output).contains("Canary.java:1: warning: [ReferenceEquality]");
    assertThat(output).endsWith("\n1 warning\n");
  }

  @Test
  void optionalChecksOfErrorProneLeaveGeneratedCodeAlone() throws Exception {
    String output =
        errorProne(
            " -XepAllDisabledChecksAsWarnings", "-processor", Jars.PROCESSOR_CLASS, Shop.SOURCES);

    assertThat(output).contains("Main.java:");
    assertThat(output).doesNotContainMatch("Weir\\w+\\.java:");
  }

  /** Runs without -Werror, which would stop the analysis at the first warning. */
  private static String errorProne(String flags, Object... arguments) throws Exception {
    List<String> access =
        Files.readAllLines(Jars.ROOT.resolve(".mvn/jvm.config")).stream()
            .map(option -> "-J" + option)
            .toList();
    return project
        .run(
            Path.of(Project.JAVA_HOME, "bin", "javac"),
            List.of(access, "-J-XX:TieredStopAtLevel=1", "-J-Duser.language=en", "-Xlint:all"),
            List.of("-XDcompilePolicy=simple", "--should-stop=ifError=FLOW"),
            "-Xplugin:ErrorProne" + flags,
            List.of("-cp", Jars.RUNTIME, "-processorpath", Jars.TEST_CLASS_PATH),
            List.of("-d", "analysed"),
            List.of(arguments))
        .succeeded();
  }

  @Test
  void modularProgramRequiresOnlyWeir() throws Exception {
    String module = project.write("module-info.java", "module shop { requires dev.weir; }");
    try {
      assertThat(project.javac(WEIR_MODULES, "-d", "modular", module, Shop.SOURCES).succeeded())
          .isEmpty();
    } finally {
      Files.delete(project.folder().resolve(module));
    }

    assertThat(
            project
                .java("-p", Jars.join("modular", Jars.RUNTIME), "-m", "shop/" + Shop.MAIN)
                .succeeded())
        .isEqualTo(Shop.OUTPUT);
  }

  @Test
  void moduleMayExportAConnectorWithoutHandingWeirOn(@TempDir Path folder) throws Exception {
    Project library = new Project(folder);
    String module =
        library.write("module-info.java", "module lib { requires dev.weir; exports lib; }");
    String pipe =
        library.write(
            "lib/Pipe.java",
            """
            package lib;
            import dev.weir.*;
            import dev.weir.annotations.*;

            @SuppressWarnings("exports")
            @Connector @Sync(from = "in", to = "out")
            public interface Pipe { WritePort<String> in(); TakePort<String> out(); }
            """);

    assertThat(library.javac(WEIR_MODULES, "-d", "classes", module, pipe).succeeded()).isEmpty();
  }

  @Test
  void eclipseCompilerGeneratesTheSameSourcesAndTheyRun() throws Exception {
    Files.createDirectories(project.folder().resolve("eclipse"));

    String messages =
        project
            .java(
                "-jar",
                Jars.path("ecj"),
                "-17",
                WEIR,
                "-d",
                "eclipse",
                "-s",
                "eclipse",
                Shop.SOURCES)
            .succeeded();

    assertThat(messages).isEmpty();
    assertSameAsClean("eclipse", ".*\\.java");
    assertThat(runShop("eclipse").succeeded()).isEqualTo(Shop.OUTPUT);
  }

  @Test
  void buildInStepsAndInAnotherOrderGivesTheSameBytes() throws Exception {
    List<String> incremental =
        List.of(
            "-cp",
            Jars.join("steps", Jars.RUNTIME),
            "-processorpath",
            Jars.PROCESSOR,
            "-d",
            "steps");
    project.javac(WEIR, "-d", "steps", reversed(Shop.PARTS)).succeeded();
    project.javac(incremental, reversed(Shop.APP)).succeeded();
    assertSameAsClean("steps", ".*");

    // As after an edit: what was generated last time is still there.
    project.javac(incremental, "-Xlint:-processing", Shop.APP).succeeded();
    assertSameAsClean("steps", ".*");
  }

  @Test
  void codeFromAnotherReleaseFailsAtOnceAndNamesBothVersions() throws Exception {
    String source = Files.readString(project.folder().resolve("clean/shop/app/WeirShop.java"));
    String check = "Version\\.require\\(\\d+, \"\\Q" + Jars.VERSION + "\\E\"\\)";
    assertThat(source).containsMatch(check);
    String later =
        project.write("WeirShop.java", source.replaceAll(check, "Version.require(-1, \"99.0\")"));
    project.javac("-cp", Jars.join("clean", Jars.RUNTIME), "-d", "skewed", later).succeeded();

    String output = runShop(Jars.join("skewed", "clean")).failed();

    assertThat(output).contains("generated by weir-processor 99.0");
    assertThat(output).contains("can't run on weir-runtime " + Jars.VERSION);
    assertThat(output).contains("at shop.app.WeirShop.builder(");
  }

  @Test
  void buildWithoutTheRuntimeIsToldWhatItLacks() throws Exception {
    List<String> noRuntime =
        List.of("-cp", Jars.path("weir-annotations"), "-processorpath", Jars.PROCESSOR);

    String output = project.javac(noRuntime, "-d", "lacking", Shop.SOURCES).failed();

    assertThat(output).containsMatch("\\[weir:missing] cannot find .*weir-runtime");
    assertThat(output).doesNotContain("[weir:internal]");
  }

  private static Project.Result runShop(String classes) throws Exception {
    return project.java("-cp", Jars.join(classes, Jars.RUNTIME), Shop.MAIN);
  }

  private static void assertSameAsClean(String folder, String pattern) throws IOException {
    List<String> names = matching("clean", pattern).toList();
    assertThat(names).isNotEmpty();
    assertThat(matching(folder, pattern)).containsExactlyElementsIn(names);
    for (String name : names) {
      Path clean = project.folder().resolve("clean").resolve(name);
      assertWithMessage("first difference in %s", name)
          .that(Files.mismatch(clean, project.folder().resolve(folder).resolve(name)))
          .isEqualTo(-1);
    }
  }

  private static Stream<String> matching(String folder, String pattern) throws IOException {
    return project.files(folder).stream().filter(name -> name.matches(pattern));
  }

  private static List<String> reversed(List<String> sources) {
    List<String> copy = new ArrayList<>(sources);
    Collections.reverse(copy);
    return copy;
  }
}
