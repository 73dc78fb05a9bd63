package dev.weir.runtime.step;

import static com.google.common.truth.Truth.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;

class InliningTest {
  private static final int LONGEST_THAT_HOTSPOT_INLINES = 325;

  @Test
  void theOrdinaryPathIsTooLongToBeInlinedIntoTheFastOnes() {
    StringWriter code = new StringWriter();
    PrintWriter out = new PrintWriter(code, true);
    String file = Caller.class.getResource("Caller.class").toString();
    assertThat(ToolProvider.findFirst("javap").orElseThrow().run(out, out, "-p", "-c", file))
        .isEqualTo(0);

    int lastOffset =
        code.toString()
            .lines()
            .dropWhile(line -> !line.contains(" call("))
            .skip(2)
            .takeWhile(line -> line.matches(" *\\d+: .*"))
            .mapToInt(line -> Integer.parseInt(line.substring(0, line.indexOf(':')).strip()))
            .max()
            .orElseThrow();
    assertThat(lastOffset).isAtLeast(LONGEST_THAT_HOTSPOT_INLINES);
  }
}
