package dev.weir.sample.bench;

import com.softwaremill.jox.Channel;
import dev.weir.TakePort;
import dev.weir.WritePort;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jctools.queues.varhandle.SpscVarHandleArrayQueue;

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
      case "limit" -> capacity > 1 ? bareQueue(capacity) : bareSlot();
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
      case 1024 -> {
        var connector = WeirProtocols_Queue.create();
        yield of(connector.in(), connector.out());
      }
      default -> throw new IllegalArgumentException("no connector holds " + capacity);
    };
  }

  private static Pipe of(WritePort<Object> in, TakePort<Object> out) {
    return new Pipe(in::write, out::take);
  }

  private static Pipe of(BlockingQueue<Object> queue) {
    return new Pipe(queue::put, queue::take);
  }

  /** Two threads that spin on a queue, and never sleep. */
  private static Pipe bareQueue(int capacity) {
    SpscVarHandleArrayQueue<Object> queue = new SpscVarHandleArrayQueue<>(capacity);
    return new Pipe(
        item -> {
          while (!queue.offer(item)) {
            spin();
          }
        },
        () -> {
          Object item;
          while ((item = queue.poll()) == null) {
            spin();
          }
          return item;
        });
  }

  /** Two threads that spin on one place, alone in its cache line. */
  private static Pipe bareSlot() {
    var line = new AtomicReferenceArray<Object>(64);
    return new Pipe(
        item -> {
          while (line.getAcquire(32) != null) {
            spin();
          }
          line.setRelease(32, item);
        },
        () -> {
          Object item;
          while ((item = line.getAcquire(32)) == null) {
            spin();
          }
          line.setRelease(32, null);
          return item;
        });
  }

  private static void spin() throws InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
    Thread.onSpinWait();
  }
}
