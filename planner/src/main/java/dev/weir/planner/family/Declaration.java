package dev.weir.planner.family;

import dev.weir.planner.check.Livelocks;
import dev.weir.planner.declare.Definition;
import dev.weir.planner.declare.Holder;
import dev.weir.planner.declare.Limits;
import dev.weir.planner.declare.Problems;
import dev.weir.planner.declare.Site;
import dev.weir.planner.expand.Arrival;
import dev.weir.planner.expand.Flat;
import dev.weir.planner.expand.Flattener;
import dev.weir.planner.expand.UsageTree;
import dev.weir.planner.graph.Graph;
import dev.weir.planner.graph.Problem;
import dev.weir.planner.graph.Spelling;
import dev.weir.planner.plan.Plan;
import dev.weir.planner.plan.Planner;
import dev.weir.planner.plan.Tabulator;
import dev.weir.planner.table.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** A connector as read from its text, from which any size can be planned. It never changes. */
public final class Declaration {
  private final UsageTree tree;
  private final List<Misfit> misfits;

  private Declaration(UsageTree tree, List<Misfit> misfits) {
    this.tree = tree;
    this.misfits = misfits;
  }

  /** Reads what {@link DeclarationWriter} wrote. */
  public static Declaration read(String text) {
    List<DefinitionReader> readers = new ArrayList<>();
    List<Misfit> misfits = new ArrayList<>();
    List<List<String>> bodies = new ArrayList<>();
    for (String line : text.split("\n", 0)) {
      Words words = new Words(line);
      switch (words.next()) {
        case "connector", "component" -> {
          readers.add(words.number(), new DefinitionReader(words.next(), words.next()));
          bodies.add(new ArrayList<>());
        }
        case "items" -> misfits.add(new Misfit(words.next(), words.numbers(), new ArrayList<>()));
        case "refused" ->
            misfits
                .get(misfits.size() - 1)
                .refusals()
                .add(new Misfit.Refusal(words.next(), words.next(), words.numbers()));
        default -> bodies.get(bodies.size() - 1).add(line);
      }
    }
    IdentityHashMap<Holder, Definition> definitions = new IdentityHashMap<>();
    for (int i = 0; i < readers.size(); i++) {
      DefinitionReader reader = readers.get(i);
      for (String line : bodies.get(i)) {
        reader.read(new Words(line), readers);
      }
      definitions.put(reader.type, reader.definition());
    }
    Problems problems = new Problems();
    UsageTree tree =
        UsageTree.unfold(
            (Definition.OfConnector) readers.get(0).definition(),
            (target, use) -> Objects.requireNonNull(definitions.get(target)),
            problems);
    if (problems.count() > 0) {
      throw refusal(problems.list(), Map.of());
    }
    return new Declaration(tree, misfits);
  }

  /** Returns the parameters whose values the builder picks, in their declared order. */
  public List<String> parameters() {
    List<String> names = new ArrayList<>();
    for (Definition.Ranged parameter : tree.connector().ranged()) {
      names.add(parameter.name());
    }
    return names;
  }

  /**
   * Plans one size.
   *
   * @param size the values of the parameters that the builder picks, in their declared order
   * @param listSteps as for {@link Planner#plan}
   * @throws IllegalArgumentException with javac's messages, if the size is faulty or too large
   */
  public Table plan(Map<String, Integer> size, boolean listSteps) {
    Plan plan = Planner.plan(expand(size), listSteps);
    Optional<Problem> problem = Planner.checkRanks(plan);
    if (problem.isEmpty() || problem.get().severity() != Problem.Severity.ERROR) {
      problem = Livelocks.find(plan, Spelling.values(size), Livelocks.DEFAULT_LIMIT);
    }
    if (problem.isPresent()) {
      throw refusal(List.of(problem.get()), size);
    }
    return Tabulator.tabulate(plan);
  }

  private Graph expand(Map<String, Integer> size) {
    Problems problems = new Problems();
    try {
      Flat flat = Flattener.flatten(tree, size, new Limits(size), problems);
      checkTypes(flat, problems);
      if (problems.count() == 0) {
        return flat.graph();
      }
    } catch (Limits.Exceeded e) {
      problems.add(e.mistake);
    }
    throw refusal(problems.list(), size);
  }

  private void checkTypes(Flat flat, Problems problems) {
    if (misfits.isEmpty()) {
      return;
    }
    Map<Integer, Integer> types = new HashMap<>();
    for (int type = 0; type < misfits.size(); type++) {
      for (int source : misfits.get(type).sources()) {
        types.put(source, type);
      }
    }
    Arrival.<Integer>findAll(
        flat,
        source -> types.get(source.number()),
        (type, arrival) -> {
          Misfit misfit = misfits.get(type);
          for (Misfit.Refusal refusal : misfit.refusals()) {
            if (refusal.sinks().contains(arrival.sink().number())) {
              arrival.refuse(misfit.type(), refusal.accepted(), refusal.given(), problems);
            }
          }
        });
  }

  /** An exception can't point at a line, so it quotes each place, and names the size. */
  private static IllegalArgumentException refusal(List<Problem> errors, Map<String, Integer> size) {
    List<String> messages = new ArrayList<>();
    for (Problem error : errors) {
      Site site = (Site) error.place();
      Site shown = site.outermost();
      messages.add(
          (site.describe(error, shown) + "\n  at " + shown.quote())
              + ("\n  when " + shown.holder().ownerName() + " is built")
              + (size.isEmpty() ? "" : " with " + Spelling.values(size)));
    }
    return new IllegalArgumentException(String.join("\n", messages));
  }
}
