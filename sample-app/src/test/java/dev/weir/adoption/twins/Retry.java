package dev.weir.adoption.twins;

import dev.weir.adoption.twins.Jobs.Action;
import java.util.Map;

final class Retry<T> extends Pool<T> {
  private final Action<T> send;
  private final Map<T, Exception> dead;

  Retry(Action<T> send, Map<T, Exception> dead) {
    super(4, 4);
    this.send = send;
    this.dead = dead;
  }

  @Override
  void accept(T item) {
    run(0, () -> send(item, 1));
  }

  private void send(T item, int attempt) {
    try {
      send.accept(item);
    } catch (Exception e) {
      if (attempt < 3) {
        run(100_000_000, () -> send(item, attempt + 1));
      } else {
        dead.put(item, e);
      }
    }
    room.release(attempt == 1 ? 1 : 0);
  }
}
