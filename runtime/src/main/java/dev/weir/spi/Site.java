package dev.weir.spi;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One use of a filter or transform. It remembers its last result until the region has fired a step
 * or given up, since several candidate steps may ask about the same items.
 */
public final class Site {
  private final Region region;
  final Blueprint.Call call;
  private final @Nullable Object[] arguments;
  private @Nullable Object result;
  private boolean used;

  @SuppressWarnings("NullAway.Init") // Bound before the connector starts.
  Invocation invocation;

  Site(Region region, Shape.SiteSpec spec) {
    this.region = region;
    call = spec.call();
    arguments = new Object[spec.arity()];
  }

  /**
   * Sets one of the arguments before the last.
   *
   * @param position which
   * @param item the argument
   * @return this
   */
  public Site with(int position, Object item) {
    if (!used) {
      used = true;
      region.forgetLater(this);
    }
    if (arguments[position] != item) {
      arguments[position] = item;
      result = null;
    }
    return this;
  }

  /**
   * Calls the transform.
   *
   * @param last the last argument
   * @return its result
   */
  public Object apply(Object last) {
    return with(arguments.length - 1, last).result();
  }

  @SuppressWarnings("NullAway") // All arguments have been set.
  Object result() {
    if (result == null) {
      result = invoke(invocation, call, arguments);
    }
    return result;
  }

  /**
   * Calls the filter.
   *
   * @param item the item
   * @return whether it passes
   */
  public boolean test(Object item) {
    return (Boolean) apply(item);
  }

  void forget() {
    used = false;
    result = null;
    Arrays.fill(arguments, null);
  }

  static Object invoke(Invocation invocation, Blueprint.Call call, Object[] arguments) {
    try {
      return requireNonNull(invocation.invoke(arguments), "the function returned null");
    } catch (Throwable e) {
      throw new Failure("function " + call.key().label(), e);
    }
  }
}
