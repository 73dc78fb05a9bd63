package dev.weir.sample.bench;

import java.util.List;
import java.util.stream.Stream;

/** The workloads, each with the kinds of thread that it runs on, and its peers. */
public enum Workload {
  SYNC("sync, 1 → 1", Threads.BOTH, "SynchronousQueue jox"),
  FIFO_1("fifo of 1, 1 → 1", Threads.BOTH, "ArrayBlockingQueue jox"),
  FIFO_1024("fifo of 1024, 1 → 1", Threads.BOTH, Peers.QUEUES + " " + Peers.DISRUPTORS),
  FIFO_1024_SHARED("fifo of 1024, 4 → 1", Threads.BOTH, Peers.QUEUES + " " + Peers.DISRUPTORS),
  ALTERNATOR_2("alternator, 2 writers", Threads.BOTH, "ReentrantLock"),
  ALTERNATOR_8("alternator, 8 writers", Threads.BOTH, "ReentrantLock"),
  BARRIER_4("barrier of 4", Threads.BOTH, "CyclicBarrier Phaser"),
  MERGE_4("merge of 4 fifos", Threads.BOTH, "jox"),

  CHAIN_SYNC("chain of 1,000 syncs", Threads.VIRTUAL, "SynchronousQueue jox"),
  CHAIN_FIFO("chain of 1,000 fifos of 16", Threads.VIRTUAL, Peers.QUEUES),
  PAIRS_SYNC("1,000 pairs at syncs", Threads.VIRTUAL, "SynchronousQueue jox"),
  PAIRS_FIFO("1,000 pairs at fifos of 16", Threads.VIRTUAL, Peers.QUEUES),
  CROWD_SYNC("sync, 5,000 → 5,000", Threads.VIRTUAL, "SynchronousQueue jox"),
  CROWD_FIFO("fifo of 16, 5,000 → 5,000", Threads.VIRTUAL, Peers.QUEUES),
  WORKERS("workers between fifos of 64, 2 µs", Threads.BOTH, Peers.QUEUES),
  SPARSE("an item every 100 µs, for each second of CPU", Threads.BOTH, Peers.QUEUES),
  BATCHES("batches of 256", Threads.PLATFORM, Peers.QUEUES),
  MAP("ordered map, no work", Threads.BOTH, Peers.MAPS),
  MAP_2US("ordered map, 2 µs", Threads.BOTH, Peers.MAPS),

  TRANSFORMS("2 transforms of 5 µs", Threads.PLATFORM, "unsplit"),
  MERGER_WIDTH("merger of 256", Threads.PLATFORM, "4-way"),
  PLANNED_ALTERNATOR("alternator of 12, planned by build()", Threads.VIRTUAL, "compiled"),
  PLANNED_MERGER("merge of 12 fifos, planned by build()", Threads.VIRTUAL, "compiled");

  private static final class Threads {
    static final String PLATFORM = "platform";
    static final String VIRTUAL = "virtual";
    static final String BOTH = PLATFORM + " " + VIRTUAL;
  }

  private static final class Peers {
    static final String QUEUES = "ArrayBlockingQueue LinkedBlockingQueue jox";
    static final String DISRUPTORS = "Disruptor-blocking Disruptor-yielding";
    static final String MAPS = "pool Reactor mapConcurrent";
  }

  private final String title;
  private final String threads;
  private final String peers;

  Workload(String title, String threads, String peers) {
    this.title = title;
    this.threads = threads;
    this.peers = peers;
  }

  String title() {
    return title;
  }

  List<String> threads() {
    return List.of(threads.split(" ", -1));
  }

  /** Returns the peers that can run on a kind of thread. */
  List<String> peers(String kind) {
    return Stream.of(peers.split(" ", -1))
        .filter(peer -> kind.equals(Threads.VIRTUAL) || !peer.equals("mapConcurrent"))
        .toList();
  }

  /** Tells whether it is a few threads that pass empty items. */
  boolean isBare() {
    return compareTo(MERGE_4) <= 0;
  }
}
