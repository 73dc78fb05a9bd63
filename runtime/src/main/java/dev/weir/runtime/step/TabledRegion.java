package dev.weir.runtime.step;

import static java.util.Objects.requireNonNull;

import dev.weir.Token;
import dev.weir.planner.table.Effect;
import dev.weir.planner.table.Guard;
import dev.weir.planner.table.Shape;
import dev.weir.planner.table.Step;
import dev.weir.planner.table.Value;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A listed region of a size that {@code build()} planned. It exists because that has no generated
 * class.
 */
final class TabledRegion extends ListedRegion {
  private final List<Step> steps;
  private final long[] needs;

  /** The items of the step that is firing, by the position of their effects. */
  private final @Nullable Object[] items;

  /** Counts the looks at a step. See {@link CallSite#preparedIn}. */
  private long round;

  TabledRegion(Shape shape) {
    steps = shape.steps();
    needs = new long[steps.size()];
    int mostEffects = 0;
    for (int step = 0; step < needs.length; step++) {
      for (int gate : steps.get(step).gates()) {
        needs[step] |= 1L << gate;
      }
      mostEffects = Math.max(mostEffects, steps.get(step).effects().size());
    }
    items = new Object[mostEffects];
  }

  @Override
  protected long enabled(long ready) {
    long enabled = 0;
    for (int step = 0; step < needs.length; step++) {
      enabled |= (~ready & needs[step]) == 0 ? 1L << step : 0;
    }
    return enabled;
  }

  @Override
  protected boolean admits(int number) {
    Step step = steps.get(number);
    round++;
    List<Guard> guards = step.guards();
    for (int i = 0; i < guards.size(); i++) {
      if (!holds(guards.get(i), itemOf(guards.get(i).item(), step))) {
        return false;
      }
    }
    return true;
  }

  @Override
  protected void fire(int number) {
    Step step = steps.get(number);
    round++;
    List<Effect> effects = step.effects();
    int count = effects.size();
    try {
      for (int i = 0; i < count; i++) {
        Value value = effects.get(i).item();
        if (value != null) {
          items[i] = itemOf(value, step);
        }
      }
      commit();
      for (int i = 0; i < count; i++) {
        Object item = items[i];
        apply(effects.get(i), item == null ? Token.INSTANCE : item);
      }
    } finally {
      Arrays.fill(items, 0, count, null);
    }
  }

  private Object itemOf(Value value, Step step) {
    if (value instanceof Value.OfGate source) {
      return gates[source.gate()].item();
    } else if (value instanceof Value.Held held) {
      return held(held.gate(), held.register());
    } else if (value instanceof Value.Result result) {
      CallSite site = site(result.site());
      if (site.preparedIn != round) {
        List<Value> arguments = requireNonNull(step.calls().get(result.site()));
        for (int i = 0; i < arguments.size(); i++) {
          site.set(i, itemOf(arguments.get(i), step));
        }
        site.preparedIn = round;
      }
      return site.result();
    }
    return Token.INSTANCE;
  }
}
