package dev.weir.compiler;

import static com.google.common.truth.Truth.assertThat;
import static dev.weir.compiler.Snippets.assertAllDiagnostics;
import static dev.weir.compiler.Snippets.javac;

import com.google.testing.compile.Compilation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BehaviourChecksTest {
  private static final String PHILOSOPHERS =
      """
      @Connector(params = "n in 2..5")
      @Sync(from = "left[i]", to = "get[i]", each = "i in 0..n-1")
      @Sync(from = "right[i]", to = "get[(i+1)%n]", each = "i in 0..n-1")
      @Sync(from = "done[i]", to = "put[i]", each = "i in 0..n-1")
      @Sync(from = "done[i]", to = "put[(i+1)%n]", each = "i in 0..n-1")
      @Fifo(from = "get[i]", to = "held[i]", each = "i in 0..n-1")
      @SyncDrain(value = {"held[i]", "put[i]"}, each = "i in 0..n-1")
      @Use(value = Habit.class, bind = {"a = left[i]", "b = right[i]", "c = done[i]"}, each = "i in 0..n-1")
      interface Table {
      //^ EXPECTED
        @Size("n") List<WritePort<Token>> left();
        @Size("n") List<WritePort<Token>> right();
        @Size("n") List<WritePort<Token>> done();
      }
      """;

  private static final String HABIT =
      """
      @Connector
      @Behavior("Habit = a . b . c . Habit")
      interface Habit { WritePort<Token> a(); WritePort<Token> b(); WritePort<Token> c(); }
      """;

  @Test
  void portThatCanNeverFireIsReportedOnItsMethod() {
    assertAllDiagnostics(
        javac(),
        """
        @Connector
        @Sync(from = "a", to = "x")
        @Fifo(from = "a", to = "y")
        @SyncDrain({"x", "y"})
        @Sync(from = "b", to = "c")
        interface Diamond {
          WritePort<String> a();
          //^ warning: [weir:dead-port] port "a" can never fire, so each operation on it fails or waits for ever; look for ends that must move together but can't, or a fifo that lacks a token
          WritePort<String> b();
          TakePort<String> c();
        }
        """);
  }

  @Test
  void familyOfDeadPortsIsReportedOnceForAllSizes() {
    assertAllDiagnostics(
        javac(),
        """
        @Connector(params = "n in 2..6")
        @Fifo(from = "t[i]", to = "t[(i+1)%n]", each = "i in 0..n-1")
        @SyncDrain(value = {"t[i]", "in[i]"}, each = "i in 0..n-1")
        interface NoToken {
        //^ warning: [weir:deadlock] the connector comes to a stop before any port fires when n = 2; look for ends that must move together but can't, or a fifo that lacks a token
          @Size("n") List<WritePort<String>> in();
          //^ warning: [weir:dead-port] ports "in[0]", "in[1]" can never fire when n = 2, so each operation on them...
        }
        """);
  }

  @Test
  void naivePhilosophersAreReportedWithTheShortestTrace() {
    String expected =
        "warning: [weir:deadlock] the connector can reach a state in which nothing can ever fire"
            + " again when n = 2; change the channels so that it can't, or suppress this if it is"
            + " meant to end / shortest way there: write left[0], write left[1]"
            + " / then: get[0]->held[0] is full, get[1]->held[1] is full";
    assertAllDiagnostics(javac(), PHILOSOPHERS.replace("EXPECTED", expected), HABIT);
  }

  @Test
  void deadlockBehindASettableFifoNamesItsDeclaredCapacity() {
    assertAllDiagnostics(
        javac(),
        """
        @Connector
        @Router(from = "a", to = {"x", "y"})
        @Fifo(from = "x", to = "p", capacity = 1000000, name = "work")
        @Sync(from = "y", to = "q")
        @SyncDrain({"p", "q"})
        @Fifo(from = "q", to = "r")
        @SyncDrain({"r", "y"})
        interface Jam { WritePort<String> a(); }
        //^ warning: [weir:deadlock] the connector can reach a state in which nothing can ever fire again at the declared capacities; change the channels so that it can't, or suppress this if it is meant to end / shortest way there: write a (1,000,000 times) / then: work is full
        """);
  }

  @Test
  void endlessInnerStepsAreAnErrorOnAChannelOfTheLoop() {
    assertAllDiagnostics(
        javac(),
        """
            @SuppressWarnings({"weir:livelock", "weir:deadlock"})
            @Connector
            @Sync(from = "a", to = "x")
            @Fifo(from = "x", to = "y")
            //^ error: [weir:livelock] "x->y", "y->x" can keep stepping for ever with no port or filter taking part, and the calling thread would never return; make a port take part in one of these steps / it starts after: write a
            @Fifo(from = "y", to = "x")
            @LossySync(from = "y", to = "b")
            interface Spin { WritePort<String> a(); TakePort<String> b(); }
            """);
  }

  @Test
  void loopThroughAFilterAndStepsThatChangeNothingAreFine() {
    assertAllDiagnostics(
        javac(),
        """
        @Connector
        @Sync(from = "a", to = "x")
        @Fifo(from = "x", to = "y", capacity = 2)
        @LossySync(from = "y", to = "b")
        @SyncSpout({"p", "q"})
        @SyncDrain({"p", "q"})
        interface Retry {
          WritePort<String> a();
          TakePort<String> b();
          @Filter(from = "y", to = "x") boolean again(String item);
        }
        """);
  }

  @Test
  void unrelatedChannelDoesNotHideADeadlock() {
    String table =
        PHILOSOPHERS
            .replace(
                "interface Table {",
                "@Sync(from = \"a\", to = \"b\") interface Table { WritePort<String> a(); TakePort<String> b();")
            .replace(
                "EXPECTED",
                "warning: [weir:deadlock] the part of the connector with \"done[0]\", \"done[1]\", \"left[0]\", \"left[1]\", \"right[0]\", \"right[1]\" can reach...");
    assertAllDiagnostics(javac(), table, HABIT);
  }

  @Test
  void traceSaysWhichVerdictsItRestsOnAndAPartitionCuresIt() {
    String head =
        """
        @Connector
        @Fifo(from = "back", to = "ready", tokens = 1)
        @SyncDrain({"ready", "in"})
        @Fifo(from = "done", to = "later")
        @Sync(from = "later", to = "out")
        @SyncSpout({"back", "left"})
        @SyncDrain({"left", "later"})
        @Sync(from = "a", to = "done")
        @Sync(from = "b", to = "done")
        interface Sorter {
        """;
    String ports = "WritePort<Integer> in(); TakePort<Integer> out(); }";
    assertAllDiagnostics(
        javac(),
        head
            + """
            //^ warning: [weir:deadlock] the connector can reach a state in which nothing can ever fire again; change the channels so that it can't, or suppress this if it is meant to end / shortest way there: write in / then: back->ready is empty / supposing that: the filter "large" refuses, the filter "small" refuses / each filter may go either way; to send each item exactly one way, use a @Partition
            @Filter(from = "in", to = "a") static boolean small(int x) { return x < 100; }
            @Filter(from = "in", to = "b") static boolean large(int x) { return x >= 100; }
            """
            + ports);
    assertAllDiagnostics(
        javac(),
        head
            + "@Partition(from = \"in\", to = {\"a\", \"b\"}) static int size(int x) { return x < 100 ? 0 : 1; }"
            + ports);
  }

  @Test
  void runningTotalGetsOneWarningWithItsCure() {
    String total =
        """
        @Connector
        @Fifo(from = "sum", to = "prev", initial = "zero"%s)
        %s
        interface Total {
          WritePort<Integer> in();
          TakePort<Integer> sum();
          static Integer zero() { return 0; }
          @Transform(from = {"in", "prev"}, to = "sum") static Integer add(Integer a, Integer b) { return a + b; }
        }
        """;
    String warning =
        "//^ warning: [weir:deadlock] \"in\", \"sum\" can never fire, since the fifo \"sum->prev\" starts full and must give and accept in one step; for that it needs capacity 2";
    assertAllDiagnostics(javac(), total.formatted("", warning));
    assertAllDiagnostics(javac(), total.formatted(", capacity = 2", ""));
  }

  @Test
  void retryLoopThatCanJamIsToldItsCure() {
    String retry =
        """
        @Connector
        @Fifo(from = "again", to = "in", capacity = %s, delay = "1s")
        interface Retry {
        %s
          WritePort<String> in();
          TakePort<Integer> out();
          @Stage(from = "in", to = "out", errors = "failed") Integer fetch(String url);
          @Transform(from = "failed", to = "again") static String item(Failed<String> f) { return f.item(); }
        }
        """;
    String warning =
        "//^ warning: [weir:deadlock] the connector can reach a state in which nothing can ever fire again at the declared capacities; the loop through the stage \"fetch\" can fill up, so give its fifo \"again->in\" capacity = Fifo.UNBOUNDED / shortest way there: write in (20 times) / ...";
    assertAllDiagnostics(javac(), retry.formatted("16", warning));
    assertAllDiagnostics(javac(), retry.formatted("Fifo.UNBOUNDED", ""));
  }

  @Test
  void pipelinesCrawlersAndTickersCompileSilently() {
    assertAllDiagnostics(
        javac().withOptions("-Aweir.checkLimit=100"),
        """
        @Connector
        @Fifo(from = "urls", to = "queued", capacity = 1000)
        @Throttle(from = "queued", to = "allowed", permits = 200, per = "1s")
        @Batch(from = "rows", to = "batches", size = 100, within = "50ms")
        interface Ingest {
          WritePort<String> urls();
          @Stage(from = "allowed", to = "rows", threads = 200) Integer fetch(String url);
          @Stage(from = "batches") void store(List<Integer> rows);
        }
        """,
        """
        @Connector
        @Fifo(from = "urls", to = "next", capacity = Fifo.UNBOUNDED)
        interface Crawler {
          WritePort<String> urls();
          @Stage(from = "next", to = "urls", many = true, threads = 50) List<String> links(String url);
        }
        """,
        """
        @Connector
        @Fifo(from = "tick", to = "rest", delay = "1s")
        @Fifo(from = "rest", to = "tick", tokens = 1)
        interface Ticker { BroadcastPort<Token> tick(); }
        """);
  }

  @Test
  void warningsYieldToTheirOwnTagOnly() {
    assertAllDiagnostics(
        javac(),
        """
        @SuppressWarnings("weir:deadlock")
        @Connector
        @Fifo(from = "a", to = "x")
        @SyncDrain({"x", "b"})
        @SyncDrain({"a", "b"})
        interface Stuck {
          @SuppressWarnings("weir:dead-port") WritePort<String> a();
          @SuppressWarnings("weir:other") WritePort<String> b();
          //^ warning: [weir:dead-port] port "b"...
        }
        """);
  }

  @Test
  void componentsDeadPortIsReportedOnItsUse() {
    assertAllDiagnostics(
        javac(),
        """
        @SuppressWarnings("weir:deadlock")
        @Connector
        @Use(Source.class)
        //^ warning: [weir:dead-port] port "source.out" can never fire...
        @Fifo(from = "out", to = "x")
        @SyncDrain({"out", "x"})
        interface Stuck {}
        """,
        "@Component class Source { void run(@Port(\"out\") WritePort<String> out) {} }");
  }

  @Test
  void deadPortMentionsARepeatedSync() {
    assertAllDiagnostics(
        javac(),
        """
        @Connector
        @Sync(from = "in", to = "out")
        @Sync(from = "in", to = "out")
        @SuppressWarnings("weir:deadlock")
        interface Twice {
          WritePort<String> in();
          //^ warning: [weir:dead-port] port "in" can never fire, so each operation on it fails or waits for ever; look for ends that must move together but can't, or a fifo that lacks a token / @Sync(from = "in", to = "out") repeats a sync from "in" to "out", and the two block each other; remove one
          TakePort<String> out();
          //^ warning: [weir:dead-port] port "out"...
        }
        """);
  }

  @Test
  void noteSaysWhereTheChecksStoppedAndTheOptionRaisesTheLimit() {
    String table = PHILOSOPHERS.replace("n in 2..5", "n in 8..12");
    String note =
        "note: [weir:check-limit] the checks stopped at their limit of 40 states, and have not"
            + " ruled out ports that can never fire (from n = 8 on) or deadlock (from n = 8 on);"
            + " raise the limit with -Aweir.checkLimit=400";
    assertAllDiagnostics(
        javac().withOptions("-Aweir.checkLimit=40"), table.replace("EXPECTED", note), HABIT);
    assertAllDiagnostics(
        javac().withOptions("-Aweir.checkLimit=4000"),
        table.replace("EXPECTED", "warning: [weir:deadlock] the connector can reach..."),
        HABIT);
  }

  @ParameterizedTest
  @ValueSource(strings = {"checkLimit=many", "checkLimit=0", "checkLimit", "reports=yes"})
  void badOptionIsAnError(String option) {
    Compilation compilation =
        javac().withOptions("-Aweir." + option).compile(Snippets.source(HABIT));
    String[] parts = (option + "=").split("=", -1);
    assertThat(compilation.errors().stream().map(error -> error.getMessage(null)).toList())
        .containsExactly(
            "[weir:option] -Aweir.%s is \"%s\"; set it to %s"
                .formatted(
                    parts[0],
                    parts[1],
                    parts[0].equals("reports") ? "true or false" : "a number in 1..2147483647"));
  }
}
