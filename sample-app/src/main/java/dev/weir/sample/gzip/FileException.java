package dev.weir.sample.gzip;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** A failure whose message names the file and the cause, in a line for the user. */
final class FileException extends IOException {
  private static final long serialVersionUID = 1;

  FileException(String verb, Path file, String reason) {
    super("cannot " + verb + " " + file + ": " + reason);
  }

  FileException(String verb, Path file, IOException cause) {
    this(verb, file, reason(cause));
    initCause(cause);
  }

  private static String reason(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "No such file or directory";
    }
    if (e instanceof AccessDeniedException) {
      return "Permission denied";
    }
    String reason = e instanceof FileSystemException named ? named.getReason() : e.getMessage();
    return reason != null ? reason : e.getClass().getSimpleName();
  }
}
