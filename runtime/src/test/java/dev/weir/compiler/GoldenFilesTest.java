package dev.weir.compiler;

import static com.google.common.truth.Truth.assertWithMessage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Makes each change to generated code visible in review. {@code -Dweir.regenerate} rewrites the
 * files.
 */
class GoldenFilesTest {
  private static final Path FOLDER = Path.of("src/test/resources/golden");

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Fifo2        | @Fifo(from = "a", to = "x") @Fifo(from = "x", to = "b") | a | b
          LossyFifo    | @LossySync(from = "a", to = "x") @Fifo(from = "x", to = "b") | a | b
          Alternator   | @Sync(from = "a", to = "c") @Fifo(from = "b", to = "c") @SyncDrain({"a", "b"}) | a b | c
          SyncFifoSync | @Sync(from = "a", to = "x") @Fifo(from = "x", to = "y") @Sync(from = "y", to = "b") | a | b
          """)
  void generatedCodeIsAsReviewed(String name, String channels, String writes, String take)
      throws IOException {
    String source =
        "package golden; @Connector %s public interface %s<T> { %s TakePort<T> %s(); }"
            .formatted(channels, name, writes.replaceAll("\\w", "WritePort<T> $0();"), take);
    String actual = Snippets.generated(Snippets.compile(source), "golden.Weir" + name);
    Path golden = FOLDER.resolve("Weir" + name + ".java.txt");
    if (Boolean.getBoolean("weir.regenerate")) {
      Files.createDirectories(FOLDER);
      Files.writeString(golden, actual);
    }
    assertWithMessage("%s; if the change is meant, run with -Dweir.regenerate", golden)
        .that(actual)
        .isEqualTo(Files.readString(golden));
  }
}
