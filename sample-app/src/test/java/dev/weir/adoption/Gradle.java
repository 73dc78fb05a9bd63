package dev.weir.adoption;

import java.nio.file.Path;
import java.util.List;

/**
 * The Gradle that {@value #VARIABLE} names, run offline. Its state is kept out of the tests'
 * temporary folders, as a daemon may still write to it while they are deleted.
 */
record Gradle(Path state) {
  static final String VARIABLE = "WEIR_GRADLE";

  /** Each test class has its own daemon, so that it can stop it. */
  static Gradle of(Class<?> test) {
    return new Gradle(Jars.ROOT.resolve("sample-app/target/gradle").resolve(test.getSimpleName()));
  }

  Project.Result run(Project project, Object... arguments) throws Exception {
    return project.run(
        System.getenv(VARIABLE),
        List.of("--offline", "--console=plain", "--warning-mode=fail"),
        List.of("--gradle-user-home", state.resolve("home")),
        List.of("--project-cache-dir", state.resolve(project.folder().getFileName())),
        "-Dorg.gradle.jvmargs=-XX:TieredStopAtLevel=1 -Duser.language=en",
        "-Dorg.gradle.daemon.idletimeout=120000",
        List.of(arguments));
  }

  void stop() throws Exception {
    run(new Project(state), "--stop").succeeded();
  }
}
