package dev.weir.processor.cli;

import static com.google.common.truth.Truth.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MainTest {
  private static final String FIFO = "% caf\u00e9\nact a, b;\nproc F = a . b . F;\ninit F;\n";
  private static final String FIFO_AUT = "des (0,2,2)\n(0,\"a\",1)\n(1,\"b\",0)\n";

  private record Result(int code, String out, String err) {}

  @TempDir Path folder;

  private String file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }

  private String term(String name, String term) throws IOException {
    return file(name, "act a, b, c, d;\ninit " + term + ";\n");
  }

  private Result run(String... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code = Main.run(new PrintWriter(out), new PrintWriter(err), args);
    return new Result(code, tidy(out), tidy(err));
  }

  private String tidy(StringWriter text) {
    return text.toString()
        .replace(folder + folder.getFileSystem().getSeparator(), "")
        .replace(System.lineSeparator(), "\n");
  }

  private static Result printed(String out) {
    return new Result(0, out, "");
  }

  private static Result refused(String message) {
    return new Result(2, "", message + "\n");
  }

  @Test
  void ltsPrintsAldebaran() throws IOException {
    assertThat(run("lts", file("f.mcrl2", FIFO))).isEqualTo(printed(FIFO_AUT));
  }

  @Test
  void ltsReducesOnRequest() throws IOException {
    String twice = file("t.mcrl2", "act a, b; proc F = a . b . a . b . F; init F;");
    assertThat(run("lts", twice).out()).startsWith("des (0,4,4)");
    assertThat(run("lts", "--reduce", twice)).isEqualTo(printed(FIFO_AUT));
  }

  @Test
  void regionsPrintsOneALine() throws IOException {
    assertThat(run("regions", term("r.mcrl2", "a|b . c + d"))).isEqualTo(printed("a b d\nc\n"));
    assertThat(run("regions", file("f.aut", FIFO_AUT))).isEqualTo(printed("a\nb\n"));
  }

  @Test
  void splitPrintsAnEquivalentSpecification() throws IOException {
    Result split = run("split", file("f.mcrl2", FIFO), "--along", "a");
    assertThat(split.out()).contains("F_isol = a|tell_a_F . hear_b_F . F_isol;");
    assertThat(split.out()).contains("F_coisol = hear_a_F . b|tell_b_F . F_coisol;");
    assertThat(run("compare", file("s.mcrl2", split.out()), file("f.aut", FIFO_AUT)))
        .isEqualTo(printed("strongly bisimilar\n"));
  }

  @Test
  void splitKeepsNamesThatAreWordsOfTheDataLanguage() throws IOException {
    String spec = file("io.mcrl2", "act in, end; init in . end;");
    String split = file("s.mcrl2", run("split", spec, "--along", "in").out());
    assertThat(run("compare", spec, split)).isEqualTo(printed("strongly bisimilar\n"));
  }

  @Test
  void compareShowsATrace() throws IOException {
    assertThat(run("compare", term("x", "a . b"), term("y", "a . (b + c|d)")))
        .isEqualTo(
            new Result(
                1,
                "not strongly bisimilar\nthis trace is possible in y, but not in x:\na . c|d\n",
                ""));
  }

  @Test
  void compareShowsAFormulaWhenTheTracesAgree() throws IOException {
    Result result = run("compare", term("x", "a . (b + c)"), term("y", "a . b + a . c"));
    assertThat(result.code()).isEqualTo(1);
    assertThat(result.out()).endsWith("holds for x, but not for y:\n<a>(<c>true && <b>true)\n");
  }

  @Test
  void compareSkipsHiddenStepsOnlyIfBranching() throws IOException {
    String x = term("x", "a . tau . b");
    String y = term("y", "a . b");
    assertThat(run("compare", x, y).code()).isEqualTo(1);
    assertThat(run("compare", x, y, "--branching")).isEqualTo(printed("branching bisimilar\n"));
  }

  @Test
  void badInputNamesTheFileLineAndColumn() throws IOException {
    assertThat(run("compare", file("f.mcrl2", FIFO), term("bad.mcrl2", "a@3")))
        .isEqualTo(refused("bad.mcrl2:2:7: error: time is not supported: found \"@\""));
    assertThat(run("lts", file("bad.aut", "des (0,1,1)\n(0,a)")))
        .isEqualTo(refused("bad.aut:2:6: error: expected \",\", but found the end of the text"));
  }

  @Test
  void splitRefusesWhatTheTheoremDoesNotCover() throws IOException {
    Result tau = run("split", term("t.mcrl2", "a . tau"), "--along", "a,b");
    assertThat(tau.code()).isEqualTo(2);
    assertThat(tau.err()).startsWith("t.mcrl2:2:10: error: cannot split a term with tau");
    assertThat(run("split", file("f.mcrl2", FIFO), "--along", "a, z"))
        .isEqualTo(refused("f.mcrl2: error: cannot split along \"z\": no such action is declared"));
    assertThat(run("split", file("f.aut", FIFO_AUT), "--along", "a").err())
        .contains("a specification is needed");
  }

  @Test
  void anUnreadableFileIsBadInput() {
    assertThat(run("lts", folder.resolve("none").toString()))
        .isEqualTo(refused("none: error: no such file"));
    assertThat(run("lts", folder.toString()).err()).contains("is a directory");
  }

  @Test
  void lostOutputIsAnError() throws IOException {
    PrintWriter closed = new PrintWriter(new StringWriter());
    closed.close();
    StringWriter err = new StringWriter();
    assertThat(Main.run(closed, new PrintWriter(err), "lts", file("f.mcrl2", FIFO))).isEqualTo(2);
    assertThat(err.toString()).contains("cannot write");
  }

  @ParameterizedTest
  @CsvSource({"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "ISO-8859-1"})
  void readsEachEncodingAndLineEnd(Charset charset) throws IOException {
    for (String mark : charset.name().startsWith("UTF") ? List.of("", "\uFEFF") : List.of("")) {
      for (String lineEnd : List.of("\n", "\r\n", "\r")) {
        Function<String, Result> lts =
            text -> {
              try {
                byte[] bytes = (mark + text.replace("\n", lineEnd)).getBytes(charset);
                return run("lts", Files.write(folder.resolve("f"), bytes).toString());
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            };
        assertThat(lts.apply(FIFO)).isEqualTo(printed(FIFO_AUT));
        assertThat(lts.apply(FIFO_AUT)).isEqualTo(printed(FIFO_AUT));
        assertThat(lts.apply(FIFO.replace("init F", "init G")).err()).startsWith("f:4:6: error:");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"lts", "regions", "split", "compare"})
  void eachCommandHasHelpAndNeedsItsArguments(String command) {
    assertThat(run("--help").out()).contains("  " + command + " ");
    Result help = run(command, "--help");
    assertThat(help.code()).isEqualTo(0);
    assertThat(help.out()).contains("Usage: weir-processor " + command);
    assertThat(run(command).code()).isEqualTo(2);
  }

  @Test
  void splitNeedsAnAction() throws IOException {
    for (String along : new String[] {"", " , "}) {
      assertThat(run("split", file("f.mcrl2", FIFO), "--along", along))
          .isEqualTo(refused("f.mcrl2: error: --along names no action; give at least one"));
    }
  }

  @Test
  void aMissingOrUnknownCommandIsAUsageError() {
    assertThat(run().code()).isEqualTo(2);
    assertThat(run("spilt").code()).isEqualTo(2);
  }
}
