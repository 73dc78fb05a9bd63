package dev.weir.compiler;

import static com.google.common.truth.Truth.assertThat;
import static dev.weir.compiler.Snippets.assertDiagnostics;
import static dev.weir.compiler.Snippets.compile;
import static dev.weir.compiler.Snippets.run;

import com.google.testing.compile.Compilation;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What the builder offers for stages, choice and time, through programs that use it. */
@Timeout(120)
class StageBuilderTest {
  @Test
  void stagesTakeMethodReferencesAndTimeIsSettable() throws Exception {
    Object result =
        run(
            """
            var stored = new ArrayList<List<Integer>>();
            try (var c = WeirC.builder().length(String::length).store(stored::add)
                .lengthThreads(2).lengthCapacity(3).storeThreads(1)
                .lateDelay(java.time.Duration.ZERO).lateCapacity(5)
                .apiRate(100, java.time.Duration.ofSeconds(1))
                .rowsSize(2).rowsWithin(java.time.Duration.ofDays(1))
                .clock(new ManualClock()).build()) {
              c.words().writeAll(List.of("a", "bb", "ccc"));
              c.words().close();
              c.coordinator().join();
              return stored;
            }
            """,
            """
            @Connector
            @Fifo(from = "words", to = "queued", delay = "1h", name = "late")
            @Throttle(from = "queued", to = "allowed", permits = 1, per = "1h", name = "api")
            @Batch(from = "lengths", to = "batches", size = 100, name = "rows")
            interface C {
              WritePort<String> words();
              @Stage(from = "allowed", to = "lengths") int length(String word) throws java.io.IOException;
              @Stage(from = "batches") void store(List<Integer> rows);
            }
            """);

    assertThat(result).isEqualTo(List.of(List.of(1, 2), List.of(3)));
  }

  @Test
  void stageTakesALambdaThatBlocksOrAStandardFunction() throws Exception {
    Object result =
        run(
            """
            var seen = new java.util.concurrent.LinkedBlockingQueue<Object>();
            java.util.function.Function<Object, String> standard = item -> item + "!";
            java.util.function.Consumer<Object> sink = seen::add;
            for (var builder : List.of(
                WeirC.<Integer>builder().show(item -> { Thread.sleep(1); return item + "?"; }).keep(seen::put),
                WeirC.<Integer>builder().show(standard).keep(sink))) {
              try (var c = builder.build()) {
                c.in().write(1);
                c.in().close();
                c.coordinator().join();
                c.keep(c.show(2));
              }
            }
            return List.copyOf(seen);
            """,
            """
            @Connector interface C<T> {
              WritePort<T> in();
              @Stage(from = "in", to = "text") String show(T item);
              @Stage(from = "text") void keep(String text);
            }
            """);

    assertThat(result).isEqualTo(List.of("1?", "2?", "1!", "2!"));
  }

  @Test
  void ownFunctionUnderEachTakesOneLambdaForAllAndOthersByIndex() throws Exception {
    Object result =
        run(
            """
            try (var c = WeirC.builder().pick(x -> x).keep(x -> true).keep(2, x -> x != 2)
                .twice(x -> 2 * x).work(x -> x + 100).work(1, x -> x + 200).workThreads(1, 2).build()) {
              c.in().writeAll(List.of(0, 1, 2, -1));
              return List.of(c.out().get(0).take(), c.out().get(1).take(), c.out().get(2).take());
            }
            """,
            """
            @Connector interface C {
              WritePort<Integer> in();
              @Size("3") List<TakePort<Integer>> out();
              @Partition(from = "in", to = "a[0..2]") int pick(int x);
              @Filter(from = "a[i]", to = "b[i]", each = "i in 0..2") boolean keep(int x);
              @Transform(from = "b[i]", to = "c[i]", each = "i in 0..2") int twice(int x);
              @Stage(from = "c[i]", to = "out[i]", each = "i in 0..2") int work(int x);
            }
            """);

    assertThat(result).isEqualTo(List.of(100, 202, 98));
  }

  @Test
  void partFromALibraryBringsItsStagesAndItsBroadcastPort(@TempDir Path folder) throws Exception {
    Compilation library =
        compile(
            """
            package lib;
            @Connector
            @Batch(from = "done", to = "news", size = 9, within = "1d", name = "page")
            public interface Desk<T> {
              WritePort<T> in();
              BroadcastPort<List<T>> news();
              @Stage(from = "in", to = "done", key = "topic", threads = 2) T edit(T item);
              default Object topic(T item) { return item; }
            }
            """);

    Object result =
        run(
            library,
            folder,
            """
            try (var c = WeirC.builder().deskEdit(i -> item -> item + i).deskEditThreads(1)
                .deskPageSize(1, 1).clock(new ManualClock()).build()) {
              var reader = c.feeds().get(1).subscribe(1, WhenFull.WAIT);
              c.in().write("x");
              return reader.take();
            }
            """,
            """
            @Connector
            @Use(value = lib.Desk.class, as = "desk", bind = "news = feeds[i]", each = "i in 0..1")
            interface C { WritePort<String> in(); @Size("2") List<BroadcastPort<List<String>>> feeds(); }
            """);

    assertThat(result).isEqualTo(List.of("x1"));
  }

  @Test
  void severalPrioritiesOnOneNodeMakeOneOrder() throws Exception {
    Object result =
        run(
            """
            try (var c = WeirC.create()) {
              for (int i = 0; i < 4; i++) c.in().get(i).write(i);
              return List.of(c.out().take(), c.out().take(), c.out().take(), c.out().take());
            }
            """,
            """
            @Connector
            @Fifo(from = "in[i]", to = "out", each = "i in 0..2")
            @Use(value = Slot.class, bind = "a = in[3], b = out")
            @Priority(from = {"in[i+1]", "in[i]"}, to = "out", each = "i in 1..2")
            interface C { @Size("4") List<WritePort<Integer>> in(); TakePort<Integer> out(); }
            """,
            "@Connector @Fifo(from = \"a\", to = \"b\") interface Slot<T> { WritePort<T> a(); TakePort<T> b(); }");

    assertThat(result).isEqualTo(List.of(3, 2, 1, 0));
  }

  @Test
  void oneNodeOnEachSideMeansTheRouter() throws Exception {
    Object result =
        run(
            """
            try (var c = WeirC.create()) {
              c.in().writeAll(List.of(1, 2, 3));
              return List.of(c.fast().take(), c.fast().take(), c.slow().take());
            }
            """,
            """
            @Connector @Router(from = "in", to = {"a", "b"}) @Priority(from = "in", to = "b")
            @Fifo(from = "a", to = "slow", capacity = 2) @Fifo(from = "b", to = "fast", capacity = 2)
            interface C { WritePort<Integer> in(); TakePort<Integer> fast(); TakePort<Integer> slow(); }
            """);

    assertThat(result).isEqualTo(List.of(1, 2, 3));
  }

  @Test
  void builderHasOnlyWhatTheConnectorUses() throws Exception {
    Object methods =
        run(
            """
            return Arrays.stream(WeirC.builder().getClass().getDeclaredMethods())
                .map(java.lang.reflect.Method::getName).sorted().toList();
            """,
            """
            @Connector @Fifo(from = "a", to = "b", name = "work", capacity = Fifo.UNBOUNDED)
            interface C { WritePort<String> a(); TakePort<String> b(); }
            """);

    assertThat(methods).isEqualTo(List.of("build", "onLoss", "threadFactory", "workCapacity"));
  }

  @Test
  void timeThatIsMisspeltIsAnErrorOnItsAnnotation() {
    assertDiagnostics(
        """
        @Connector
        @Fifo(from = "a", to = "b", delay = "100")
        //^ [weir:time] "100" has no unit; add one of ns, us, ms, s, m, h and d, as in "100ms"
        @Throttle(from = "a", to = "b", permits = 1, per = "")
        //^ [weir:time] "" is no time; ...
        @Batch(from = "a", to = "b", size = 2, within = "-1s")
        //^ [weir:time] "-1s" is negative; write a time of at least zero, as in "1s"
        interface C { WritePort<String> a(); TakePort<Object> b(); }
        """);
  }
}
