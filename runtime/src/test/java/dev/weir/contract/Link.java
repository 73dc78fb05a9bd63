package dev.weir.contract;

import dev.weir.Coordinator;
import dev.weir.TakePort;
import dev.weir.WritePort;
import java.util.List;

/** Each form that the path from one write port to one take port can take. */
enum Link {
  RENDEZVOUS(0),
  SLOT(1),
  QUEUE(3),
  UNSPLIT_QUEUE(5),
  SPLIT_BEHAVIOR(1),
  INNER_REGION(3),
  FILTER(0),
  HUB_MERGER(0),
  HUB_ROUTER(0),
  HUB_THAT_IS_SIGNALLED(2),
  HUB_THAT_POLLS(2),
  SEARCHED_REGION(1);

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
      case HUB_MERGER -> {
        var c = WeirConnectors_WideMerger.<T>create();
        yield new Open<>(keepLast(c.in()), c.out(), c.coordinator(), c::close);
      }
      case HUB_THAT_IS_SIGNALLED -> {
        var c = WeirConnectors_WideBufferedMerger.<T>create();
        yield new Open<>(keepLast(c.in()), c.out(), c.coordinator(), c::close);
      }
      case HUB_THAT_POLLS -> {
        var c = WeirConnectors_WideMergerIntoFifo.<T>create();
        yield new Open<>(keepLast(c.in()), c.out(), c.coordinator(), c::close);
      }
      case SEARCHED_REGION -> {
        var c = WeirConnectors_WideMergerIntoCell.<T>create();
        yield new Open<>(keepLast(c.in()), c.out(), c.coordinator(), c::close);
      }
      case HUB_ROUTER -> {
        var c = WeirConnectors_WideRouter.<T>create();
        c.others().forEach(TakePort::close);
        yield new Open<>(c.in(), c.out(), c.coordinator(), c::close);
      }
    };
  }

  private static <T> WritePort<T> keepLast(List<WritePort<T>> ports) {
    ports.subList(0, ports.size() - 1).forEach(WritePort::close);
    return ports.get(ports.size() - 1);
  }
}
