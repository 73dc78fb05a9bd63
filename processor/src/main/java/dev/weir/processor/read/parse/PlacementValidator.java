package dev.weir.processor.read.parse;

import dev.weir.planner.declare.Problems;
import dev.weir.processor.read.source.Declared;
import dev.weir.processor.read.source.Mirror;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** Finds annotations that stand where nothing would read them. */
public final class PlacementValidator {
  static final String SIZE =
      "@Size belongs on an abstract method of an interface that returns a List of ports; remove it";

  private PlacementValidator() {}

  /** Checks the annotations of one kind on an element. */
  public static void validate(Element element, String kind, Problems problems) {
    Mirror annotation = Mirror.find(element, kind);
    String complaint = annotation == null ? null : complaint(element, kind);
    if (annotation != null && complaint != null) {
      problems.add(annotation.site(), "misplaced", complaint);
    }
  }

  private static @Nullable String complaint(Element element, String kind) {
    TypeElement owner = Declared.of(element).owner();
    boolean inConnector = Mirror.isPresent(owner, "Connector");
    String needsConnector =
        "; mark " + owner.getSimpleName() + " @Connector, or move the annotation";
    return switch (kind) {
      case "Connector" ->
          Marks.isConnector(owner)
              ? null
              : "@Connector belongs on an interface; make " + owner.getSimpleName() + " one";
      case "Component" ->
          Marks.isComponent(owner)
              ? null
              : "@Component can't mark a connector or an annotation; move it to a class of its own";
      // A connector may inherit its ports, and a component its body.
      case "Size" -> owner.getKind() == ElementKind.INTERFACE ? null : SIZE;
      case "Port" ->
          element.getEnclosingElement() instanceof ExecutableElement method
                  && method.getKind() == ElementKind.METHOD
                  && (Mirror.isPresent(owner, "Component")
                      || (!inConnector && owner.getModifiers().contains(Modifier.ABSTRACT)))
              ? null
              : "@Port belongs on a parameter of a component's body; put it on a method of a class"
                  + " marked @Component";
      case "Filter", "Transform", "Partition", "Stage" ->
          inConnector ? null : "@" + kind + " belongs on a method of a connector" + needsConnector;
      default -> inConnector ? null : "@" + kind + " belongs on a connector" + needsConnector;
    };
  }
}
