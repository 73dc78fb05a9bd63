package dev.weir.sample.bench;

import java.util.List;

/** The workloads, each with its peers. The first peer is the JDK's, or the only one. */
public enum Workload {
  SYNC("sync, 1 → 1", "SynchronousQueue", "jox"),
  FIFO_1("fifo of 1, 1 → 1", "ArrayBlockingQueue", "jox"),
  FIFO_1024(
      "fifo of 1024, 1 → 1",
      "ArrayBlockingQueue",
      "LinkedBlockingQueue",
      "jox",
      "Disruptor-blocking",
      "Disruptor-yielding"),
  FIFO_1024_SHARED(
      "fifo of 1024, 4 → 1",
      "ArrayBlockingQueue",
      "LinkedBlockingQueue",
      "jox",
      "Disruptor-blocking",
      "Disruptor-yielding"),
  ALTERNATOR_2("alternator, 2 writers", "ReentrantLock"),
  ALTERNATOR_8("alternator, 8 writers", "ReentrantLock"),
  BARRIER_4("barrier of 4", "CyclicBarrier", "Phaser"),
  MERGE_4("merge of 4 fifos", "jox"),
  TRANSFORMS("2 transforms of 5 µs", "unsplit"),
  MERGER_WIDTH("merger of 256", "4-way");

  private final String title;
  private final String peers;

  Workload(String title, String... peers) {
    this.title = title;
    this.peers = String.join(" ", peers);
  }

  String title() {
    return title;
  }

  List<String> peers() {
    return List.of(peers.split(" ", -1));
  }
}
