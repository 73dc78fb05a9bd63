package dev.weir.compiler;

import static com.google.common.truth.Truth.assertThat;
import static dev.weir.compiler.Snippets.run;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class FamiliesTest {
  private static final String LANES =
      """
      @Connector(params = "n in 1..3")
      @Fifo(from = "in[i]", to = "out[i]", each = "i in 0..n-1")
      interface Lanes<T> { @Size("n") List<WritePort<T>> in(); @Size("n") List<TakePort<T>> out(); }
      """;

  /** Writes its index to each input, and returns what each output then has. */
  private static final String PERMUTATION =
      """
      try (var c = WeirC.create()) {
        for (int i = 0; i < c.a().size(); i++) c.a().get(i).write(i);
        return c.b().stream().map(TakePort::tryTake).toList();
      }
      """;

  private static Object permutation(String annotations) throws Exception {
    return run(
        PERMUTATION,
        "@Connector(params = \"n = 4\") "
            + annotations
            + " interface C { @Size(\"n\") List<WritePort<Integer>> a(); @Size(\"n\") List<TakePort<Integer>> b(); }",
        LANES);
  }

  @Test
  void indicesAreExpressionsAndRemaindersWrapAround() throws Exception {
    assertThat(
            permutation(
                """
                @Fifo(from = "a[2*i + j]", to = "b[(2*i + j - 1) % n]", each = "i in 0..n/2-1, j in 0..-(-1)")
                @Sync(from = "unused", to = "unused", each = "i in 1..0")
                """))
        .isEqualTo(List.of(1, 2, 3, 0));
  }

  @Test
  void listBindsToListBeyondThePartsOwnRange() throws Exception {
    assertThat(
            permutation(
                "@Use(value = Lanes.class, params = \"n = n\", bind = {\"in = a\", \"out = b\"})"))
        .isEqualTo(List.of(0, 1, 2, 3));
  }

  @Test
  void listBindsToSliceAndElementToNode() throws Exception {
    assertThat(
            permutation(
                """
                @Use(value = Lanes.class, params = "n = 2", each = "k in 0..1",
                     bind = {"in = a[2*k..2*k+1]", "out[0] = b[2*k+1], out[1] = b[2*k]"})
                """))
        .isEqualTo(List.of(1, 0, 3, 2));
  }

  @Test
  void nestedPartsKeepTheirInnerNodesApart() throws Exception {
    Object result =
        run(
            """
            try (var c = WeirFour.create()) {
              int held = 0;
              while (c.in().tryWrite(held)) held++;
              return List.of(held, c.out().take());
            }
            """,
            """
            @Connector
            @Use(value = Two.class, bind = "out = mid")
            @Use(value = Two.class, bind = "in = mid")
            interface Four { WritePort<Integer> in(); TakePort<Integer> out(); }
            """,
            """
            @Connector(split = false)
            @Use(value = Lanes.class, params = "n = 2", bind = "in[0] = in, out[0] = mid, in[1] = mid, out[1] = out")
            interface Two<T> { WritePort<T> in(); TakePort<T> out(); }
            """,
            LANES);

    assertThat(result).isEqualTo(List.of(4, 0));
  }

  @Test
  void builderPicksAmongSeveralRangedParameters() throws Exception {
    Object result =
        run(
            """
            try (var c = WeirC.builder().lanes(3).depth(2).build()) {
              int held = 0;
              while (c.in().tryWrite("x")) held++;
              return List.of(c.out().size(), held);
            }
            """,
            """
            @Connector(params = {"lanes in 1..3", "depth in 1..2, room = 2*depth"})
            @Router(from = "in", to = "lane[0..lanes-1]")
            @Fifo(from = "lane[i]", to = "out[i]", capacityOf = "room", each = "i in 0..lanes-1")
            interface C { WritePort<String> in(); @Size("lanes") List<TakePort<String>> out(); }
            """);

    assertThat(result).isEqualTo(List.of(3, 12));
  }

  @Test
  void sizeOutsideTheRangeIsRefused() {
    var refusal =
        assertThrows(
            IllegalArgumentException.class, () -> run("return WeirLanes.builder().n(4);", LANES));

    assertThat(refusal).hasMessageThat().containsMatch("1.*3");
  }

  @Test
  void behaviorIsUsedLikeAnyConnector() throws Exception {
    Object result =
        run(
            """
            try (var c = WeirC.create()) {
              for (int i = 0; i < 4; i++) c.in().write(i);
              return List.of(c.even().take(), c.even().take(), c.odd().take(), c.odd().take());
            }
            """,
            """
            @Connector @Use(Toggle.class)
            @Fifo(from = "left", to = "even", capacity = 2)
            @Fifo(from = "right", to = "odd", capacity = 2)
            interface C { WritePort<Integer> in(); TakePort<Integer> even(); TakePort<Integer> odd(); }
            """,
            """
            @Connector @Behavior("Toggle = in|left . in|right . Toggle")
            interface Toggle<T> { WritePort<T> in(); TakePort<T> left(); TakePort<T> right(); }
            """);

    assertThat(result).isEqualTo(List.of(0, 2, 1, 3));
  }

  @Test
  void takePortWithoutAFlowGivesTokens() throws Exception {
    Object result =
        run(
            """
            try (var c = WeirC.create()) {
              c.z().write("first");
              c.y().write("second");
              return List.of(c.item().take(), c.done().take().name());
            }
            """,
            """
            @Connector @Behavior(value = "P = z . y . item . done . P", flows = "z -> item")
            interface C { WritePort<String> z(); WritePort<String> y(); TakePort<String> item(); TakePort<Token> done(); }
            """);

    assertThat(result).isEqualTo(List.of("first", "INSTANCE"));
  }
}
