package dev.weir.compiler;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.testing.compile.Compilation;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.TreeMap;
import javax.tools.JavaFileObject;
import javax.tools.StandardLocation;
import org.junit.jupiter.api.Test;

class ReportsOptionTest {
  private static final String FAN =
      """
      package app;
      @Connector(params = "n in 1..8")
      @Fifo(from = "in", to = "out[i]", each = "i in 0..n-1", capacity = 4, name = "größe")
      @Use(value = Fan.Source.class, bind = "out = in")
      interface Fan {
        @Size("n") List<TakePort<String>> out();
        @Component class Source { void run(@Port("out") WritePort<String> out) {} }
      }
      """;

  private static Map<String, String> reports(Object... options) throws IOException {
    Compilation compilation = Snippets.compile(Snippets.javac().withOptions(options), FAN);
    Map<String, String> reports = new TreeMap<>();
    for (JavaFileObject file : compilation.generatedFiles()) {
      if (file.getKind() == JavaFileObject.Kind.OTHER) {
        try (InputStream bytes = file.openInputStream()) {
          String name = file.toUri().getPath().replace("/SOURCE_OUTPUT/app/", "");
          reports.put(name, new String(bytes.readAllBytes(), UTF_8));
        }
      }
    }
    return reports;
  }

  @Test
  void noReportIsWrittenUnlessAskedFor() throws IOException {
    assertThat(reports()).isEmpty();
    assertThat(reports("-Aweir.reports=false")).isEmpty();
  }

  @Test
  void reportsOfOneSizeStandBesideTheGeneratedSource() throws IOException {
    Map<String, String> reports = reports("-Aweir.reports=true");
    assertThat(reports.keySet())
        .containsExactly("WeirFan.dot", "WeirFan.md", "WeirFan.mcrl2", "WeirFan-split.mcrl2");
    for (String text : reports.values()) {
      assertThat(text).contains("Fan (n = 3)");
      assertThat(text).contains("out[2]");
      assertThat(text).doesNotContain("out[3]");
    }
    assertThat(reports.get("WeirFan.dot")).contains("[label=\"größe: 4\", shape=box");
    assertThat(reports.get("WeirFan.dot")).contains("[label=\"source\", shape=component");
  }

  @Test
  void behaviourNamedRouterIsNotDrawnAsOne() throws IOException {
    String source =
        """
        @Connector @Behavior("P = in|out . P + in . P")
        interface Router<T> { WritePort<T> in(); TakePort<T> out(); }
        """;

    CharSequence picture =
        Snippets.compile(Snippets.javac().withOptions("-Aweir.reports"), source)
            .generatedFile(StandardLocation.SOURCE_OUTPUT, "WeirRouter.dot")
            .orElseThrow()
            .getCharContent(true);

    assertThat(picture.toString()).contains("[label=\"Router\", shape=box");
  }
}
