package dev.weir.processor.read;

import dev.weir.planner.declare.Definition;
import dev.weir.planner.declare.Limits;
import dev.weir.planner.declare.Problems;
import dev.weir.planner.expand.UsageTree;
import dev.weir.planner.family.DeclarationWriter;
import dev.weir.planner.graph.Place;
import dev.weir.planner.graph.Problem;
import dev.weir.processor.read.api.Api;
import dev.weir.processor.read.api.ApiCollector;
import dev.weir.processor.read.parse.Definitions;
import dev.weir.processor.read.parse.PlacementValidator;
import dev.weir.processor.read.source.Declared;
import dev.weir.processor.read.source.JavaTypes;
import dev.weir.processor.read.source.Mirror;
import dev.weir.processor.read.types.Scopes;
import dev.weir.processor.read.types.TypeValidator;
import java.util.ArrayList;
import java.util.List;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;

/**
 * Reads connectors and components. It remembers the compiler's elements, so it serves for one round
 * only. Its methods throw {@link MissingTypeException} while a type that they need does not exist.
 */
public final class ConnectorReader {
  /** Matches all of Weir's annotations and their containers. */
  public static final String ANNOTATIONS = Mirror.PACKAGE + "*";

  private final JavaTypes types;
  private final Definitions definitions;

  public ConnectorReader(ProcessingEnvironment environment) {
    types = new JavaTypes(environment);
    definitions = new Definitions(types);
  }

  /** Returns the place of a whole type. */
  public static Place placeOf(TypeElement type) {
    return Declared.site(type);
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
    return definitions.of(component).definition().problems();
  }

  public Reading read(TypeElement connector) {
    Problems problems = new Problems();
    try {
      var definition = (Definition.OfConnector) definitions.of(connector).definition();
      UsageTree tree = UsageTree.unfold(definition, definitions::ofPart, problems);
      types.token(Declared.site(connector));
      Sizes sizes = Sizes.expand(tree, problems);
      Scopes scopes = new Scopes(types, definitions, tree);
      TypeValidator itemTypes = new TypeValidator(types, tree, scopes, problems);
      sizes.flats.values().forEach(itemTypes::add);
      itemTypes.validate(sizes.samples());
      Api api = new ApiCollector(types, definitions, tree, scopes, problems).collect();
      ClaimReader claims = new ClaimReader(connector, tree, problems);
      List<Reading.Size> graphs = new ArrayList<>();
      sizes.flats.forEach(
          (values, flat) ->
              graphs.add(
                  new Reading.Size(values, flat.graph(), claims.read(values, flat.graph()))));
      if (problems.count() == 0) {
        return new Reading.Sound(
            api,
            graphs,
            sizes.isWhole(),
            () -> DeclarationWriter.write(tree, itemTypes.misfits()),
            sizes.notes());
      }
    } catch (Limits.Exceeded e) {
      problems.add(e.mistake);
    }
    return new Reading.Faulty(problems.list());
  }
}
