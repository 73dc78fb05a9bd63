package dev.weir.spi;

/**
 * How a region asks to be told that a gate has become ready. It is apart from the gate so that the
 * other region can read it after every item without touching a cache line that is being written.
 */
final class Bell {
  /** Written only under the lock of the gate's region. */
  volatile boolean armed;

  final Gate gate;
  long pad0, pad1, pad2, pad3, pad4, pad5, pad6, pad7;

  Bell(Gate gate) {
    this.gate = gate;
  }
}
