package dev.weir.sample.bench;

import com.lmax.disruptor.BlockingWaitStrategy;
import com.lmax.disruptor.RingBuffer;
import com.lmax.disruptor.YieldingWaitStrategy;
import com.lmax.disruptor.dsl.Disruptor;
import com.lmax.disruptor.dsl.ProducerType;
import com.softwaremill.jox.Channel;
import com.softwaremill.jox.Select;
import dev.weir.TakePort;
import dev.weir.WritePort;
import dev.weir.connectors.WeirAlternator;
import dev.weir.connectors.WeirBufferedMerger;
import java.util.List;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.Phaser;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Starts the threads of each workload, on Weir or on a peer. */
final class Workloads {
  private static final Object ITEM = new Object();

  private final Traffic traffic;
  private final String subject;
  private final boolean weir;

  Workloads(Traffic traffic, String subject) {
    this.traffic = traffic;
    this.subject = subject;
    weir = subject.equals("Weir");
  }

  void start(Workload workload) {
    Applications applications = new Applications(traffic, subject);
    switch (workload) {
      case SYNC -> channel(0, 1);
      case FIFO_1 -> channel(1, 1);
      case FIFO_1024 -> channel(1024, 1);
      case FIFO_1024_SHARED -> channel(1024, 4);
      case ALTERNATOR_2 -> alternator(2);
      case ALTERNATOR_8 -> alternator(8);
      case BARRIER_4 -> barrier();
      case MERGE_4 -> merge();
      case CHAIN_SYNC -> applications.chain(0);
      case CHAIN_FIFO -> applications.chain(16);
      case PAIRS_SYNC -> applications.pairs(0, 1000, 1);
      case PAIRS_FIFO -> applications.pairs(16, 1000, 1);
      case CROWD_SYNC -> applications.pairs(0, 1, 5000);
      case CROWD_FIFO -> applications.pairs(16, 1, 5000);
      case WORKERS -> applications.workers();
      case SPARSE -> applications.sparse();
      case BATCHES -> applications.batches();
      case MAP -> new OrderedMaps(traffic, 0).start(subject);
      case MAP_2US -> new OrderedMaps(traffic, 2_000).start(subject);
      case PLANNED_ALTERNATOR -> {
        if (weir) {
          alternator(12);
        } else {
          var compiled = WeirProtocols_AlternatorOf12.create();
          connect(compiled.in(), compiled.out());
        }
      }
      case PLANNED_MERGER -> {
        if (weir) {
          var planned = WeirBufferedMerger.builder().n(12).build();
          connect(planned.in(), planned.out());
        } else {
          var compiled = WeirProtocols_MergerOf12.create();
          connect(compiled.in(), compiled.out());
        }
      }
      case TRANSFORMS -> transforms();
      case MERGER_WIDTH -> merger();
    }
  }

  private void channel(int capacity, int writers) {
    if (subject.startsWith("Disruptor")) {
      disruptor(capacity, writers);
      return;
    }
    Pipe pipe = Pipe.of(subject, capacity);
    for (int i = 0; i < writers; i++) {
      traffic.repeat(() -> pipe.in().put(ITEM));
    }
    traffic.repeatAndCount(() -> requireItem(pipe.out().take()));
  }

  private static final class Event {
    Object item;
  }

  private void disruptor(int capacity, int writers) {
    Disruptor<Event> disruptor =
        new Disruptor<>(
            Event::new,
            capacity,
            traffic.factory(),
            writers == 1 ? ProducerType.SINGLE : ProducerType.MULTI,
            subject.endsWith("yielding") ? new YieldingWaitStrategy() : new BlockingWaitStrategy());
    disruptor.handleEventsWith(
        (event, sequence, endOfBatch) -> {
          requireItem(event.item);
          traffic.count();
        });
    RingBuffer<Event> ring = disruptor.start();
    traffic.onStop(disruptor::halt);
    for (int i = 0; i < writers; i++) {
      traffic.repeat(() -> ring.publishEvent((event, sequence, item) -> event.item = item, ITEM));
    }
  }

  private void alternator(int writers) {
    if (weir) {
      var alternator = WeirAlternator.builder().n(writers).build();
      connect(alternator.in(), alternator.out());
      return;
    }
    LockAlternator alternator = new LockAlternator(writers);
    IntStream.range(0, writers).forEach(i -> traffic.repeat(() -> alternator.write(i, ITEM)));
    traffic.repeatAndCount(() -> requireItem(alternator.take()));
  }

  /** An item is one round, in which all four threads meet. */
  private void barrier() {
    List<WritePort<Object>> ports = WeirProtocols_Meeting.create().in();
    CyclicBarrier cyclic = new CyclicBarrier(4);
    Phaser phaser = new Phaser(4);
    traffic.onStop(phaser::forceTermination);
    for (WritePort<Object> port : ports) {
      Traffic.Action meet =
          switch (subject) {
            case "Weir" -> () -> port.write(ITEM);
            case "CyclicBarrier" -> cyclic::await;
            default -> phaser::arriveAndAwaitAdvance;
          };
      if (port == ports.get(0)) {
        traffic.repeatAndCount(meet);
      } else {
        traffic.repeat(meet);
      }
    }
  }

  private void merge() {
    if (weir) {
      var merge = WeirProtocols_Merge.create();
      connect(merge.in(), merge.out());
      return;
    }
    List<Channel<Object>> lanes =
        Stream.generate(() -> Channel.newBufferedChannel(1024)).limit(4).toList();
    lanes.forEach(lane -> traffic.repeat(() -> lane.send(ITEM)));
    traffic.repeatAndCount(
        () ->
            requireItem(
                Select.select(
                    lanes.get(0).receiveClause(),
                    lanes.get(1).receiveClause(),
                    lanes.get(2).receiveClause(),
                    lanes.get(3).receiveClause())));
  }

  private void transforms() {
    if (weir) {
      var lanes = WeirProtocols_Lanes.create();
      connect(List.of(lanes.a(), lanes.b()), lanes.out());
    } else {
      var lanes = WeirProtocols_UnsplitLanes.create();
      connect(List.of(lanes.a(), lanes.b()), lanes.out());
    }
  }

  /** One thread writes to each input in turn, so only the merger's width differs. */
  private void merger() {
    List<WritePort<Object>> in;
    TakePort<Object> out;
    if (weir) {
      var merger = WeirProtocols_WideMerger.create();
      in = merger.in();
      out = merger.out();
    } else {
      var merger = WeirProtocols_Merger.create();
      in = merger.in();
      out = merger.out();
    }
    traffic.repeat(
        () -> {
          for (int i = 0; i < in.size(); i++) {
            in.get(i).write(ITEM);
          }
        });
    traffic.repeatAndCount(() -> requireItem(out.take()));
  }

  private void connect(List<WritePort<Object>> in, TakePort<Object> out) {
    in.forEach(port -> traffic.repeat(() -> port.write(ITEM)));
    traffic.repeatAndCount(() -> requireItem(out.take()));
  }

  private static void requireItem(Object item) {
    if (item != ITEM) {
      throw new IllegalStateException("took " + item);
    }
  }
}
