package dev.weir.planner.expand;

import dev.weir.planner.declare.Definition;
import dev.weir.planner.declare.Definition.ChannelDefinition;
import dev.weir.planner.declare.Definition.UseDefinition;
import dev.weir.planner.declare.MethodDefinition;
import dev.weir.planner.declare.Names;
import dev.weir.planner.declare.Range;
import dev.weir.planner.declare.Site;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The connector being read, or one {@code @Use} under it. All sizes and all values of {@code each}
 * share it, and with it the builder's methods, the numbers of functions and the inferred types.
 */
public final class Usage {
  /**
   * A method that generated code calls: a function, or a component's body.
   *
   * @param site the first annotation that calls it
   */
  public record Code(int number, MethodDefinition method, Site site) {}

  /**
   * A channel of the definition, as this usage has it.
   *
   * @param name its buffer's name with this usage's prefix, or empty
   */
  public record UsedChannel(
      ChannelDefinition definition,
      Site site,
      String name,
      @Nullable Code function,
      @Nullable Code helper,
      List<Terminal> terminals) {}

  public final Definition definition;
  public final @Nullable UseDefinition use;

  /** The {@code @Use}, as seen from the connector being read. */
  final @Nullable Site site;

  /** What its nodes' names begin with; no sibling has the same. */
  public final String label;

  /** What its builder methods' names begin with. */
  public final String prefix;

  /** The names of the {@code each} indices around it, outermost first. */
  public final List<String> indices;

  public final List<UsedChannel> channels = new ArrayList<>();

  /** The functions or the body, each once. Several annotations may share one. */
  public final List<Code> code = new ArrayList<>();

  final List<Usage> children = new ArrayList<>();

  /** The terminal of each of the definition's ports. */
  final List<Terminal> ports = new ArrayList<>();

  @Nullable Code body;

  /** The nodes that may dangle only because something faulty was left out. */
  final Set<String> doubtful = new HashSet<>();

  /** The connector being read. */
  Usage(Definition definition) {
    this.definition = definition;
    use = null;
    site = null;
    label = "";
    prefix = "";
    indices = List.of();
  }

  Usage(Definition definition, Usage parent, UseDefinition use, String label) {
    this.definition = definition;
    this.use = use;
    this.label = label;
    site = parent.locate(use.annotation().site());
    String own = definition instanceof Definition.OfComponent ? nameOf(use) : use.as();
    prefix = own.isEmpty() ? parent.prefix : Names.prefixed(parent.prefix, own);
    indices = parent.indicesWith(use.each());
  }

  static String nameOf(UseDefinition use) {
    return use.as().isEmpty() ? Names.decapitalize(use.target().ownerName()) : use.as();
  }

  /** Returns the {@code @Use}, or else the connector itself. */
  public Site place() {
    return site == null ? Site.of(definition.type()) : site;
  }

  /** Returns a place in the definition as seen from the connector being read. */
  public Site locate(Site declared) {
    return declared.within(site);
  }

  public List<String> indicesWith(List<Range> each) {
    List<String> all = new ArrayList<>(indices);
    for (Range range : each) {
      all.add(range.name());
    }
    return List.copyOf(all);
  }
}
