package dev.weir.processor.read;

/** An error in the user's declaration, thrown to give up on the piece that holds it. */
final class Mistake extends RuntimeException {
  private static final long serialVersionUID = 1;

  final transient Site site;
  final String tag;
  final String text;

  Mistake(Site site, String tag, String text) {
    super(text, null, false, false);
    this.site = site;
    this.tag = tag;
    this.text = text;
  }
}
