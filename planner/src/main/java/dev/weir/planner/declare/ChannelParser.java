package dev.weir.planner.declare;

import dev.weir.planner.declare.Definition.ChannelDefinition;
import dev.weir.planner.declare.Definition.Ends;
import dev.weir.planner.declare.Definition.PriorityDefinition;
import dev.weir.planner.graph.Automata;
import dev.weir.planner.graph.Automaton;
import dev.weir.planner.graph.Flow;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads the annotations of the built-in channels, and of their priorities. */
public final class ChannelParser {
  /** The channels that go on the interface. They are read in this order on every compiler. */
  public static final List<String> ON_INTERFACE =
      List.of(
          "Sync",
          "LossySync",
          "Fifo",
          "Router",
          "SyncDrain",
          "AsyncDrain",
          "SyncSpout",
          "Throttle",
          "Batch");

  /** Likewise those that go on a method. */
  public static final List<String> ON_METHOD = List.of("Filter", "Transform", "Partition", "Stage");

  private static final int MOST_SHARED_ENDS = 1024;

  private static final Pattern COMMA_IN_INDEX = Pattern.compile("\\[[^\\[\\],]*+,");

  private final Collection<String> parameters;
  private final Problems problems;
  private final Set<String> doubtful;
  private final List<ChannelDefinition> channels = new ArrayList<>();
  private final List<PriorityDefinition> priorities = new ArrayList<>();

  /**
   * Prepares to read one connector's channels, and to note the nodes of faulty ones as doubtful.
   */
  public ChannelParser(Collection<String> parameters, Problems problems, Set<String> doubtful) {
    this.parameters = parameters;
    this.problems = problems;
    this.doubtful = doubtful;
  }

  public List<ChannelDefinition> channels() {
    return channels;
  }

  public List<PriorityDefinition> priorities() {
    return priorities;
  }

  /** Reads a channel, whose methods are as in {@link ChannelDefinition}. */
  public void addChannel(
      Annotation annotation,
      @Nullable MethodDefinition function,
      @Nullable MethodDefinition helper) {
    int known = problems.count();
    Set<String> scope = new LinkedHashSet<>(parameters);
    List<Range> each = Members.each(annotation, scope, problems);
    List<Ends> ends = allEnds(annotation, function, scope);
    boolean sound = problems.count() == known;
    BufferDefinition buffer = new BufferParser(annotation, scope, problems).parse(function);
    if (!sound) {
      doubtful.addAll(annotation.words());
      return;
    }
    channels.add(
        new ChannelDefinition(
            annotation,
            new LastAutomaton(annotation.kind()),
            ends,
            each,
            buffer,
            function,
            helper));
  }

  /** Adds the channel of a {@code @Behavior}. */
  public void addBehavior(Annotation annotation, Automaton automaton) {
    channels.add(ChannelDefinition.ofBehavior(annotation, automaton));
  }

  public void addPriority(Annotation annotation) {
    int known = problems.count();
    Set<String> scope = new LinkedHashSet<>(parameters);
    List<Range> each = Members.each(annotation, scope, problems);
    Ends from = ends(annotation, "from", Ends.SOME, "", scope);
    Ends to = ends(annotation, "to", Ends.SOME, "", scope);
    if (problems.count() > known) {
      return;
    }
    if (from.nodes().isEmpty() || to.nodes().isEmpty() || (from.isPlural() && to.isPlural())) {
      problems.add(
          annotation.site(),
          "priority",
          "a @Priority ranks one choice; list the inputs of one node, as in from = {\"urgent\","
              + " \"normal\"}, to = \"work\", or the outputs of one router, as in from = \"in\", to ="
              + " {\"fast\", \"slow\"}");
    } else {
      priorities.add(new PriorityDefinition(annotation, from, to, each));
    }
  }

  private List<Ends> allEnds(
      Annotation annotation, @Nullable MethodDefinition function, Set<String> scope) {
    String kind = annotation.kind();
    return switch (kind) {
      case "SyncDrain", "AsyncDrain", "SyncSpout" ->
          List.of(ends(annotation, "value", 2, "@" + kind + " joins two nodes", scope));
      case "Router", "Partition" ->
          List.of(
              end(annotation, "from", scope),
              ends(annotation, "to", Ends.SOME, "@" + kind + " needs at least one output", scope));
      case "Transform" -> {
        int arity = Objects.requireNonNull(function).arity();
        String rule = function.name() + "() needs one for each parameter, and has " + arity;
        yield List.of(ends(annotation, "from", arity, rule, scope), end(annotation, "to", scope));
      }
      case "Stage" -> stageEnds(annotation, Objects.requireNonNull(function), scope);
      default -> List.of(end(annotation, "from", scope), end(annotation, "to", scope));
    };
  }

  private List<Ends> stageEnds(Annotation annotation, MethodDefinition body, Set<String> scope) {
    List<Ends> ends = new ArrayList<>(List.of(end(annotation, "from", scope)));
    boolean hasTo = !annotation.string("to").isEmpty();
    if (hasTo && body.isVoid()) {
      problems.add(
          annotation.site("to"),
          "stage",
          body.name() + "() is void, so it has nothing to give; remove \"to\", or return a result");
    } else if (!hasTo && !body.isVoid()) {
      problems.add(
          annotation.site(),
          "stage",
          body.name()
              + "() has a result that goes nowhere; name a node in \"to\", or make the method void");
      // Some node waits for that result.
      doubtful.add(Definition.ANY);
    } else if (hasTo) {
      ends.add(end(annotation, "to", scope));
    }
    if (!annotation.string("errors").isEmpty()) {
      ends.add(end(annotation, "errors", scope));
    }
    return ends;
  }

  /** Lets the members of a family share their automaton. Threads may plan several sizes at once. */
  private static final class LastAutomaton implements IntFunction<Automaton> {
    private final String kind;
    private volatile @Nullable Automaton last;

    LastAutomaton(String kind) {
      this.kind = kind;
    }

    @Override
    public Automaton apply(int ends) {
      Automaton known = last;
      if (known == null || known.ends().size() != ends) {
        known = automaton(kind, ends);
        // A large one would stay in memory for as long as the connector's class.
        last = ends <= MOST_SHARED_ENDS ? known : null;
      }
      return known;
    }
  }

  /** A throttle is a sync here; expansion puts the buffer of its permits beside it. */
  private static Automaton automaton(String kind, int ends) {
    return switch (kind) {
      case "Sync", "Throttle" -> Automata.sync();
      case "LossySync" -> Automata.lossySync();
      case "Fifo" -> Automata.fifo();
      case "Router" -> Automata.router(ends - 1);
      case "Partition" -> Automata.partition(ends - 1);
      case "SyncDrain" -> Automata.syncDrain();
      case "AsyncDrain" -> Automata.asyncDrain();
      case "SyncSpout" -> Automata.syncSpout();
      case "Filter" -> Automata.filter();
      case "Transform" -> Automata.transform(ends - 1);
      case "Batch", "Stage" ->
          Automata.buffer(kind, Collections.nCopies(ends - 1, new Flow.Result()));
      default -> throw new IllegalArgumentException(kind);
    };
  }

  private Ends end(Annotation annotation, String member, Set<String> scope) {
    Ends ends = ends(annotation, member, 1, "it takes one", scope);
    if (ends.isPlural()) {
      problems.add(
          ends.site(),
          "index",
          Names.quote(member)
              + " is one node, so it can't be a slice; repeat the channel with each");
    }
    return ends;
  }

  private Ends ends(
      Annotation annotation, String member, int count, String rule, Set<String> scope) {
    Site site = annotation.site(member);
    List<NodePattern> nodes = new ArrayList<>();
    for (String text : annotation.strings(member)) {
      problems.attempt(() -> nodes.add(node(text, site, count, scope)));
    }
    return new Ends(nodes, count, rule, site);
  }

  private static NodePattern node(String text, Site site, int count, Set<String> scope) {
    List<String> pieces = new ArrayList<>();
    for (String piece : text.split(",", -1)) {
      if (!piece.isBlank()) {
        pieces.add(piece.strip());
      }
    }
    // A comma between brackets is a faulty index, which the parser explains better.
    boolean several = pieces.size() > 1 && !COMMA_IN_INDEX.matcher(text).find();
    if (several && count != 1) {
      throw new Mistake(
          site,
          "node",
          "%s is several nodes in one string; write %s"
              .formatted(
                  Names.quote(text),
                  pieces.stream().map(Names::quote).collect(Collectors.joining(", ", "{", "}"))));
    }
    return new TextParser(text, site, "node", scope).whole(TextParser::node);
  }
}
