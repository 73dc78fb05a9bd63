package dev.weir.adoption;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/** A user's program that has most of Weir's features. Its sources are resources of this package. */
final class Shop {
  static final List<String> PARTS =
      List.of("shop/parts/Stage.java", "shop/parts/Packer.java", "shop/parts/Toggle.java");
  static final List<String> APP = List.of("shop/app/Shop.java", "shop/app/Main.java");
  static final List<List<String>> SOURCES = List.of(PARTS, APP);
  static final String MAIN = "shop.app.Main";
  static final String OUTPUT = "[<#1>, <#3>, <#4>]\n";

  private Shop() {}

  static void copyTo(Project project) throws IOException {
    for (String name : SOURCES.stream().flatMap(List::stream).toList()) {
      try (InputStream source = Shop.class.getResourceAsStream(name)) {
        project.write(name, new String(source.readAllBytes(), UTF_8));
      }
    }
  }
}
