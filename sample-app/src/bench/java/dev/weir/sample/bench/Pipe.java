package dev.weir.sample.bench;

import com.softwaremill.jox.Channel;
import dev.weir.TakePort;
import dev.weir.WritePort;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.SynchronousQueue;

/** A blocking channel, whoever made it. A fork meets one kind, so the calls through this inline. */
record Pipe(Put in, Take out) {
  interface Put {
    void put(Object item) throws InterruptedException;
  }

  interface Take {
    Object take() throws InterruptedException;
  }

  /** Makes a channel; a capacity of 0 is a rendezvous. */
  static Pipe of(String name, int capacity) {
    return switch (name) {
      case "Weir" -> weir(capacity);
      case "SynchronousQueue" -> of(new SynchronousQueue<>());
      case "ArrayBlockingQueue" -> of(new ArrayBlockingQueue<>(capacity));
      case "LinkedBlockingQueue" -> of(new LinkedBlockingQueue<>(capacity));
      case "jox" -> {
        Channel<Object> channel =
            capacity == 0 ? Channel.newRendezvousChannel() : Channel.newBufferedChannel(capacity);
        yield new Pipe(channel::send, channel::receive);
      }
      default -> throw new IllegalArgumentException("no channel is called " + name);
    };
  }

  private static Pipe weir(int capacity) {
    return switch (capacity) {
      case 0 -> {
        var connector = WeirProtocols_Handoff.create();
        yield of(connector.in(), connector.out());
      }
      case 1 -> {
        var connector = WeirProtocols_Slot.create();
        yield of(connector.in(), connector.out());
      }
      default -> {
        var connector = WeirProtocols_Queue.builder().bufferCapacity(capacity).build();
        yield of(connector.in(), connector.out());
      }
    };
  }

  private static Pipe of(WritePort<Object> in, TakePort<Object> out) {
    return new Pipe(in::write, out::take);
  }

  private static Pipe of(BlockingQueue<Object> queue) {
    return new Pipe(queue::put, queue::take);
  }
}
