package dev.weir.differential;

/** The ways to compile a connector, which must all mean the same. */
enum Form {
  SPLIT_LISTED(true, Mode.LISTED),
  WHOLE_LISTED(false, Mode.LISTED),
  SPLIT_FACTORED(true, Mode.FACTORED),
  WHOLE_FACTORED(false, Mode.FACTORED),
  SPLIT_PLANNED(true, Mode.PLANNED),
  WHOLE_PLANNED(false, Mode.PLANNED);

  /** Each needs a run of javac of its own. */
  enum Mode {
    LISTED,
    FACTORED,
    /** The regions are left for {@code build()} to plan. */
    PLANNED
  }

  final boolean split;
  final Mode mode;

  Form(boolean split, Mode mode) {
    this.split = split;
    this.mode = mode;
  }
}
