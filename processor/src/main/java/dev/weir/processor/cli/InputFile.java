package dev.weir.processor.cli;

import dev.weir.processor.algebra.explore.Explorer;
import dev.weir.processor.algebra.lts.Aldebaran;
import dev.weir.processor.algebra.lts.Lts;
import dev.weir.processor.algebra.term.Parser;
import dev.weir.processor.algebra.term.Specification;
import dev.weir.processor.algebra.term.SpecificationException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** The text of a specification or of a transition system, and where it came from. */
record InputFile(Path path, String text) {
  private static final int MOST_MEGABYTES = 100;
  private static final Pattern ALDEBARAN_HEADER = Pattern.compile("\\s*+des\\s*+\\(");

  static InputFile read(Path path) {
    if (Files.isDirectory(path)) {
      throw new BadInputException(path, "this is a directory, not a file");
    }
    byte[] bytes;
    try (InputStream in = Files.newInputStream(path)) {
      bytes = in.readNBytes(MOST_MEGABYTES << 20);
      if (in.read() >= 0) {
        throw new BadInputException(path, "the file is larger than " + MOST_MEGABYTES + " MB");
      }
    } catch (NoSuchFileException e) {
      throw new BadInputException(path, "no such file");
    } catch (AccessDeniedException e) {
      throw new BadInputException(path, "no permission to read the file");
    } catch (IOException e) {
      throw new BadInputException(path, "cannot read the file: " + e.getMessage());
    }
    return new InputFile(path, TextDecoder.decode(bytes));
  }

  boolean isAldebaran() {
    return path.toString().toLowerCase(Locale.ROOT).endsWith(".aut")
        || ALDEBARAN_HEADER.matcher(text).lookingAt();
  }

  Lts lts() {
    return isAldebaran()
        ? blamingThis(() -> Aldebaran.parse(text))
        : withSpecification(Explorer::explore);
  }

  <T> T withSpecification(Function<Specification, T> job) {
    if (isAldebaran()) {
      throw new BadInputException(
          path, "this is a transition system, but a specification is needed");
    }
    return blamingThis(() -> job.apply(Parser.parse(text)));
  }

  private <T> T blamingThis(Supplier<T> job) {
    try {
      return job.get();
    } catch (SpecificationException e) {
      throw new BadInputException(path, e);
    }
  }
}
