package dev.weir.planner.plan;

import static java.util.Objects.requireNonNull;

import dev.weir.planner.table.Guard;
import dev.weir.planner.table.Step;
import dev.weir.planner.table.Value;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What the steps of a region need, as numbered conditions: a gate is ready, or a function gives a
 * verdict on an item. Each is one answer to a question, and two answers to one never hold together.
 */
final class Conditions {
  private record Answer(Object question, int value) {}

  private record Applied(int site, List<Integer> arguments) {}

  private final Region region;
  private final Map<Answer, Integer> numbers = new HashMap<>();
  private final List<Object> questions = new ArrayList<>();

  /** Numbers the items, so that equal numbers mean the same functions of the same sources. */
  private final Map<Object, Integer> items = new HashMap<>();

  Conditions(Region region) {
    this.region = region;
  }

  BitSet of(Step step) {
    BitSet needed = new BitSet();
    for (int gate : step.gates()) {
      needed.set(number(answerOf(gate)));
    }
    // A step lists each call after those that give its arguments.
    Map<Value, Integer> results = new HashMap<>();
    step.calls()
        .forEach(
            (site, arguments) -> {
              List<Integer> from = arguments.stream().map(value -> item(value, results)).toList();
              results.put(new Value.Result(site), item(new Applied(site, from)));
            });
    for (Guard guard : step.guards()) {
      Applied question = new Applied(guard.site(), List.of(item(guard.item(), results)));
      needed.set(number(new Answer(question, guard.choice())));
    }
    return needed;
  }

  boolean canHoldTogether(BitSet conditions) {
    Set<Object> asked = new HashSet<>();
    return conditions.stream().allMatch(condition -> asked.add(questions.get(condition)));
  }

  private Answer answerOf(int number) {
    Gate gate = region.gates().get(number);
    if (gate instanceof Gate.State state) {
      return new Answer(state.behavior().name(), state.state());
    } else if (gate instanceof Gate.Room room && !room.fifo().hasSeveralPlaces()) {
      return new Answer(room.fifo().name(), 0);
    } else if (gate instanceof Gate.Item item && !item.fifo().hasSeveralPlaces()) {
      return new Answer(item.fifo().name(), 1);
    }
    return new Answer(number, 0);
  }

  private int item(Value value, Map<Value, Integer> results) {
    Integer result = results.get(value);
    return result != null ? result : item(value);
  }

  private int item(Object origin) {
    items.putIfAbsent(origin, items.size());
    return requireNonNull(items.get(origin));
  }

  private int number(Answer answer) {
    if (numbers.putIfAbsent(answer, questions.size()) == null) {
      questions.add(answer.question());
    }
    return requireNonNull(numbers.get(answer));
  }
}
