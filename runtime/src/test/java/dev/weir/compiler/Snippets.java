package dev.weir.compiler;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import com.google.testing.compile.Compilation;
import com.google.testing.compile.Compiler;
import com.google.testing.compile.JavaFileObjects;
import dev.weir.processor.WeirProcessor;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.JavaFileObject;

/**
 * Compiles and runs short sources with the processor. Each source gets the usual imports on its
 * first line, and is named after its first top-level type.
 */
final class Snippets {
  private static final String IMPORTS =
      "import dev.weir.*; import dev.weir.annotations.*; import java.util.*; ";
  private static final Pattern PACKAGE = Pattern.compile("^package ([\\w.]+);");
  private static final Pattern TYPE =
      Pattern.compile("(?U)\\b(?:interface|class|record|enum) ([\\w$]+)");
  private static final String EXPECT = "//^ ";

  private Snippets() {}

  static JavaFileObject source(String text) {
    Matcher type = TYPE.matcher(text);
    assertWithMessage("declares a type").that(type.find()).isTrue();
    Matcher header = PACKAGE.matcher(text);
    return header.find()
        ? JavaFileObjects.forSourceString(
            header.group(1) + "." + type.group(1),
            header.group() + IMPORTS + text.substring(header.end()))
        : JavaFileObjects.forSourceString(type.group(1), IMPORTS + text);
  }

  static Compiler javac() {
    return Compiler.javac().withProcessors(new WeirProcessor()).withOptions("-Xlint:all");
  }

  /** Compiles sources that must give no error and no warning. */
  static Compilation compile(String... texts) {
    return compile(javac(), texts);
  }

  static Compilation compile(Compiler compiler, String... texts) {
    Compilation compilation = compiler.compile(Stream.of(texts).map(Snippets::source).toList());
    assertThat(compilation.errors()).isEmpty();
    assertThat(compilation.warnings()).isEmpty();
    return compilation;
  }

  static String generated(Compilation compilation, String className) throws IOException {
    return compilation.generatedSourceFile(className).orElseThrow().getCharContent(true).toString();
  }

  /**
   * Checks the errors against the sources' comments. A line {@code //^ text} expects an error with
   * exactly that text, on the nearest line of code above; {@code ...} at its end matches anything.
   */
  static void assertDiagnostics(String... texts) {
    assertDiagnostics(javac(), texts);
  }

  static void assertDiagnostics(Compiler compiler, String... texts) {
    compare(compiler, false, texts);
  }

  /** Likewise for warnings and notes too. Each text starts with its kind, as in {@code note: }. */
  static void assertAllDiagnostics(Compiler compiler, String... texts) {
    compare(compiler, true, texts);
  }

  private static void compare(Compiler compiler, boolean all, String... texts) {
    List<JavaFileObject> sources = Stream.of(texts).map(Snippets::source).toList();
    List<String> expected = new ArrayList<>();
    for (int i = 0; i < texts.length; i++) {
      List<String> lines = texts[i].lines().map(String::strip).toList();
      int code = 0;
      for (int line = 0; line < lines.size(); line++) {
        if (lines.get(line).startsWith(EXPECT)) {
          expected.add(
              sources.get(i).getName()
                  + ":"
                  + code
                  + " "
                  + lines.get(line).substring(EXPECT.length()));
        } else {
          code = line + 1;
        }
      }
    }
    Compilation compilation = compiler.compile(sources);
    List<String> actual =
        (all ? compilation.diagnostics() : compilation.errors())
            .stream().map(e -> shorten(describe(e, all), expected)).toList();
    assertThat(actual).containsExactlyElementsIn(expected);
  }

  private static String describe(Diagnostic<? extends JavaFileObject> error, boolean withKind) {
    String file = error.getSource() == null ? "" : error.getSource().getName();
    return file
        + ":"
        + error.getLineNumber()
        + " "
        + (withKind ? error.getKind().name().toLowerCase(Locale.ROOT) + ": " : "")
        + error.getMessage(Locale.ROOT).replaceAll("\\R\\s*", " / ");
  }

  private static String shorten(String actual, List<String> expected) {
    return expected.stream()
        .filter(
            text -> text.endsWith("...") && actual.startsWith(text.substring(0, text.length() - 3)))
        .findFirst()
        .orElse(actual);
  }

  /**
   * Compiles the sources, and returns what a method with this body gives in the first's package.
   */
  static Object run(String body, String... texts) throws Exception {
    return run(javac(), body, texts);
  }

  static Object run(Compiler compiler, String body, String... texts) throws Exception {
    return run(compiler, Snippets.class.getClassLoader(), body, texts);
  }

  /** Likewise with a library, whose classes are written to the folder. */
  static Object run(Compilation library, Path folder, String body, String... texts)
      throws Exception {
    return run(
        withLibrary(library, folder),
        loaderOf(library, Snippets.class.getClassLoader()),
        body,
        texts);
  }

  private static Object run(Compiler compiler, ClassLoader parent, String body, String... texts)
      throws Exception {
    Matcher header = PACKAGE.matcher(texts[0]);
    boolean named = header.find();
    String main =
        (named ? header.group() : "")
            + "public class Main implements java.util.concurrent.Callable<java.lang.Object> {"
            + ("public java.lang.Object call() throws Exception {\n" + body + "} }");
    Compilation compilation =
        compile(compiler, Stream.concat(Stream.of(texts), Stream.of(main)).toArray(String[]::new));
    Class<?> type =
        loaderOf(compilation, parent).loadClass(named ? header.group(1) + ".Main" : "Main");
    return ((Callable<?>) type.getConstructor().newInstance()).call();
  }

  /** Returns the class files by their paths. */
  static Map<String, byte[]> classFiles(Compilation compilation) throws IOException {
    Map<String, byte[]> files = new TreeMap<>();
    for (JavaFileObject file : compilation.generatedFiles()) {
      if (file.getKind() == JavaFileObject.Kind.CLASS) {
        try (InputStream bytes = file.openInputStream()) {
          files.put(file.toUri().getPath().replace("/CLASS_OUTPUT/", ""), bytes.readAllBytes());
        }
      }
    }
    return files;
  }

  private static ClassLoader loaderOf(Compilation compilation, ClassLoader parent)
      throws IOException {
    Map<String, byte[]> files = classFiles(compilation);
    return new ClassLoader(parent) {
      @Override
      protected Class<?> findClass(String name) throws ClassNotFoundException {
        byte[] bytes = files.get(name.replace('.', '/') + ".class");
        if (bytes == null) {
          throw new ClassNotFoundException(name);
        }
        return defineClass(name, bytes, 0, bytes.length);
      }
    };
  }

  /** Writes a compilation's classes to a folder, and returns a compiler that sees them there. */
  static Compiler withLibrary(Compilation library, Path folder) throws IOException {
    for (Map.Entry<String, byte[]> file : classFiles(library).entrySet()) {
      Files.createDirectories(folder.resolve(file.getKey()).getParent());
      Files.write(folder.resolve(file.getKey()), file.getValue());
    }
    Stream<String> ours =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1));
    return javac()
        .withClasspath(Stream.concat(Stream.of(folder.toString()), ours).map(File::new).toList());
  }
}
