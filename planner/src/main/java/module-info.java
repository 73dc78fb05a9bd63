/** Weir's planner, which javac and {@code build()} share. It has no API for users. */
@SuppressWarnings("module") // The runtime is compiled later.
module dev.weir.planner {
  requires static org.jspecify;

  exports dev.weir.planner.family to
      dev.weir;
  exports dev.weir.planner.table to
      dev.weir;
}
