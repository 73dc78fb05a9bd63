package dev.weir.runtime.step;

import static java.util.Objects.requireNonNull;

import dev.weir.Token;
import dev.weir.planner.table.Guard;
import dev.weir.planner.table.Value;
import dev.weir.runtime.search.Index.Choice;
import dev.weir.runtime.search.Search;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Computes the items that flow in the step that a search has found, or has found so far. */
final class Items implements Search.Guards {
  private final Region region;
  private final IntFunction<@Nullable Choice> chosen;
  private final IntPredicate known;

  /** Counts the changes of the search's choices. See {@link CallSite#preparedIn}. */
  private long round;

  /**
   * Prepares to compute items.
   *
   * @param chosen consults the search about a rule
   * @param known tells which gates' items and registers may be read
   */
  Items(Region region, IntFunction<@Nullable Choice> chosen, IntPredicate known, long firstRound) {
    this.region = region;
    this.chosen = chosen;
    this.known = known;
    round = firstRound;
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
      return known.test(source.gate()) ? region.gates[source.gate()].item() : null;
    } else if (value instanceof Value.Held held) {
      return known.test(held.gate()) ? region.stateGate(held.gate()).held(held.register()) : null;
    } else if (value instanceof Value.Output output) {
      return of(output);
    } else if (value instanceof Value.Result result) {
      return resultOf(result.site());
    }
    return Token.INSTANCE;
  }

  private @Nullable Object of(Value.Output output) {
    Choice move = chosen.apply(output.rule());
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
