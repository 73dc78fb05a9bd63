package dev.weir.processor.read.parse;

import dev.weir.planner.declare.Definition;
import dev.weir.planner.declare.Holder;
import dev.weir.planner.declare.Site;
import dev.weir.processor.read.source.Declared;
import dev.weir.processor.read.source.JavaTypes;
import dev.weir.processor.read.source.MissingTypeException;
import java.util.HashMap;
import java.util.Map;
import javax.lang.model.element.TypeElement;

/** Parses each connector and component once. */
public final class Definitions {
  private final JavaTypes types;
  private final Map<TypeElement, JavaDefinition> parsed = new HashMap<>();

  public Definitions(JavaTypes types) {
    this.types = types;
  }

  /** Returns the definition of a type that {@link Marks} knows as one or the other. */
  public JavaDefinition of(TypeElement type) {
    return parsed.computeIfAbsent(
        type,
        unused ->
            Marks.isConnector(type)
                ? ConnectorParser.parse(types, type)
                : ComponentParser.parse(types, type));
  }

  public JavaDefinition of(Definition definition) {
    return of(Declared.typeOf(definition));
  }

  /** Returns the definition of what a {@code @Use} names. */
  public Definition ofPart(Holder target, Site use) {
    try {
      return of(((Declared) target).owner()).definition();
    } catch (MissingTypeException e) {
      throw e.within(use);
    }
  }
}
