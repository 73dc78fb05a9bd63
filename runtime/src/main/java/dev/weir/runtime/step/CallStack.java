package dev.weir.runtime.step;

import static java.util.Objects.requireNonNull;

import java.lang.ref.WeakReference;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The calls that one thread is making. There are several while a function calls another connector,
 * or a future's callback calls any. The thread reuses its callers, so a call allocates nothing.
 */
public final class CallStack {
  /** Weak, so that a pooled thread does not keep the loader of this class alive. */
  private static final ThreadLocal<WeakReference<CallStack>> CURRENT = new ThreadLocal<>();

  /** Whether any thread has run a callback. One that has sees its own write. */
  private static boolean anyCallback;

  /** The callers from the outermost on. A wreck is taken out. */
  @Nullable Caller[] callers = new Caller[2];

  /** How many of them are in a call. */
  int depth;

  /** The agenda whose callbacks the thread is running, if it is. */
  @Nullable Agenda callbackLoop;

  /** How many futures the present callback has been given complete. */
  int completedAtOnce;

  @Nullable OwnThread own;

  private CallStack() {}

  static CallStack current() {
    WeakReference<CallStack> known = CURRENT.get();
    CallStack stack = known == null ? null : known.get();
    if (stack == null) {
      stack = new CallStack();
      CURRENT.set(new WeakReference<>(stack));
    }
    return stack;
  }

  /** Throws if the present thread is inside a step of the connector. */
  public static void requireOutside(Network network) {
    current().outside(network);
  }

  /** Tells whether the present thread is inside a step of the connector. */
  public static boolean isInside(Network network) {
    return current().holdsLockOf(network);
  }

  /** Tells whether the present thread is inside a step of any connector. */
  public static boolean isInsideAny() {
    return current().holdsLockOf(null);
  }

  /** Tells whether the present thread runs callbacks, and gives it no stack if none ever has. */
  static boolean isInCallback() {
    return anyCallback && current().callbackLoop != null;
  }

  void beginCallbacks(Agenda loop) {
    if (!anyCallback) {
      anyCallback = true;
    }
    callbackLoop = loop;
    completedAtOnce = 0;
  }

  CallStack outside(Network network) {
    if (depth > 0 && holdsLockOf(network)) {
      throw new IllegalStateException(
          "a filter, transform or loss handler of "
              + network.name
              + " called its own connector; it runs inside a step, and must not");
    }
    return this;
  }

  /** Tells whether a caller holds a region of the connector, or of any if that is null. */
  boolean holdsLockOf(@Nullable Network network) {
    for (int i = 0; i < depth; i++) {
      Region held = requireNonNull(callers[i]).held;
      if (held != null && (network == null || held.network == network)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the caller for one more call. */
  Caller next() {
    if (depth == callers.length) {
      callers = Arrays.copyOf(callers, 2 * depth);
    }
    Caller caller = callers[depth];
    if (caller == null) {
      caller = new Caller(this);
      callers[depth] = caller;
    }
    return caller;
  }
}
