/** The annotations that declare Weir's connectors and components. */
module dev.weir.annotations {
  exports dev.weir.annotations;
}
