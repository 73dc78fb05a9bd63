package dev.weir.spi;

/** A region of two gates, whose one step moves an item from one to the other. Ports come first. */
abstract class PairRegion extends ListedRegion {
  @Override
  protected final long enabled(long ready) {
    return ready == 0b11 ? 1 : 0;
  }

  @Override
  protected final void fire(int step) {
    int source = gates[0] instanceof WritePortGate<?> ? 0 : 1;
    Object item = gates[source].item();
    commit();
    gates[1 - source].give(item);
    gates[source].consume();
  }
}
