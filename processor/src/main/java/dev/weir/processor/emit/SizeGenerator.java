package dev.weir.processor.emit;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.TypeSpec;
import dev.weir.processor.read.api.Api;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;

/**
 * Writes a class for each compiled size, one for all others, and the expression that picks among
 * them. So only the one that is picked is loaded.
 */
final class SizeGenerator {
  private final Api api;
  private final GeneratedNames names;
  private final Layouts layouts;
  private final @Nullable ClassName family;
  private final List<TypeSpec> classes = new ArrayList<>();

  /** Gives the blueprint. It needs a variable {@code settings} if {@link #needsSettings}. */
  final CodeBlock choice;

  SizeGenerator(Api api, GeneratedNames names, Layouts layouts) {
    this.api = api;
    this.names = names;
    this.layouts = layouts;
    family = layouts.declaration().isEmpty() ? null : names.layout("AtRunTime");
    choice = layouts.planned() ? planned() : choose(0, List.copyOf(layouts.plans().keySet()));
    if (family != null) {
      classes.add(familyClass(family));
    }
  }

  boolean needsSettings() {
    return family != null || !api.parameters().isEmpty();
  }

  List<TypeSpec> classes() {
    return classes;
  }

  /** Picks among sizes that agree in the parameters before this one. */
  private CodeBlock choose(int parameter, List<List<Integer>> sizes) {
    if (parameter == api.parameters().size()) {
      List<Integer> size = sizes.get(0);
      String suffix = size.stream().map(String::valueOf).collect(Collectors.joining("_"));
      ClassName layout = names.layout(suffix.replace("-", "Minus"));
      classes.add(
          LayoutGenerator.generate(layout, Objects.requireNonNull(layouts.plans().get(size))));
      return CodeBlock.of("$T.BLUEPRINT", layout);
    }
    Api.Parameter picked = api.parameters().get(parameter);
    NavigableMap<Integer, List<List<Integer>>> byValue = new TreeMap<>();
    sizes.forEach(
        size ->
            byValue.computeIfAbsent(size.get(parameter), unused -> new ArrayList<>()).add(size));
    CodeBlock.Builder code =
        CodeBlock.builder().add("switch (settings.size($S)) {\n$>", picked.name());
    byValue.forEach(
        (value, alike) ->
            code.add(
                "$L -> $L;\n",
                value == picked.max() ? "default" : "case " + value,
                choose(parameter + 1, alike)));
    if (byValue.lastKey() != picked.max()) {
      code.add("default -> $L;\n", planned());
    }
    return code.add("$<}").build();
  }

  private CodeBlock planned() {
    return CodeBlock.of("$T.FAMILY.blueprint(settings)", Objects.requireNonNull(family));
  }

  private TypeSpec familyClass(ClassName name) {
    CodeBlock text = CodeBlock.join(LayoutGenerator.textBlocks(layouts.declaration()), ",\n");
    return TypeSpec.classBuilder(name)
        .addModifiers(Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
        .addJavadoc("The declaration, from which the sizes that are not compiled are planned.\n")
        .addField(
            FieldSpec.builder(RuntimeTypes.FAMILY, "FAMILY", Modifier.STATIC, Modifier.FINAL)
                .initializer(
                    "$T.$L($>$>\n$L)$<$<",
                    RuntimeTypes.FAMILY,
                    layouts.listSteps() ? "of" : "factored",
                    text)
                .build())
        .build();
  }
}
