package dev.weir.sample.bench;

/** Ten true claims about each wide connector. */
final class WideClaims {
  private WideClaims() {}

  /** Returns the annotations for a connector, which are none for the baseline. */
  static String of(String connector) {
    return switch (connector) {
      case "FifoChain" ->
          """
          @Invariant("count(out) <= count(in)")
          @Invariant("count(in) - count(out) <= n")
          @Invariant("count(x[0]) == count(in)")
          @Invariant("count(x[n]) == count(out)")
          @Invariant("count(x[1]) <= count(in)")
          @Invariant("count(in) - count(x[n/2]) <= n/2")
          @Invariant("count(x[n/2]) >= count(out)")
          @Invariant("count(x[n/4]) - count(x[n/4+8]) <= 8")
          @Invariant("count(in) > 0 || count(x[n-1]) == 0")
          @Invariant("count(x[0..15]) >= 16 * count(out)")
          """;
      case "WideAlternator" ->
          """
          @Invariant("count(out) <= count(in[0..n-1])")
          @Invariant("count(in[0..n-1]) - count(out) < n")
          @Invariant("count(in[0]) == count(in[n-1])")
          @Invariant("count(in[0..n-1]) == n * count(in[0])")
          @Invariant("count(in[0]) <= count(out)")
          @Invariant("count(x[0]) == count(out)")
          @Invariant("count(x[n-1]) == count(in[0])")
          @Invariant("count(x[1]) <= (n-1) * count(in[1])")
          @Invariant("count(in[0]) > 0 || count(out) == 0")
          @Invariant(value = "count(in[i]) == count(in[i-1])", each = "i in 1..n-1")
          """;
      case "WideBarrier" ->
          """
          @Invariant("count(in[0..n-1]) == count(out[0..n-1])")
          @Invariant("count(out[0..n-1]) == n * count(in[0])")
          @Invariant("count(in[0]) == count(out[n-1])")
          @Invariant("count(in[n/2]) <= count(out[0])")
          @Invariant("count(in[0..n/2-1]) == count(out[n/2..n-1])")
          @Invariant("count(out[0..n-1]) != 1")
          @Invariant("count(in[0]) > 0 || count(out[0..n-1]) == 0")
          @Invariant("!(count(out[1]) > count(in[2]))")
          @Invariant(value = "count(in[i]) == count(out[i])", each = "i in 0..n-1")
          @Invariant(value = "count(in[i]) == count(in[i-1])", each = "i in 1..n-1")
          """;
      case "WideRouter" ->
          """
          @Invariant("count(out[0..n-1]) == count(in)")
          @Invariant("count(one) == count(in)")
          @Invariant("count(out[0]) <= count(in)")
          @Invariant("count(out[0]) + count(out[n-1]) <= count(in)")
          @Invariant("count(out[0..n/2]) <= count(one)")
          @Invariant("count(in) - count(out[1..n-1]) == count(out[0])")
          @Invariant("count(in) > 0 || count(out[0..n-1]) == 0")
          @Invariant("count(out[0]) < count(in) || count(out[1]) == 0")
          @Invariant("!(count(out[n/2]) > count(one))")
          @Invariant(value = "count(out[i]) <= count(in)", each = "i in 0..n-1")
          """;
      case "WideBroadcast" ->
          """
          @Invariant("count(out[0..n-1]) <= n * count(in)")
          @Invariant("count(x[0..n-1]) <= n * count(in)")
          @Invariant("count(x[0..n-1]) - count(out[0..n-1]) <= n")
          @Invariant("count(out[0..n-1]) <= count(x[0..n-1])")
          @Invariant("count(out[0]) + count(out[n-1]) <= 2 * count(in)")
          @Invariant("count(in) > 0 || count(out[0..n-1]) == 0")
          @Invariant("count(x[0]) == count(out[0]) || count(x[0]) == count(out[0]) + 1")
          @Invariant("!(count(x[n/2]) > count(in))")
          @Invariant(value = "count(out[i]) <= count(in)", each = "i in 0..n-1")
          @Invariant(value = "count(x[i]) - count(out[i]) <= 1", each = "i in 0..n-1")
          """;
      case "WideHub" ->
          """
          @Invariant("count(in[0..n-1]) == count(hub)")
          @Invariant("count(out[0..n-1]) <= n * count(hub)")
          @Invariant("count(out[0]) <= count(in[0..n-1])")
          @Invariant("count(in[0]) + count(in[n-1]) <= count(hub)")
          @Invariant("count(out[0]) + count(out[n-1]) <= 2 * count(hub)")
          @Invariant("count(hub) > 0 || count(out[0..n-1]) == 0")
          @Invariant("count(in[0]) < count(hub) || count(in[1]) == 0")
          @Invariant("!(count(out[n/2]) > count(hub))")
          @Invariant(value = "count(out[i]) <= count(hub)", each = "i in 0..n-1")
          @Invariant(value = "count(in[i]) <= count(hub)", each = "i in 0..n-1")
          """;
      default -> "";
    };
  }
}
