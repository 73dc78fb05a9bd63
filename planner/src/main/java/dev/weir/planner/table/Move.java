package dev.weir.planner.table;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * One choice of a rule.
 *
 * @param outputs the item that it gives at each of the automaton's giving ends
 * @param passesTo if it passes an item through a lossy channel, the group that gets it
 * @param rank it is made only if no step is enabled in which its rule makes a move of a lower rank
 */
public record Move(
    List<Integer> groups,
    Map<Integer, Value> outputs,
    @Nullable Guard guard,
    OptionalInt passesTo,
    int rank,
    List<Effect> effects) {}
