package dev.weir.processor;

import static com.google.common.truth.Truth.assertThat;
import static dev.weir.processor.Graphs.each;

import dev.weir.processor.algebra.explore.Explorer;
import dev.weir.processor.algebra.lts.Bisimulation;
import dev.weir.processor.algebra.lts.Lts;
import dev.weir.processor.algebra.term.Parser;
import dev.weir.processor.emit.report.Reports;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class ReportsTest {
  private static Map<String, String> reports(String text) {
    return Reports.of(Graphs.parse(text), "");
  }

  private static Lts explore(String specification) {
    return Explorer.explore(Parser.parse(specification));
  }

  @Test
  void tableListsEachStepOfEachRegion() {
    assertThat(reports("write a\ntake b\nlossysync(a;x) fifo1(x;y) filter(y;b)").get(".md"))
        .endsWith(
            """
            | region | nodes | steps |
            |---|---|---|
            | 1 | `a`, `x` | write `a`, into `x->y` |
            | | | write `a`, lose 1 |
            | 2 | `b`, `y` | take `b`, out of `x->y`, if `f` |
            | | | out of `x->y`, unless `f` |
            """);
  }

  @Test
  void fifoStandsBetweenTheClustersOfItsEnds() {
    String dot = reports("write a\ntake b\nlossysync(a;x) fifo4with2(x;b)").get(".dot");
    assertThat(dot).containsMatch("cluster_0 \\{[^}]*label=\"a\"[^}]*label=\"x\"");
    assertThat(dot).containsMatch("cluster_1 \\{[^}]*label=\"b\"");
    assertThat(dot).contains("\n  n3 [label=\"●● of 4\", shape=box");
    assertThat(dot).contains("n0 -> n1 [style=dashed];");
  }

  @Test
  void namesThatMcrl2RefusesStayDistinct() {
    List<String> ports = List.of("in", "in_", "tau", "x[1]", "x_1", "größe", "grüße", "met", "$");
    String text = "write " + String.join(" ", ports) + "\ntake end\n";
    Map<String, String> files = reports(text + each(9, i -> "sync(" + ports.get(i) + ";end)"));
    for (String file : List.of(".mcrl2", "-split.mcrl2")) {
      assertThat(files.get(file).replaceAll("(?m)^%.*", "")).matches("[\\p{ASCII}&&[^$\\[]]*");
      assertThat(files.get(file)).contains("stands for x[1]");
      assertThat(Bisimulation.reduce(explore(files.get(file))).transitions()).hasSize(9);
    }
  }

  @Test
  void namesAreNoMarkupInMermaid() {
    assertThat(reports("write __a__\ntake $$b$$\nsync(__a__;$$b$$)").get(".md"))
        .containsMatch("\"#95;#95;a#95;#95;\"[^`]*\"#36;#36;b#36;#36;\"");
  }

  @Test
  void behaviourInFourRegionsHasFourIsolations() {
    Map<String, String> files = reports("write a b c d\nturns(a,b,c,d;)");
    assertThat(files.get("-split.mcrl2")).contains("Region'4 =");
    Lts split = explore(files.get("-split.mcrl2"));
    assertThat(Bisimulation.strong(split, explore("act a, b, c, d; proc P = a.b.c.d.P; init P;")))
        .isTrue();
  }

  @Test
  void longFifoIsShortenedWithAComment() {
    String text = reports("write a\ntake b\nfifo2147483647with2147483645(a;b)").get("-split.mcrl2");
    assertThat(text)
        .contains("it has 2147483647 places and starts with 2147483645 items, here 64 and 62.");
    assertThat(Bisimulation.reduce(explore(text)).states()).isEqualTo(65);
  }

  @Test
  void longChainIsExportedButNotDrawnInMermaid() {
    Map<String, String> files =
        reports("write x0\ntake x2000\n" + each(2_000, i -> "fifo1(x" + i + ";x" + (i + 1) + ")"));
    assertThat(files.get(".md")).contains("too large for Mermaid");
    assertThat(files.get(".md")).contains("runs as one fifo, which leaves 2 of the regions");
    assertThat(Parser.parse(files.get("-split.mcrl2")).equations()).containsKey("Region'2001");
  }
}
