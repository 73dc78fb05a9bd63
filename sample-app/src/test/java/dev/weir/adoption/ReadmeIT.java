package dev.weir.adoption;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.weir.adoption.Page.Example;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Makes the mistakes that the README describes, and compares what Weir says with what it shows. */
class ReadmeIT {
  private static final Page README = Page.read(Path.of("README.md"));
  private static final Example HELLO = README.examples().get(0);

  @TempDir Path folder;

  @Test
  void itIsShort() throws Exception {
    assertThat(Files.readAllLines(README.file()).size()).isAtMost(150);
  }

  /** Graphviz's layout differs between its versions, so this compares the words and the arrows. */
  @Test
  void thePictureIsTheProcessors() throws Exception {
    assertThat(Snippets.compile(HELLO, new Project(folder), Jars.RUNTIME, "-Aweir.reports=true"))
        .isEmpty();
    String dot = Files.readString(folder.resolve("WeirHello_Ingest.dot"));
    String svg = Files.readString(Jars.ROOT.resolve("docs/ingest.svg"));

    assertWithMessage("redraw docs/ingest.svg with dot -Tsvg from\n%s", dot)
        .that(matches("<text[^>]*>([^<]+)|<title>(n\\d+->n\\d+)", svg.replace("&#45;&gt;", "->")))
        .containsExactlyElementsIn(
            matches("label=\"([^\"]+)|(n\\d+->n\\d+)", dot.replace(" -> ", "->")));
  }

  private static List<String> matches(String eitherOfTwo, String text) {
    return Pattern.compile(eitherOfTwo)
        .matcher(text)
        .results()
        .map(m -> m.group(m.group(1) != null ? 1 : 2))
        .toList();
  }

  @Test
  void theCompileErrorIsReal() throws Exception {
    Example wrong = HELLO.replace("store(List<String> rows)", "store(String rows)");

    assertThat(Snippets.compile(wrong, new Project(folder), Jars.RUNTIME))
        .contains(README.block("text", "[weir:"));
  }

  @Test
  void theSnapshotIsReal() throws Exception {
    String shown = README.block("text", "waits");
    // Watches until the connector has filled up, which is when it looks as shown.
    String watcher =
        """
        new Thread(() -> {
          String seen = "";
          for (int i = 0; i < 6000 && !seen.equals(args[0]); i++) {
            java.util.concurrent.locks.LockSupport.parkNanos(10_000_000);
            seen = ingest.coordinator().snapshot().toString().strip();
          }
          System.out.println(seen);
          System.exit(0);
        }).start();
        """;
    Example hanging =
        HELLO
            .replace("sizes.add(rows.size())", "Thread.sleep(Long.MAX_VALUE)")
            .replace("for (int id", watcher + "for (int id");
    Project project = new Project(folder);

    assertThat(Snippets.compile(hanging, project, Jars.RUNTIME)).isEmpty();
    assertThat(
            project
                .java("-cp", Jars.join(".", Jars.RUNTIME), HELLO.name(), shown.strip())
                .succeeded())
        .isEqualTo(shown);
  }
}
