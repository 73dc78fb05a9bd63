package dev.weir.adoption;

import static java.util.stream.Collectors.joining;

import java.io.File;
import java.nio.file.Path;
import java.util.stream.Stream;

/** The jars that this build made or resolved, and the checkout that it runs in. */
final class Jars {
  static final Path ROOT = Path.of(System.getProperty("weir.root")).normalize();
  static final String VERSION = System.getProperty("weir.version");
  static final String TEST_CLASS_PATH = System.getProperty("java.class.path");

  static final String PROCESSOR = path("weir-processor");
  static final String PROCESSOR_CLASS = "dev.weir.processor.WeirProcessor";

  /** All that a program needs, to compile and to run. */
  static final String RUNTIME = path("weir-runtime", "weir-annotations", "weir-planner");

  private Jars() {}

  /** Returns a search path of the jars of these artifacts. */
  static String path(String... artifacts) {
    return Stream.of(artifacts).map(Jars::find).collect(joining(File.pathSeparator));
  }

  static String join(String... paths) {
    return String.join(File.pathSeparator, paths);
  }

  private static String find(String artifact) {
    return Stream.of(TEST_CLASS_PATH.split(File.pathSeparator, -1))
        .filter(entry -> new File(entry).getName().matches(artifact + "-\\d.*\\.jar"))
        .findFirst()
        .orElseThrow(() -> new AssertionError("no jar of " + artifact + "; run mvn verify"));
  }
}
