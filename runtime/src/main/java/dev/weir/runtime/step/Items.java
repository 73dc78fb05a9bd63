package dev.weir.runtime.step;

import static java.util.Objects.requireNonNull;

import dev.weir.Token;
import dev.weir.planner.table.Guard;
import dev.weir.planner.table.Value;
import dev.weir.runtime.search.Index.Choice;
import dev.weir.runtime.search.Search;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Computes the items that flow in the step that a search has found, or has found so far. */
final class Items implements Search.Guards {
  private final FactoredRegion region;

  /** Counts the changes of the search's choices. See {@link CallSite#preparedIn}. */
  private long round;

  Items(FactoredRegion region) {
    this.region = region;
  }

  /** Notes that the search's choices may have changed. */
  void restart() {
    round++;
  }

  @Override
  public boolean refute(Choice move) {
    restart();
    Guard guard = requireNonNull(move.guard);
    Object item = of(guard.item());
    return item != null && !region.holds(guard, item);
  }

  /** Returns an item, or null if its path is still open or a guard on the path stops it. */
  @Nullable Object of(Value value) {
    if (value instanceof Value.OfGate source) {
      return region.isReady(source.gate()) ? region.gates[source.gate()].item() : null;
    } else if (value instanceof Value.Held held) {
      return region.stateGate(held.gate()).held(held.register());
    } else if (value instanceof Value.Output output) {
      return of(output);
    } else if (value instanceof Value.Result result) {
      return resultOf(result.site());
    }
    return Token.INSTANCE;
  }

  private @Nullable Object of(Value.Output output) {
    Choice move = region.search.consult(output.rule());
    Value source = move == null ? null : move.output(output.end());
    Object item = source == null ? null : of(source);
    Guard guard = move == null ? null : move.guard;
    // A guarded move gives the item that it tests, and shields what lies behind it from the others.
    return item == null || guard == null || region.holds(guard, item) ? item : null;
  }

  private @Nullable Object resultOf(int index) {
    CallSite site = region.site(index);
    if (site.preparedIn != round) {
      List<Value> arguments = region.outline.shape.sites().get(index).arguments();
      for (int i = 0; i < arguments.size(); i++) {
        Object argument = of(arguments.get(i));
        if (argument == null) {
          return null;
        }
        site.set(i, argument);
      }
      site.preparedIn = round;
    }
    return site.result();
  }
}
