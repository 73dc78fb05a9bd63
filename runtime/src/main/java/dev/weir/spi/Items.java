package dev.weir.spi;

import static java.util.Objects.requireNonNull;

import dev.weir.spi.Shape.Move;
import dev.weir.spi.Shape.Operand;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Computes the items that flow in the step that a search has found, or has found so far. */
final class Items implements Search.Guards {
  private final FactoredRegion region;

  /** The sites that have been called since {@link #restart}, so that shared inputs cost once. */
  private final long[] calledAt;

  private long epoch;

  Items(FactoredRegion region) {
    this.region = region;
    calledAt = new long[region.sites.length];
  }

  /** Notes that the search's choices may have changed. */
  void restart() {
    epoch++;
  }

  @Override
  public boolean refute(Move move) {
    restart();
    Shape.Guard guard = requireNonNull(move.guard);
    Object item = of(guard.operand());
    return item != null && region.sites[guard.site()].test(item) != guard.expected();
  }

  /** Returns an item, or null if its path is still open or a filter on the path stops it. */
  @Nullable Object of(Operand operand) {
    if (operand instanceof Shape.GateItem source) {
      return region.isReady(source.gate()) ? region.gates[source.gate()].item() : null;
    } else if (operand instanceof Shape.Constant constant) {
      return constant.item();
    } else if (operand instanceof Shape.Register held) {
      return ((StateGate) region.gates[held.gate()]).held(held.register());
    } else if (operand instanceof Shape.Output output) {
      return of(output);
    }
    return resultOf(((Shape.Result) operand).site());
  }

  private @Nullable Object of(Shape.Output output) {
    Move move = region.search.consult(output.rule());
    Operand source = move == null ? null : move.output(output.output());
    Object item = source == null ? null : of(source);
    Shape.Guard guard = move == null ? null : move.guard;
    // A filter gives the item that it tests, and shields what lies behind it from the others.
    return item == null || guard == null || region.sites[guard.site()].test(item) ? item : null;
  }

  private @Nullable Object resultOf(int index) {
    Site site = region.sites[index];
    if (calledAt[index] != epoch) {
      List<Operand> arguments = region.shape.sites.get(index).arguments();
      for (int i = 0; i < arguments.size(); i++) {
        Object argument = of(arguments.get(i));
        if (argument == null) {
          return null;
        }
        site.with(i, argument);
      }
      calledAt[index] = epoch;
    }
    return site.result();
  }
}
