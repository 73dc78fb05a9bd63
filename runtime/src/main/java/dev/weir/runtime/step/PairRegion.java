package dev.weir.runtime.step;

/**
 * What the two forms with two gates share: one step, which moves an item across. Ports come first.
 */
abstract class PairRegion extends Region {
  @Override
  final boolean mayStep() {
    return ready == 0b11;
  }

  @Override
  final boolean step() {
    int source = gates[0] instanceof WritePortGate<?> ? 0 : 1;
    Object item = gates[source].item();
    beginCommit();
    gates[1 - source].give(item);
    gates[source].consume();
    endCommit();
    return true;
  }
}
