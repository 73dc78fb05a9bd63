package dev.weir.runtime.step;

import static java.util.Objects.requireNonNull;

import dev.weir.planner.table.Call;
import dev.weir.planner.table.Site;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One use of a function in a region. It remembers its last result until the region has fired a step
 * or given up, since several candidate steps may ask about the same items.
 */
public final class CallSite {
  private final Region region;
  public final Call call;
  private final @Nullable Object[] arguments;
  private @Nullable Object result;
  private boolean used;

  /** The round in which its arguments were last set, so that a shared input costs once a round. */
  long preparedIn;

  @SuppressWarnings("NullAway.Init") // Bound before the connector starts.
  public Code code;

  CallSite(Region region, Site site) {
    this.region = region;
    call = site.call();
    arguments = new Object[site.arguments().size()];
  }

  void set(int position, Object item) {
    if (!used) {
      used = true;
      requireNonNull(region.userCode).forgetLater(this);
    }
    if (arguments[position] != item) {
      arguments[position] = item;
      result = null;
    }
  }

  /** Sets the last argument, and returns the result. */
  Object apply(Object last) {
    set(arguments.length - 1, last);
    return result();
  }

  @SuppressWarnings("NullAway") // All arguments have been set.
  Object result() {
    if (result == null) {
      try {
        result =
            requireNonNull(
                region.holder().callUser(region, code, arguments), "the function returned null");
      } catch (Throwable e) {
        throw new Failure("function " + call.label(), e);
      }
    }
    return result;
  }

  /** Returns the choice that a filter or a partition picks for an item. */
  int pick(Object item, int choices) {
    Object picked = apply(item);
    return picked instanceof Boolean passes
        ? (passes ? 1 : 0)
        : Math.floorMod((Integer) picked, choices);
  }

  void forget() {
    used = false;
    result = null;
    Arrays.fill(arguments, null);
  }
}
