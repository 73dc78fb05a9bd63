package dev.weir.adoption;

import static com.google.common.truth.Truth.assertWithMessage;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.text.TextContentRenderer;

/** A page of the manual. */
record Page(Path file, List<Node> nodes) {
  /**
   * A block of Java: one whole source file.
   *
   * @param shown the text block that follows it, at once or after one paragraph
   */
  record Example(String source, Optional<String> shown) {
    private static final Pattern TYPE =
        Pattern.compile("(?m)^(?:\\w+ )*(?:class|interface|record|enum|module) ([\\w.]+)");
    private static final Pattern PACKAGE = Pattern.compile("(?m)^package ([\\w.]+);");
    private static final Pattern PRINTS = Pattern.compile("// prints (.*)");

    /** The qualified name of its first type. */
    String name() {
      Matcher type = TYPE.matcher(source);
      assertWithMessage("declares a type:\n%s", source).that(type.find()).isTrue();
      Matcher header = PACKAGE.matcher(source);
      return (header.find() ? header.group(1) + "." : "") + type.group(1);
    }

    /** The same example after an edit, which must apply. */
    Example replace(String old, String replacement) {
      assertWithMessage("the source of %s", name()).that(source).contains(old);
      return new Example(source.replace(old, replacement), Optional.empty());
    }

    String fileName() {
      return name().replace('.', '/') + ".java";
    }

    boolean isProgram() {
      return source.contains("static void main(");
    }

    /** The processor's message, if the example is there to show one. */
    Optional<String> message() {
      return shown.filter(text -> text.contains("[weir:"));
    }

    /** What it prints, from the text block or else from its {@code // prints} comments. */
    Optional<String> output() {
      return shown.or(
          () ->
              PRINTS.matcher(source).results().map(m -> m.group(1) + "\n").reduce(String::concat));
    }
  }

  static List<Page> all() throws IOException {
    try (Stream<Path> docs = Files.list(Jars.ROOT.resolve("docs"))) {
      Stream<Path> pages = docs.filter(file -> file.toString().endsWith(".md")).sorted();
      return Stream.concat(Stream.of(Path.of("README.md")), pages).map(Page::read).toList();
    }
  }

  static Page read(Path name) {
    Path file = Jars.ROOT.resolve(name);
    List<Node> nodes = new ArrayList<>();
    try {
      collect(Parser.builder().build().parse(Files.readString(file)), nodes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new Page(file, nodes);
  }

  private static void collect(Node node, List<Node> nodes) {
    nodes.add(node);
    for (Node child = node.getFirstChild(); child != null; child = child.getNext()) {
      collect(child, nodes);
    }
  }

  /** Returns the first block in a language that holds some text. */
  String block(String language, String text) {
    return blocks(language)
        .map(FencedCodeBlock::getLiteral)
        .filter(block -> block.contains(text))
        .findFirst()
        .orElseThrow(() -> new AssertionError(file + " has no block with " + text));
  }

  List<Example> examples() {
    return blocks("java").map(block -> new Example(block.getLiteral(), textAfter(block))).toList();
  }

  List<String> links() {
    return Stream.concat(
            each(Link.class).map(Link::getDestination),
            each(Image.class).map(Image::getDestination))
        .toList();
  }

  /** The names by which links reach its headings. */
  List<String> anchors() {
    TextContentRenderer renderer = TextContentRenderer.builder().build();
    return each(Heading.class)
        .map(heading -> renderer.render(heading).strip().toLowerCase(Locale.ROOT))
        .map(title -> title.replaceAll("(?U)[^\\w -]", "").replace(' ', '-'))
        .toList();
  }

  private static Optional<String> textAfter(Node block) {
    Node next = block.getNext() instanceof Paragraph words ? words.getNext() : block.getNext();
    return next instanceof FencedCodeBlock text && text.getInfo().equals("text")
        ? Optional.of(text.getLiteral())
        : Optional.empty();
  }

  private Stream<FencedCodeBlock> blocks(String language) {
    return each(FencedCodeBlock.class).filter(block -> block.getInfo().equals(language));
  }

  private <T> Stream<T> each(Class<T> kind) {
    return nodes.stream().filter(kind::isInstance).map(kind::cast);
  }

  @Override
  public String toString() {
    return file.getFileName().toString();
  }
}
