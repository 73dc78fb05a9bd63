package dev.weir.runtime.step;

import dev.weir.planner.table.Group;
import dev.weir.planner.table.Shape;
import dev.weir.runtime.threads.Deadlines;
import java.util.List;
import java.util.function.Consumer;

/**
 * The ports that are in no table, as they come and go while a connector runs. Each takes from one
 * buffer, in a direct region of its own. Its buffer ends it, and its close ends no other port.
 */
public final class AddedPorts {
  private static final Outline OUTLINE =
      new Outline(
          new Shape(
              List.of(),
              Shape.Form.DIRECT,
              Shape.NO_CODE,
              false,
              List.of(new Shape.Gate(Shape.Kind.TAKE, 0, 0), new Shape.Gate(Shape.Kind.ITEM, 0, 0)),
              List.of(),
              List.of(new Group(List.of(), List.of(0, 1), List.of(), false)),
              List.of(),
              List.of()));

  private AddedPorts() {}

  /**
   * Makes a buffer's giving end, and a port that takes from it. The buffer has its accepting end.
   *
   * @param departure what follows the port's close, with no lock held; it may be called again
   */
  public static <T> TakePortGate<T> open(Buffer buffer, Consumer<Caller> departure) {
    Network network = buffer.in.region.network;
    Region region = Region.of(network, OUTLINE, null);
    TakePortGate<T> port = new TakePortGate<>(buffer.name, region, 0);
    port.departure = departure;
    port.enter();
    buffer.out = buffer.newOut(region, 1);
    buffer.out.join(buffer.in);
    region.gates[0] = port;
    region.gates[1] = buffer.out;
    region.prepare();
    return port;
  }

  /**
   * Closes the end that feeds such ports, with the effect that closing a port has on the rest.
   *
   * @param closing makes the end unready and unusable for good, under its region's lock
   */
  public static void closeSource(BufferEnd end, Runnable closing) {
    Network network = end.region.network;
    CallStack.requireOutside(network);
    network.noteUser();
    if (network.stopped) {
      return;
    }
    Caller.run(
        network,
        Deadlines.NEVER,
        caller -> {
          end.region.acquire(caller);
          end.retire();
          closing.run();
          end.refresh();
          end.region.release();
          end.end(caller);
          network.review(caller);
        });
  }
}
