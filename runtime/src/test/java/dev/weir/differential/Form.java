package dev.weir.differential;

/** The ways to compile a connector, which must all mean the same. */
enum Form {
  SPLIT_LISTED(true, false),
  WHOLE_LISTED(false, false),
  SPLIT_FACTORED(true, true),
  WHOLE_FACTORED(false, true);

  final boolean split;
  final boolean factored;

  Form(boolean split, boolean factored) {
    this.split = split;
    this.factored = factored;
  }
}
