package dev.weir.processor.read;

import dev.weir.processor.read.Definition.UseDefinition;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The connector being read, or one {@code @Use} under it. All sizes and all values of {@code each}
 * share it, and with it the builder's methods, the numbers of functions and the inferred types.
 */
final class Usage {
  /**
   * A method that generated code calls: a function, or a component's body.
   *
   * @param setting the builder method that supplies it or its instance, if one does
   */
  record Code(int number, Method method, TypeScope scope, @Nullable String setting) {}

  final Definition definition;
  final @Nullable UseDefinition use;

  /** The {@code @Use}, as seen from the connector being read. */
  final @Nullable Site site;

  /** What its nodes' names begin with; no sibling has the same. */
  final String label;

  /** What its builder methods' names begin with. */
  final String prefix;

  /** The names of the {@code each} indices around it, outermost first. */
  final List<String> indices;

  final TypeScope scope;
  final List<Usage> children = new ArrayList<>();

  /** The code by the annotation that calls it. Several annotations may share one. */
  final Map<Mirror, Code> functions = new LinkedHashMap<>();

  @Nullable Code body;

  /** The nodes that may dangle only because something faulty was left out. */
  final Set<String> doubtful = new HashSet<>();

  /** The connector being read. Its own type variables stand for themselves. */
  Usage(JavaTypes types, Definition definition) {
    this.definition = definition;
    use = null;
    site = null;
    label = "";
    prefix = "";
    indices = List.of();
    scope = new TypeScope(types, null, List.of(), Site.of(definition.type()));
  }

  Usage(JavaTypes types, Definition definition, Usage parent, UseDefinition use, String label) {
    this.definition = definition;
    this.use = use;
    this.label = label;
    site = parent.locate(use.annotation().site());
    String own = definition instanceof Definition.OfComponent ? nameOf(use) : use.as();
    prefix = own.isEmpty() ? parent.prefix : Names.prefixed(parent.prefix, own);
    indices = parent.indicesWith(use.each());
    scope = new TypeScope(types, null, definition.type().getTypeParameters(), site);
  }

  static String nameOf(UseDefinition use) {
    return use.as().isEmpty()
        ? Names.decapitalize(use.target().getSimpleName().toString())
        : use.as();
  }

  /** Returns a place in the definition as seen from the connector being read. */
  Site locate(Site declared) {
    return declared.within(site);
  }

  List<String> indicesWith(List<Range> each) {
    return Stream.concat(indices.stream(), each.stream().map(Range::name)).toList();
  }

  String capacitySetting(Definition.FifoDefinition fifo) {
    return Names.prefixed(prefix, fifo.name()) + "Capacity";
  }

  /** Returns the functions and the body, each once. */
  List<Code> code() {
    return body != null ? List.of(body) : functions.values().stream().distinct().toList();
  }
}
