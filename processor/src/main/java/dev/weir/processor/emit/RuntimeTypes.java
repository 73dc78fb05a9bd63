package dev.weir.processor.emit;

import com.palantir.javapoet.ClassName;

/** The runtime's types that generated code names. The processor can't depend on the runtime. */
final class RuntimeTypes {
  static final ClassName COORDINATOR = ClassName.get("dev.weir", "Coordinator");
  static final ClassName MANUAL_CLOCK = ClassName.get("dev.weir", "ManualClock");
  static final ClassName TOKEN = ClassName.get("dev.weir", "Token");
  static final ClassName BLUEPRINT = ClassName.get("dev.weir.spi", "Blueprint");
  static final ClassName ENGINE = ClassName.get("dev.weir.spi", "Engine");
  static final ClassName FAMILY = ClassName.get("dev.weir.spi", "Family");
  static final ClassName INVOCATION = ClassName.get("dev.weir.spi", "Invocation");
  static final ClassName LISTED_REGION = ClassName.get("dev.weir.spi", "GeneratedRegion");
  static final ClassName SCOPE = ClassName.get("dev.weir.spi", "Scope");
  static final ClassName SETTINGS = ClassName.get("dev.weir.spi", "Settings");
  static final ClassName VERSION = ClassName.get("dev.weir.spi", "Version");

  private RuntimeTypes() {}
}
