package dev.weir.processor.emit;

import static java.util.Objects.requireNonNull;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import dev.weir.planner.graph.Spelling;
import dev.weir.planner.plan.Gate;
import dev.weir.planner.plan.Region;
import dev.weir.planner.table.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.lang.model.element.Modifier;

/**
 * Generates the class of a region whose steps are listed: conditions as masks, steps as methods.
 */
final class RegionGenerator {
  private static final int NAMES_IN_COMMENTS = 12;

  private final Region region;
  private final List<Step> steps;
  private final RegionNames names;

  RegionGenerator(Region region) {
    this.region = region;
    steps = requireNonNull(region.steps());
    names = new RegionNames(region);
  }

  /** Returns something that is equal for regions that can share a class. */
  static Object likeness(Region region) {
    return List.of(
        requireNonNull(region.steps()),
        region.gates().stream()
            .map(gate -> gate instanceof Gate.Pending ? "port" : "store")
            .toList());
  }

  static String describe(List<String> nodes) {
    return nodes.isEmpty() ? "no node" : Spelling.firstFew(nodes, NAMES_IN_COMMENTS);
  }

  TypeSpec generate(int number, int alike) {
    TypeSpec.Builder type =
        TypeSpec.classBuilder("Region" + number + RegionNames.suffix(region.nodes()))
            .addModifiers(Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
            .superclass(RuntimeTypes.LISTED_REGION)
            .addJavadoc(
                "The region of $L$L.\n",
                describe(region.nodes()),
                alike == 0 ? "" : ", and " + alike + " more like it")
            .addMethod(enabled());
    List<MethodSpec> bodies = new ArrayList<>();
    Map<Integer, CodeBlock> admits = new TreeMap<>();

    CodeBlock.Builder fire = CodeBlock.builder().beginControlFlow("switch (step)");
    for (int i = 0; i < steps.size(); i++) {
      Step step = steps.get(i);
      String suffix = i + RegionNames.suffix(nodesOf(step));
      if (!step.guards().isEmpty()) {
        admits.put(i, CodeBlock.of("admits$L()", suffix));
        bodies.add(
            method("admits" + suffix, new StepGenerator(step, names).guards())
                .returns(boolean.class)
                .build());
      }
      fire.addStatement("case $L -> step$L()", i, suffix);
      bodies.add(method("step" + suffix, new StepGenerator(step, names).effects()).build());
    }
    fire.addStatement("default -> throw new $T(step)", IndexOutOfBoundsException.class);
    if (!admits.isEmpty()) {
      type.addMethod(admits(admits));
    }
    type.addMethod(
        override("fire")
            .addParameter(int.class, "step")
            .addCode(fire.endControlFlow().build())
            .build());
    return type.addMethods(bodies).addFields(names.constants()).build();
  }

  private List<String> nodesOf(Step step) {
    return step.groups().stream().flatMap(g -> region.groups().get(g).nodes().stream()).toList();
  }

  private MethodSpec enabled() {
    MethodSpec.Builder method =
        override("enabled").returns(long.class).addParameter(long.class, "ready");
    method.addStatement("long steps = 0");
    for (int i = 0; i < steps.size(); i++) {
      Step step = steps.get(i);
      method
          .addComment(
              "$L$L",
              describe(step.gates().stream().map(names::describe).toList()),
              step.loses() ? ", with a loss" : "")
          .beginControlFlow("if ((~ready & $L) == 0)", mask(step.gates()))
          .addStatement("steps |= $L", mask(List.of(i)))
          .endControlFlow();
    }
    return method.addStatement("return steps").build();
  }

  private static MethodSpec admits(Map<Integer, CodeBlock> cases) {
    CodeBlock.Builder body = CodeBlock.builder().add("return switch (step) {\n").indent();
    cases.forEach((step, value) -> body.add("case $L -> $L;\n", step, value));
    body.add("default -> true;\n").unindent().add("};\n");
    return override("admits")
        .returns(boolean.class)
        .addParameter(int.class, "step")
        .addCode(body.build())
        .build();
  }

  private static CodeBlock mask(List<Integer> bits) {
    long mask = bits.stream().mapToLong(bit -> 1L << bit).reduce(0, (a, b) -> a | b);
    return CodeBlock.of("0b$LL", Long.toBinaryString(mask));
  }

  private static MethodSpec.Builder override(String name) {
    return MethodSpec.methodBuilder(name)
        .addAnnotation(Override.class)
        .addModifiers(Modifier.PROTECTED);
  }

  private static MethodSpec.Builder method(String name, CodeBlock body) {
    return MethodSpec.methodBuilder(name).addModifiers(Modifier.PRIVATE).addCode(body);
  }
}
