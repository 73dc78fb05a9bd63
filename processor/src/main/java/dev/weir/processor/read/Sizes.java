package dev.weir.processor.read;

import dev.weir.processor.read.Definition.Ranged;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Lists the sizes of a connector: every combination of its ranged parameters' values. */
final class Sizes {
  private Sizes() {}

  static List<Ranged> rangedIn(Definition.OfConnector connector) {
    List<Definition.Parameter> parameters =
        Objects.requireNonNullElse(connector.parameters(), List.of());
    return parameters.stream().filter(Ranged.class::isInstance).map(Ranged.class::cast).toList();
  }

  /**
   * Returns the sizes, with the last parameter running fastest; none if the parameters are faulty.
   */
  static List<Map<String, Integer>> of(Definition.OfConnector connector) {
    List<Map<String, Integer>> sizes =
        connector.parameters() == null ? List.of() : List.of(Map.of());
    for (Ranged parameter : rangedIn(connector)) {
      if (sizes.size() * ((long) parameter.max() - parameter.min() + 1) > Limits.SIZES) {
        throw new Limits.Exceeded(
            parameter.site(),
            "the parameters allow more sizes than the limit of "
                + Limits.SIZES
                + "; make their ranges smaller");
      }
      List<Map<String, Integer>> longer = new ArrayList<>();
      for (Map<String, Integer> size : sizes) {
        for (long value = parameter.min(); value <= parameter.max(); value++) {
          Map<String, Integer> extended = new LinkedHashMap<>(size);
          extended.put(parameter.name(), (int) value);
          longer.add(extended);
        }
      }
      sizes = longer;
    }
    return sizes;
  }
}
