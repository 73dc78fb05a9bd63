package dev.weir.adoption.twins;

import dev.weir.adoption.twins.Jobs.Action;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import java.util.function.Function;

final class ByKey<T> extends Pool<T> {
  private final Function<T, Object> keyOf;
  private final Action<T> handle;
  private final Map<Object, Queue<T>> busy = new HashMap<>();

  ByKey(Function<T, Object> keyOf, Action<T> handle) {
    super(8, 100);
    this.keyOf = keyOf;
    this.handle = handle;
  }

  @Override
  synchronized void accept(T event) {
    Object key = keyOf.apply(event);
    Queue<T> queue = busy.computeIfAbsent(key, k -> new ArrayDeque<>());
    queue.add(event);
    if (queue.size() == 1) {
      run(0, () -> handle(key, queue, event));
    }
  }

  private void handle(Object key, Queue<T> queue, T event) throws Exception {
    handle.accept(event);
    room.release();
    synchronized (this) {
      queue.remove();
      T next = queue.peek();
      if (next == null) {
        busy.remove(key);
      } else {
        run(0, () -> handle(key, queue, next));
      }
    }
  }
}
