package dev.weir.adoption;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.util.stream.Collectors.toMap;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.weir.adoption.Page.Example;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.xml.sax.InputSource;

/**
 * Plays a newcomer: clones Weir, installs it under a new home folder, and follows the manual there.
 * The local repository of this build serves as a remote one, so it is read and never written.
 */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "the manual's commands are for a POSIX shell")
class InstallIT {
  private static final Page README = Page.read(Path.of("README.md"));
  private static final Page BUILDS = Page.read(Path.of("docs/builds.md"));
  private static final Example HELLO = README.examples().get(0);

  @TempDir static Path home;
  @TempDir Path folder;

  @BeforeAll
  static void cloneAndInstall() throws Exception {
    // A repository of the files as they are now: the checkout may have changes, or no history.
    Project origin = new Project(home.resolve("origin"));
    copySources(origin.folder());
    git(origin, "init");
    git(origin, "add", ".");
    git(origin, "-c", "user.name=test", "-c", "user.email=test@localhost", "commit", "-m", "Weir");
    git(new Project(home), "clone", origin.folder().toUri(), "weir");

    writeSettings();
    // Without the tests, and so without this one.
    maven(
        new Project(home.resolve("weir")),
        List.of("-Dquick", "-Pattachments", "-Dmaven.test.skip", "-pl", "runtime", "-am"),
        "install");
  }

  @Test
  void freshMavenProjectWithTheReadmesSnippetsCompilesAndRuns() throws Exception {
    Project project = new Project(folder);
    project.write("pom.xml", README.block("xml", "<project"));
    project.write("src/main/java/" + HELLO.fileName(), HELLO.source());

    // The goal alone, as the phase would fetch a plugin for resources that this build lacks.
    maven(project, "org.apache.maven.plugins:maven-compiler-plugin:compile");

    String classPath =
        Jars.join(
            "target/classes",
            installed("runtime", ".jar").toString(),
            installed("planner", ".jar").toString(),
            installed("annotations", ".jar").toString());
    assertThat(project.java("-cp", classPath, HELLO.name()).succeeded())
        .isEqualTo(HELLO.output().orElseThrow());
  }

  @Test
  @EnabledIfEnvironmentVariable(named = Gradle.VARIABLE, matches = ".+")
  void freshGradleProjectWithTheManualsSnippetCompilesAndRuns() throws Exception {
    Project project = new Project(folder);
    project.write("build.gradle.kts", BUILDS.block("kotlin", "annotationProcessor"));
    project.write("src/main/java/" + HELLO.fileName(), HELLO.source());
    project.write("src/test/java/InTest.java", HELLO.source().replace("Hello", "InTest"));
    String repository = "-Dmaven.repo.local=" + home.resolve(".m2/repository");

    Project.Result result =
        Gradle.of(InstallIT.class).run(project, "--no-daemon", repository, "testClasses", "run");

    assertThat(result.succeeded()).contains(HELLO.output().orElseThrow());
  }

  @Test
  void manualsCommandsForPlainJavacCompileAndRun() throws Exception {
    Project project = new Project(folder);
    project.write(HELLO.fileName(), HELLO.source());
    String path = Path.of(Project.JAVA_HOME, "bin") + File.pathSeparator + System.getenv("PATH");
    Map<String, String> environment = Map.of("HOME", home.toString(), "PATH", path);

    String output =
        project.runWith(environment, "sh", "-ec", BUILDS.block("sh", "Hello.java")).succeeded();

    assertThat(output).isEqualTo(HELLO.output().orElseThrow());
  }

  @ParameterizedTest
  @CsvSource({
    "annotations, dev/weir/annotations/Fifo",
    "processor, dev/weir/processor/WeirProcessor",
    "runtime, dev/weir/TakePort",
    "runtime, dev/weir/connectors/WeirBarrier"
  })
  void sourcesAndJavadocLieBesideTheJar(String module, String type) throws IOException {
    assertThat(entries(installed(module, "-sources.jar"))).contains(type + ".java");
    // The pages of a module lie in a folder of its name.
    assertThat(
            entries(installed(module, "-javadoc.jar")).stream()
                .filter(page -> page.endsWith(type + ".html")))
        .isNotEmpty();
  }

  @ParameterizedTest
  @CsvSource({"annotations, 0", "planner, 0", "processor, 0", "runtime, 2"})
  void pomBringsOnlyWhatUsersNeed(String module, String count) throws Exception {
    String brought =
        "count(/*/*[local-name()='dependencies']/*[not("
            + "*[local-name()='scope'][.='test' or .='provided']"
            // The parent gives these two their scopes.
            + " or *[local-name()='artifactId'][.='jspecify' or .='truth'])])";
    InputSource pom = new InputSource(installed(module, ".pom").toUri().toString());

    assertThat(XPathFactory.newDefaultInstance().newXPath().evaluate(brought, pom))
        .isEqualTo(count);
  }

  @ParameterizedTest
  @ValueSource(strings = {"annotations", "planner", "processor", "runtime"})
  void secondBuildInAnotherFolderGivesTheSameBytes(String module) throws IOException {
    assumeTrue(
        System.getProperty("weir.goals").contains("clean"),
        "unless this build is clean, its jars may hold the classes of another JDK");
    boolean quick = System.getProperty("quick") != null;
    for (String suffix :
        quick ? List.of(".jar") : List.of(".jar", "-sources.jar", "-javadoc.jar")) {
      if (module.equals("planner") && suffix.equals("-javadoc.jar")) {
        continue; // It has no API.
      }
      Path theirs = installed(module, suffix);
      Path ours = Jars.ROOT.resolve(module).resolve("target").resolve(theirs.getFileName());

      assertWithMessage("checksums in %s", ours).that(checksums(theirs)).isEqualTo(checksums(ours));
      assertWithMessage("first difference in %s", ours)
          .that(Files.mismatch(theirs, ours))
          .isEqualTo(-1);
    }
  }

  private static Path installed(String module, String suffix) {
    String artifact = "weir-" + module;
    return home.resolve(Path.of(".m2/repository/dev/weir", artifact, Jars.VERSION))
        .resolve(artifact + "-" + Jars.VERSION + suffix);
  }

  private static List<String> entries(Path jar) throws IOException {
    return List.copyOf(checksums(jar).keySet());
  }

  private static Map<String, Long> checksums(Path jar) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      return zip.stream().collect(toMap(ZipEntry::getName, ZipEntry::getCrc));
    }
  }

  private static void git(Project project, Object... arguments) throws Exception {
    Map<String, String> plain =
        Map.of("GIT_CONFIG_GLOBAL", "/dev/null", "GIT_CONFIG_NOSYSTEM", "1");
    project.runWith(plain, "git", List.of(arguments)).succeeded();
  }

  private static void maven(Project project, Object... arguments) throws Exception {
    String options = System.getenv().getOrDefault("MAVEN_OPTS", "") + " -XX:TieredStopAtLevel=1";
    project
        .runWith(
            Map.of("MAVEN_OPTS", options),
            Path.of(System.getProperty("weir.maven"), "bin", "mvn"),
            List.of("-B", "-ntp", "-gs", home.resolve("settings.xml")),
            "-Dmaven.repo.local=" + home.resolve(".m2/repository"),
            List.of(arguments))
        .succeeded();
  }

  private static void writeSettings() throws IOException {
    String repository =
        """
        <id>outer-build</id>
        <url>%s</url>
        <releases><checksumPolicy>ignore</checksumPolicy></releases>
        """
            .formatted(Path.of(System.getProperty("weir.repository")).toUri())
            .replace("&", "&amp;");
    new Project(home)
        .write(
            "settings.xml",
            """
            <settings>
              <profiles>
                <profile>
                  <id>outer-build</id>
                  <repositories><repository>%s</repository></repositories>
                  <pluginRepositories><pluginRepository>%s</pluginRepository></pluginRepositories>
                </profile>
              </profiles>
              <activeProfiles><activeProfile>outer-build</activeProfile></activeProfiles>
            </settings>
            """
                .formatted(repository, repository));
  }

  private static void copySources(Path copy) throws IOException {
    Path repository = Path.of(System.getProperty("weir.repository"));
    Files.walkFileTree(
        Jars.ROOT,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult preVisitDirectory(Path path, BasicFileAttributes attributes)
              throws IOException {
            boolean built = path.endsWith("target") && Files.exists(path.resolveSibling("pom.xml"));
            if (built || path.endsWith(".git") || path.equals(repository) || path.equals(home)) {
              return FileVisitResult.SKIP_SUBTREE;
            }
            Files.createDirectories(copy.resolve(Jars.ROOT.relativize(path)));
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFile(Path path, BasicFileAttributes attributes)
              throws IOException {
            // In a linked work tree, .git is a file.
            if (attributes.isRegularFile() && !path.endsWith(".git")) {
              Files.copy(path, copy.resolve(Jars.ROOT.relativize(path)));
            }
            return FileVisitResult.CONTINUE;
          }
        });
  }
}
