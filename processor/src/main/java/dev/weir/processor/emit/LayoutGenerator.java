package dev.weir.processor.emit;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import dev.weir.planner.plan.Plan;
import dev.weir.planner.plan.Region;
import dev.weir.planner.plan.Tabulator;
import dev.weir.planner.table.Shape;
import dev.weir.planner.table.Table;
import dev.weir.planner.table.TableWriter;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.Modifier;

/** Generates the class that holds one size of a connector: its table and its regions' code. */
final class LayoutGenerator {
  private static final int REGIONS_IN_JAVADOC = 32;

  /** A class file's strings hold 65,535 bytes, and a character may take three. */
  private static final int CHARACTERS_PER_STRING = 20_000;

  private static final int LINE_WIDTH = 88;

  private LayoutGenerator() {}

  /** Generates a private nested class with a constant {@code BLUEPRINT}. */
  static TypeSpec generate(ClassName name, Plan plan) {
    // Regions that differ only in their names share a class, which is named after the first.
    Map<Object, List<Region>> alike = new LinkedHashMap<>();
    for (Region region : plan.regions()) {
      if (region.steps() != null && !region.isDirect()) {
        alike.computeIfAbsent(RegionGenerator.likeness(region), k -> new ArrayList<>()).add(region);
      }
    }
    IdentityHashMap<Region, Integer> classNumbers = new IdentityHashMap<>();
    List<TypeSpec> classes = new ArrayList<>();
    for (List<Region> regions : alike.values()) {
      regions.forEach(region -> classNumbers.put(region, classes.size()));
      classes.add(new RegionGenerator(regions.get(0)).generate(classes.size(), regions.size() - 1));
    }
    Table table =
        Tabulator.tabulate(plan, region -> classNumbers.getOrDefault(region, Shape.NO_CODE));
    List<CodeBlock> arguments = new ArrayList<>();
    TypeSpec.Builder layout =
        TypeSpec.classBuilder(name)
            .addModifiers(Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
            .addJavadoc("The regions, and the ports and buffers that they have.\n")
            .addTypes(classes);
    if (!classes.isEmpty()) {
      arguments.add(CodeBlock.of("$T::newRegion", name));
      layout.addMethod(factory(name, classes));
    }
    arguments.addAll(textBlocks(TableWriter.write(table)));
    return layout
        .addField(
            FieldSpec.builder(RuntimeTypes.BLUEPRINT, "BLUEPRINT", Modifier.STATIC, Modifier.FINAL)
                .initializer(
                    "$T.of($>$>\n$L)$<$<", RuntimeTypes.BLUEPRINT, CodeBlock.join(arguments, ",\n"))
                .build())
        .build();
  }

  private static MethodSpec factory(ClassName layout, List<TypeSpec> classes) {
    CodeBlock.Builder body = CodeBlock.builder().add("return switch (number) {\n").indent();
    for (int i = 0; i < classes.size(); i++) {
      // Other sizes may have a class of the same name, so say whose this is.
      body.add("case $L -> new $L.$L();\n", i, layout.simpleName(), classes.get(i).name());
    }
    body.add("default -> throw new $T(number);\n", IndexOutOfBoundsException.class);
    return MethodSpec.methodBuilder("newRegion")
        .addModifiers(Modifier.PRIVATE, Modifier.STATIC)
        .returns(RuntimeTypes.LISTED_REGION)
        .addParameter(int.class, "number")
        .addCode(body.unindent().add("};\n").build())
        .build();
  }

  static List<CodeBlock> textBlocks(List<String> lines) {
    List<StringBuilder> blocks = new ArrayList<>(List.of(new StringBuilder()));
    for (String line : lines) {
      for (String piece : wrap(line)) {
        if (blocks.get(blocks.size() - 1).length() + piece.length() > CHARACTERS_PER_STRING) {
          blocks.add(new StringBuilder());
        }
        blocks.get(blocks.size() - 1).append(piece).append('\n');
      }
    }
    return blocks.stream()
        .map(block -> CodeBlock.of("\"\"\"\n$L\"\"\"", block.toString()))
        .toList();
  }

  /** Breaks a long line after spaces or commas, with escapes that make javac join it again. */
  private static List<String> wrap(String line) {
    List<String> pieces = new ArrayList<>();
    int start = 0;
    for (int i = 0; i < line.length() - 1; i++) {
      if (i - start >= LINE_WIDTH && (line.charAt(i) == ' ' || line.charAt(i) == ',')) {
        pieces.add(line.substring(start, i + 1) + "\\");
        start = i + 1;
      }
    }
    pieces.add(line.substring(start));
    return pieces;
  }

  /** Lists the regions for the Javadoc of the generated class. */
  static CodeBlock regionsJavadoc(Plan plan) {
    CodeBlock.Builder text = CodeBlock.builder().add("<ul>\n");
    for (Region region : plan.regions().stream().limit(REGIONS_IN_JAVADOC).toList()) {
      text.add("  <li>$L\n", RegionGenerator.describe(region.nodes()));
    }
    if (plan.regions().size() > REGIONS_IN_JAVADOC) {
      text.add("  <li>and $L more\n", plan.regions().size() - REGIONS_IN_JAVADOC);
    }
    return text.add("</ul>\n").build();
  }
}
