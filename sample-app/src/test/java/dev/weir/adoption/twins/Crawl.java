package dev.weir.adoption.twins;

import dev.weir.adoption.twins.Jobs.Work;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

final class Crawl<T> extends Pool<T> {
  private final Work<T, List<T>> links;
  private final Set<T> seen = ConcurrentHashMap.newKeySet();

  Crawl(Work<T, List<T>> links) {
    super(8, Integer.MAX_VALUE / 2);
    this.links = links;
  }

  @Override
  void accept(T page) {
    if (seen.add(page)) {
      run(0, () -> links.apply(page).forEach(this::accept));
    }
  }
}
