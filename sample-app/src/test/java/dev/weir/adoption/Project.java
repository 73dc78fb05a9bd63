package dev.weir.adoption;

import static com.google.common.truth.Truth.assertWithMessage;
import static java.util.concurrent.TimeUnit.MINUTES;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A user's folder, where commands run in processes of their own, on the JDK that runs the tests.
 */
record Project(Path folder) {
  static final String JAVA_HOME = System.getProperty("java.home");

  /** What a command printed, on both of its streams. */
  record Result(int status, String output) {
    String succeeded() {
      assertWithMessage("exit status after\n%s", output).that(status).isEqualTo(0);
      return output;
    }

    String failed() {
      assertWithMessage("exit status after\n%s", output).that(status).isNotEqualTo(0);
      return output;
    }
  }

  /** Writes a file, and returns its name. */
  String write(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
    return name;
  }

  /** Runs javac with every warning on and fatal. */
  Result javac(Object... arguments) throws Exception {
    return run(
        tool("javac"),
        "-J-XX:TieredStopAtLevel=1",
        "-J-Duser.language=en",
        "-Xlint:all",
        "-Werror",
        List.of(arguments));
  }

  /** Runs java, and forbids the memory access of Unsafe on a JDK that can. */
  Result java(Object... arguments) throws Exception {
    List<String> strict =
        Runtime.version().feature() >= 23
            ? List.of("--sun-misc-unsafe-memory-access=deny")
            : List.of();
    return run(tool("java"), "-XX:TieredStopAtLevel=1", strict, List.of(arguments));
  }

  /** Runs a command. A list stands for its elements. */
  Result run(Object... command) throws Exception {
    return runWith(Map.of(), command);
  }

  Result runWith(Map<String, String> environment, Object... command) throws Exception {
    List<String> words = flatten(List.of(command)).toList();
    Path log = Files.createTempFile("weir", ".log");
    ProcessBuilder builder =
        new ProcessBuilder(words)
            .directory(Files.createDirectories(folder).toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    // A JVM announces the first three, and git would work on the repository that the others name.
    builder
        .environment()
        .keySet()
        .removeIf(name -> name.matches("JAVA_TOOL_OPTIONS|(JDK)?_JAVAC?_OPTIONS|GIT_.*"));
    builder.environment().put("JAVA_HOME", JAVA_HOME);
    builder.environment().putAll(environment);
    Process process = builder.start();
    try {
      process.getOutputStream().close();
      boolean ended = process.waitFor(15, MINUTES);
      String output = new String(Files.readAllBytes(log), System.getProperty("native.encoding"));
      assertWithMessage("%s ended, after\n%s", words, output).that(ended).isTrue();
      return new Result(process.exitValue(), output.replace("\r\n", "\n"));
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
      Files.delete(log);
    }
  }

  /** Returns the files under a folder by their relative names, in order. */
  List<String> files(String under) throws IOException {
    Path start = folder.resolve(under);
    List<String> names = new ArrayList<>();
    try (Stream<Path> files = Files.walk(start)) {
      files.filter(Files::isRegularFile).forEach(f -> names.add(start.relativize(f).toString()));
    }
    return names.stream().sorted().toList();
  }

  private static String tool(String name) {
    return Path.of(JAVA_HOME, "bin", name).toString();
  }

  private static Stream<String> flatten(Object word) {
    return word instanceof List<?> list
        ? list.stream().flatMap(Project::flatten)
        : Stream.of(word.toString());
  }
}
