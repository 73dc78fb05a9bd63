package dev.weir.differential;

import dev.weir.differential.Call.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Makes up what the threads do in a round. Every written item is a new number. */
final class Scripts {
  private static final int MOST_WAITERS = 5;
  private static final List<Kind> OPERATIONS =
      List.of(
          Kind.BLOCK,
          Kind.BLOCK,
          Kind.BLOCK,
          Kind.TRY_LONG,
          Kind.ASYNC,
          Kind.ASYNC,
          Kind.TRY,
          Kind.TRY,
          Kind.TRY_ZERO,
          Kind.TRY_BRIEFLY);

  private final Circuit circuit;
  private final List<String> ports;
  private final Random random;
  private int items;

  Scripts(Circuit circuit, Random random) {
    this.circuit = circuit;
    ports = circuit.ports();
    this.random = random;
  }

  /** One call, mostly at a port where nobody waits. */
  List<List<Call>> oneCall(List<Call> waiting, boolean mayClose) {
    if (random.nextInt(3 * MOST_WAITERS) < waiting.size() || waiting.size() >= MOST_WAITERS) {
      return List.of(List.of(call(Kind.INTERRUPT, null)));
    }
    String port = pick(ports);
    boolean busy = waiting.stream().map(call -> call.port).toList().contains(port);
    Kind kind = mayClose && random.nextInt(6) == 0 ? Kind.CLOSE_PORT : pick(OPERATIONS);
    return List.of(List.of(call(kind, busy ? pick(ports) : port)));
  }

  /** Lets time pass, with nothing else going on. */
  List<List<Call>> advance() {
    return List.of(List.of(new Call(Kind.ADVANCE, null, pick(List.of(0, 1, 1, 1, 1, 2, 3, 7)))));
  }

  /** A few threads that each make calls of any kind. */
  List<List<Call>> scramble(boolean mayClose) {
    List<List<Call>> scripts = new ArrayList<>();
    for (int i = 2 + random.nextInt(2); i > 0; i--) {
      scripts.add(Stream.generate(() -> anyCall(mayClose)).limit(1 + random.nextInt(6)).toList());
    }
    return scripts;
  }

  /** A thread for each port that is free, as in a real program. */
  List<List<Call>> streams(List<Call> waiting, boolean mayClose) {
    List<List<Call>> scripts = new ArrayList<>();
    for (String port : ports) {
      if (waiting.stream().noneMatch(call -> call.port.equals(port))) {
        List<Call> script = new ArrayList<>();
        for (int i = 2 + random.nextInt(7); i > 0; i--) {
          script.add(call(random.nextInt(4) == 0 ? pick(OPERATIONS) : Kind.BLOCK, port));
        }
        if (mayClose && random.nextInt(3) == 0) {
          script.add(call(Kind.CLOSE_PORT, port));
        }
        scripts.add(script);
      }
    }
    return scripts;
  }

  /** Closes the connector, in the middle of other calls if asked. */
  List<List<Call>> abort(boolean racing) {
    List<List<Call>> scripts = racing ? scramble(true) : new ArrayList<>();
    scripts.add(List.of(call(Kind.CLOSE_CONNECTOR, null)));
    return scripts;
  }

  private Call anyCall(boolean mayClose) {
    int dice = random.nextInt(12);
    if (dice < 2) {
      return call(Kind.INTERRUPT, null);
    }
    return call(dice == 2 && mayClose ? Kind.CLOSE_PORT : pick(OPERATIONS), pick(ports));
  }

  Call call(Kind kind, String port) {
    boolean writes = port != null && !kind.closes() && circuit.writePorts().contains(port);
    return new Call(kind, port, writes ? Integer.valueOf(++items) : null);
  }

  private <T> T pick(List<T> options) {
    return options.get(random.nextInt(options.size()));
  }
}
