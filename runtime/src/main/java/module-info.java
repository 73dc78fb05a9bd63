/** Weir's runtime: ports and their lifecycle, the standard connectors, and the annotations. */
module dev.weir {
  requires transitive dev.weir.annotations;
  requires dev.weir.planner;
  requires static jdk.jfr;
  requires static org.jspecify;

  exports dev.weir;
  exports dev.weir.connectors;
  exports dev.weir.spi;
}
