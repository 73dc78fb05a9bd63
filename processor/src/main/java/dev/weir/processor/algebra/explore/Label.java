package dev.weir.processor.algebra.explore;

import dev.weir.processor.algebra.term.MultiAction;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A multi-action that exists once in an exploration, so that it is cheap to compare and join. */
final class Label {
  final MultiAction action;
  private final Table table;
  private final int id;
  private @Nullable Map<Label, Label> joins;

  /** Its number in the transition system being built, or -1. */
  int number = -1;

  private Label(Table table, MultiAction action, int id) {
    this.table = table;
    this.action = action;
    this.id = id;
  }

  Label join(Label other) {
    if (action.isTau()) {
      return other;
    }
    if (joins == null) {
      joins = new HashMap<>(4);
      table.budget.keep(80);
    }
    Label joined = joins.get(other);
    if (joined == null) {
      joined = table.of(action.join(other.action));
      joins.put(other, joined);
      table.budget.keep(48);
      table.budget.work(4L * joined.action.actions().size());
    }
    return joined;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return id;
  }

  /** The labels of one exploration. */
  static final class Table {
    private final Map<MultiAction, Label> labels = new HashMap<>();
    private final Budget budget;

    Table(Budget budget) {
      this.budget = budget;
    }

    Label of(MultiAction action) {
      Label label = labels.get(action);
      if (label == null) {
        budget.keep(136 + 4L * action.actions().size());
        label = new Label(this, action, labels.size());
        labels.put(action, label);
      }
      return label;
    }
  }
}
