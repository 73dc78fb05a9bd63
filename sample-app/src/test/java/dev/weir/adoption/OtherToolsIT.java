package dev.weir.adoption;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import java.io.File;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Calls a connector from Kotlin, and shrinks a program with ProGuard. */
class OtherToolsIT {
  private static Project project;

  @BeforeAll
  static void compileTheConnector(@TempDir Path folder) throws Exception {
    project = new Project(folder);
    String source =
        project.write(
            "app/Main.java",
            """
        package app;
        import dev.weir.*;
        import dev.weir.annotations.*;
        import java.util.List;

        public class Main {
          @Connector(params = "n in 1..")
          @Fifo(from = "in[i]", to = "queued", capacity = 4, each = "i in 0..n-1")
          @Batch(from = "doubled", to = "out", size = 9)
          public interface Doubler {
            @Size("n") List<WritePort<Integer>> in();
            TakePort<List<Integer>> out();

            @Stage(from = "queued", to = "doubled", threads = 2)
            static Integer twice(Integer item) { return 2 * item; }
          }

          public static void main(String[] args) throws Exception {
            try (var doubler = WeirMain_Doubler.builder().n(300).build()) {
              doubler.in().get(7).writeAll(List.of(1, 2, 3));
              doubler.in().forEach(WritePort::close);
              System.out.println(doubler.out().takeAsync().get());
            }
            try {
              dev.weir.spi.Version.require(-1, "none");
            } catch (IncompatibleClassChangeError e) {
              System.out.println(e.getMessage());
            }
          }
        }
        """);
    project
        .javac(
            "--release",
            "17",
            "-cp",
            Jars.RUNTIME,
            "-processorpath",
            Jars.PROCESSOR,
            "-d",
            "classes",
            source)
        .succeeded();
  }

  @Test
  void kotlinLambdaNeedsNoTypeArgument() throws Exception {
    String source =
        project.write(
            "Caller.kt",
            """
        fun main() {
          app.WeirMain_Doubler.builder().n(1).build().use { doubler ->
            doubler.`in`()[0].use { it.writeAll(listOf(1, 2, 3)) }
            doubler.out().forEach { println(it.sum()) }
            doubler.out().forEach(::println)
            doubler.out().forEach<RuntimeException> { println(it) }
          }
        }
        """);
    String libraries = Jars.join("classes", Jars.RUNTIME, Jars.path("kotlin-stdlib"));

    tool(
        "org.jetbrains.kotlin.cli.jvm.K2JVMCompiler",
        List.of(
            "-no-stdlib",
            "-no-reflect",
            "-jvm-target",
            "17",
            "-cp",
            libraries,
            "-d",
            "kotlin",
            source));

    assertThat(project.java("-cp", Jars.join("kotlin", libraries), "CallerKt").succeeded())
        .isEqualTo("12\n");
  }

  @Test
  void programThatIsShrunkWithTheJarsRulesRuns() throws Exception {
    try (ZipFile jar = new ZipFile(Jars.path("weir-runtime"));
        InputStream rules = jar.getInputStream(jar.getEntry("META-INF/proguard/weir.pro"))) {
      Files.copy(rules, project.folder().resolve("weir.pro"));
    }
    List<String> options = new ArrayList<>(List.of("-include weir.pro", "-injars classes"));
    for (String jar : Jars.RUNTIME.split(File.pathSeparator, -1)) {
      options.add("-injars '" + jar + "'(!META-INF/**,!module-info.class)");
    }
    options.add("-outjars shrunk.jar");
    options.add("-libraryjars modules/java.base -libraryjars modules/jdk.jfr");
    options.add("-keep class app.Main { public static void main(java.lang.String[]); }");
    // Not every JDK comes with the jmod files that ProGuard would read.
    project
        .run(
            Path.of(Project.JAVA_HOME, "bin", "jimage"),
            "extract",
            "--dir",
            "modules",
            "--include",
            "regex:/(java.base|jdk.jfr)/(java|jdk/jfr|jdk/internal/event)/.*",
            Path.of(Project.JAVA_HOME, "lib", "modules"))
        .succeeded();

    tool("proguard.ProGuard", List.of("@" + project.write("app.pro", String.join("\n", options))));

    String output = project.java("-cp", "shrunk.jar", "app.Main").succeeded();
    assertThat(output).startsWith("[2, 4, 6]\n");
    assertThat(output).contains("weir-runtime " + Jars.VERSION);
    try (ZipFile shrunk = new ZipFile(project.folder().resolve("shrunk.jar").toFile())) {
      assertWithMessage("a class that no rule keeps")
          .that(shrunk.getEntry("dev/weir/spi/Engine.class"))
          .isNull();
    }
  }

  /** These tools may use Unsafe, which {@link Project#java} would forbid. */
  private static void tool(String main, List<String> arguments) throws Exception {
    project
        .run(
            Path.of(Project.JAVA_HOME, "bin", "java"),
            "-XX:TieredStopAtLevel=1",
            "-cp",
            Jars.TEST_CLASS_PATH,
            main,
            arguments)
        .succeeded();
  }
}
