package dev.weir.processor.read;

import dev.weir.planner.graph.Place;
import dev.weir.planner.graph.Problem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;

/**
 * Reads connectors and components. It remembers the compiler's elements, so it serves for one round
 * only. Its methods throw {@link MissingTypeException} while a type that they need does not exist.
 */
public final class ConnectorReader {
  /** Matches all of Weir's annotations and their containers. */
  public static final String ANNOTATIONS = Mirror.PACKAGE + "*";

  private final JavaTypes types;
  private final Map<TypeElement, Definition> definitions = new HashMap<>();

  public ConnectorReader(ProcessingEnvironment environment) {
    types = new JavaTypes(environment);
  }

  public static boolean isConnector(TypeElement type) {
    return type.getKind() == ElementKind.INTERFACE && Mirror.isPresent(type, "Connector");
  }

  public static boolean isComponent(TypeElement type) {
    return type.getKind() != ElementKind.ANNOTATION_TYPE
        && Mirror.isPresent(type, "Component")
        && !Mirror.isPresent(type, "Connector");
  }

  /** Returns the place of a whole type. */
  public static Place placeOf(TypeElement type) {
    return Site.of(type);
  }

  /** Returns an error if one of Weir's annotations, or a container of them, is misplaced. */
  public static List<Problem> checkPlacement(Element element, TypeElement annotation) {
    Problems problems = new Problems();
    Element kind =
        annotation.getEnclosingElement() instanceof TypeElement repeated ? repeated : annotation;
    PlacementValidator.validate(element, kind.getSimpleName().toString(), problems);
    return problems.list();
  }

  /** Returns the errors that a component has wherever it is used. */
  public List<Problem> checkComponent(TypeElement component) {
    return definition(component).problems();
  }

  public Reading read(TypeElement connector) {
    Problems problems = new Problems();
    try {
      List<Usage> usages = UsageTree.unfold(connector, types, this::definition, problems);
      Usage root = usages.get(0);
      types.token(Site.of(connector));
      Limits limits = new Limits();
      TypeValidator itemTypes = new TypeValidator(types, problems);
      List<Reading.Size> sizes = new ArrayList<>();
      for (Map<String, Integer> values : Sizes.of((Definition.OfConnector) root.definition)) {
        Flattener.Flat flat = new Flattener(types, limits, problems).flatten(root, values);
        LoopValidator.validate(flat.graph(), problems);
        itemTypes.add(flat);
        sizes.add(new Reading.Size(values, flat.graph()));
      }
      itemTypes.validate(usages);
      Api api = ApiCollector.collect(usages, types, problems);
      if (problems.count() == 0) {
        return new Reading.Sound(api, sizes);
      }
    } catch (Limits.Exceeded e) {
      problems.add(e.mistake);
    }
    return new Reading.Faulty(problems.list());
  }

  private Definition definition(TypeElement type) {
    return definitions.computeIfAbsent(
        type,
        unused ->
            isConnector(type)
                ? ConnectorParser.parse(types, type)
                : ComponentParser.parse(types, type));
  }
}
