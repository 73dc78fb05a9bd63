package dev.weir.processor.emit;

import dev.weir.planner.plan.Plan;
import java.util.List;
import java.util.Map;

/**
 * Where a generated class gets the blueprint of each size.
 *
 * @param plans the sizes that javac has planned, by their parameters' values, smallest first
 * @param declaration the lines from which {@code build()} plans the others; none if there are none
 * @param planned whether {@code build()} is to plan all sizes, as in some tests
 * @param listSteps false if {@code build()} is to keep all regions factored, likewise
 */
public record Layouts(
    Map<List<Integer>, Plan> plans, List<String> declaration, boolean planned, boolean listSteps) {}
