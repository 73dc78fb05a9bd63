package dev.weir.runtime.step;

/**
 * Keeps the operations at one port behind those that came earlier at another port of the region,
 * even while those have no step. Channels can't say this, as they see an operation only in the step
 * that completes it. The region's lock guards it.
 */
public final class Precedence {
  private final OperationQueue first;
  private final OperationQueue second;

  /** Whether the oldest operation at the second port is held back, so that its gate is unready. */
  private boolean holding;

  private Precedence(OperationQueue first, OperationQueue second) {
    this.first = first;
    this.second = second;
  }

  /** Links two ports, before their connector starts. */
  public static void link(OperationQueue first, OperationQueue second) {
    if (first.region != second.region) {
      throw new IllegalArgumentException(first + " and " + second + " are in different regions");
    }
    first.precedence = second.precedence = new Precedence(first, second);
  }

  /** Makes a port ready for the operation that has become its oldest, unless that must wait. */
  void offer(OperationQueue port) {
    if (port == second) {
      Operation earlier = first.peek();
      holding = earlier != null && earlier.arrival - second.first().arrival < 0;
    }
    if (port == first || !holding) {
      port.region.becameReady(port.index);
    }
  }

  /** Makes a port unready, as its oldest operation has left. */
  void retract(OperationQueue port) {
    if (port == first || !holding) {
      port.region.becameUnready(port.index);
    }
    if (port == second) {
      holding = false;
    } else if (holding) {
      offer(second);
    }
  }
}
