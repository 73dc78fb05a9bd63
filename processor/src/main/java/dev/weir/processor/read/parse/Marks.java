package dev.weir.processor.read.parse;

import dev.weir.processor.read.source.Mirror;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;

/** Tells which types are connectors and components. */
public final class Marks {
  private Marks() {}

  public static boolean isConnector(TypeElement type) {
    return type.getKind() == ElementKind.INTERFACE && Mirror.isPresent(type, "Connector");
  }

  public static boolean isComponent(TypeElement type) {
    return type.getKind() != ElementKind.ANNOTATION_TYPE
        && Mirror.isPresent(type, "Component")
        && !Mirror.isPresent(type, "Connector");
  }
}
