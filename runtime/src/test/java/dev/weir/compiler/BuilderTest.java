package dev.weir.compiler;

import static com.google.common.truth.Truth.assertThat;
import static dev.weir.compiler.Snippets.compile;
import static dev.weir.compiler.Snippets.generated;
import static dev.weir.compiler.Snippets.run;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.testing.compile.Compilation;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class BuilderTest {
  private static final String KEEP =
      """
      @Connector @Fifo(from = "kept", to = "out", name = "queue")
      interface Keep<T> {
        WritePort<T> in();
        TakePort<T> out();
        @Filter(from = "in", to = "kept") boolean keep(T item);
      }
      """;

  private static final String ADDER =
      """
      @Component
      record Adder(int amount) {
        void run(@Port("in") TakePort<Integer> in, @Port("out") WritePort<Integer> out) throws Exception {
          in.forEach(item -> out.write(item + amount));
        }
      }
      """;

  @Test
  void everyKindOfFunctionIsCalled() throws Exception {
    Object result =
        run(
            """
            try (var c = WeirC.builder()
                .first(() -> "start")
                .twice(n -> 2 * n)
                .pair((m, n) -> m + "," + n)
                .triple((s, m, n) -> s + "," + (m + n))
                .checked(s -> s + "!")
                .build()) {
              c.in().write(-1);
              c.in().write(3);
              return List.of(c.out().take(), c.out().take(), c.twice(5));
            }
            """,
            """
            @Connector @Fifo(from = "e", to = "out", capacity = 2, initial = "first")
            interface C {
              WritePort<Integer> in();
              TakePort<String> out();
              String first();
              @Filter(from = "in", to = "a") static boolean positive(int n) { return n > 0; }
              @Transform(from = "a", to = "b") int twice(int n);
              @Transform(from = "b", to = "more") default int again(int n) { return twice(n); }
              @Transform(from = {"a", "b"}, to = "c") String pair(int m, Integer n);
              @Transform(from = {"c", "a", "more"}, to = "d") String triple(String s, int m, int n);
              @Transform(from = "d", to = "e") String checked(String s) throws java.io.IOException;
            }
            """);

    assertThat(result).isEqualTo(List.of("start", "3,6,15!", 10));
  }

  @Test
  void partsMethodsArePrefixedAndTakeIndices() throws Exception {
    Object result =
        run(
            """
            try (var c = WeirC.builder()
                .leftKeep(i -> j -> n -> n % 4 == 2 * i + j)
                .leftQueueCapacity(8)
                .leftQueueCapacity(1, 1, 1)
                .build()) {
              int written = 0;
              while (c.in().tryWrite(written)) written++;
              return List.of(written, c.out().get(2).take(), c.out().get(2).take());
            }
            """,
            """
            @Connector
            @Use(value = Keep.class, as = "left", bind = "out = out[2*i+j]", each = "i in 0..1, j in 0..1")
            interface C { WritePort<Integer> in(); @Size("4") List<TakePort<Integer>> out(); }
            """,
            KEEP);

    assertThat(result).isEqualTo(List.of(7, 2, 6));
  }

  @Test
  void defaultMethodOfAPartCallsTheLambdaOfItsOwnCopy() throws Exception {
    Object result =
        run(
            """
            try (var c = WeirC.builder().step(0, s -> s + "a").step(1, s -> s + "b").build()) {
              c.x().get(0).write("");
              return c.out().take();
            }
            """,
            """
            @Connector
            @Sync(from = "x[0]", to = "y[0]")
            @Use(value = Thrice.class, bind = "in = y[i], out = y[i+1]", each = "i in 0..1")
            @Fifo(from = "y[2]", to = "out")
            interface C { @Size("1") List<WritePort<String>> x(); TakePort<String> out(); }
            """,
            """
            @Connector
            interface Thrice<T> extends AutoCloseable {
              WritePort<T> in();
              TakePort<T> out();
              void close();
              @Transform(from = "in", to = "once") T step(T item);
              @Transform(from = "once", to = "out") default T twice(T item) { return step(step(item)); }
            }
            """);

    assertThat(result).isEqualTo("aaabbb");
  }

  @Test
  void componentsAreSuppliedSinglyByIndexOrAsReplicas() throws Exception {
    Object result =
        run(
            """
            var threads = new java.util.concurrent.atomic.AtomicInteger();
            try (var c = WeirC.builder()
                .adder(3, replica -> new Adder(1000))
                .stage(i -> new Adder(i == 0 ? 10 : 100))
                .last(0, new Adder(1))
                .last(1, 2, replica -> new Adder(2))
                .threadFactory(task -> { threads.incrementAndGet(); return new Thread(task); })
                .build()) {
              c.in().write(0);
              c.in().close();
              return List.of(c.out().stream().toList(), threads.get());
            }
            """,
            """
            @Connector
            @Use(value = Adder.class, bind = "out = x[0]")
            @Use(value = Adder.class, as = "stage", bind = "in = x[i], out = x[i+1]", each = "i in 0..1")
            @Use(value = Adder.class, as = "last", bind = "in = x[i+2], out = x[i+3]", each = "i in 0..1")
            @Sync(from = "x[4]", to = "out")
            interface C { WritePort<Integer> in(); TakePort<Integer> out(); }
            """,
            ADDER);

    assertThat(result).isEqualTo(List.of(List.of(1113), 8));
  }

  @Test
  void lossesReachTheHandler() throws Exception {
    Object result =
        run(
            """
            List<Object> lost = new ArrayList<>();
            try (var c = WeirC.builder().onLoss(lost::add).build()) {
              c.in().write("dropped");
            }
            return lost;
            """,
            """
            @Connector @LossySync(from = "in", to = "out")
            interface C { WritePort<String> in(); TakePort<String> out(); }
            """);

    assertThat(result).isEqualTo(List.of("dropped"));
  }

  @Test
  void missingFunctionIsNamedByBuild() {
    var refusal =
        assertThrows(
            IllegalStateException.class, () -> run("return WeirKeep.builder().build();", KEEP));

    assertThat(refusal).hasMessageThat().contains("keep");
  }

  @Test
  void createAndPublicFollowTheInterface() throws IOException {
    Compilation compilation =
        compile(
            KEEP,
            """
            @Connector @Sync(from = "a", to = "b")
            public interface Plain { WritePort<String> a(); TakePort<String> b(); }
            """);

    assertThat(generated(compilation, "WeirKeep")).doesNotContain(" create()");
    assertThat(generated(compilation, "WeirKeep")).contains("\nfinal class WeirKeep<T>");
    assertThat(generated(compilation, "WeirPlain")).contains("public static WeirPlain create()");
    assertThat(generated(compilation, "WeirPlain")).contains("\npublic final class WeirPlain");
  }
}
