package dev.weir.contract;

import dev.weir.Coordinator;
import dev.weir.TakePort;
import dev.weir.WritePort;

/** Each form that the path from one write port to one take port can take. */
enum Link {
  RENDEZVOUS(0),
  SLOT(1),
  QUEUE(3),
  UNSPLIT_QUEUE(5),
  SPLIT_BEHAVIOR(1),
  INNER_REGION(3),
  FILTER(0),
  WIDE_REGION(0);

  record Open<T>(WritePort<T> in, TakePort<T> out, Coordinator coordinator, Runnable closer)
      implements AutoCloseable {
    @Override
    public void close() {
      closer.run();
    }
  }

  final int capacity;

  Link(int capacity) {
    this.capacity = capacity;
  }

  <T> Open<T> open() {
    return switch (this) {
      case RENDEZVOUS -> {
        var c = WeirConnectors_Rendezvous.<T>create();
        yield new Open<>(c.in(), c.out(), c.coordinator(), c::close);
      }
      case SLOT, QUEUE -> {
        var c = WeirConnectors_Buffer.<T>builder().bufferCapacity(capacity).build();
        yield new Open<>(c.in(), c.out(), c.coordinator(), c::close);
      }
      case UNSPLIT_QUEUE -> {
        var c = WeirConnectors_UnsplitBuffer.<T>builder().bufferCapacity(capacity).build();
        yield new Open<>(c.in(), c.out(), c.coordinator(), c::close);
      }
      case SPLIT_BEHAVIOR -> {
        var c = WeirConnectors_Cell.<T>create();
        yield new Open<>(c.in(), c.out(), c.coordinator(), c::close);
      }
      case INNER_REGION -> {
        var c = WeirConnectors_Stage.<T>builder().map(item -> item).build();
        yield new Open<>(c.in(), c.out(), c.coordinator(), c::close);
      }
      case FILTER -> {
        var c = WeirConnectors_Sieve.<T>builder().keep(item -> true).map(item -> item).build();
        yield new Open<>(c.in(), c.out(), c.coordinator(), c::close);
      }
      case WIDE_REGION -> {
        var c = WeirConnectors_WideMerger.<T>create();
        c.in().subList(0, 69).forEach(WritePort::close);
        yield new Open<>(c.in().get(69), c.out(), c.coordinator(), c::close);
      }
    };
  }
}
