package dev.weir.runtime.threads;

import static com.google.common.truth.Truth.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class AlarmQueueTest {
  @Test
  void alarmsLeaveByTimeAndThenByTurnAcrossTheWrap() {
    Random random = new Random(1);
    long start = Long.MAX_VALUE - 50;
    AlarmQueue queue = new AlarmQueue();
    List<Alarm> expected = new ArrayList<>();
    for (int i = 0; i < 6000 || !expected.isEmpty(); i++) {
      if (i < 6000 && (expected.isEmpty() || random.nextInt(5) < 3)) {
        Alarm alarm =
            new Alarm(false) {
              @Override
              protected void ring() {}
            };
        queue.add(alarm, start + random.nextInt(100));
        expected.add(alarm);
        expected.sort(Comparator.comparingLong(each -> each.due - start));
      } else {
        queue.remove(expected.remove(random.nextBoolean() ? 0 : random.nextInt(expected.size())));
      }
      assertThat(queue.first()).isSameInstanceAs(expected.isEmpty() ? null : expected.get(0));
    }
  }
}
