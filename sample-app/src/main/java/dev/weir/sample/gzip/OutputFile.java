package dev.weir.sample.gzip;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/**
 * A file that appears whole or not at all. The bytes go to a draft beside it, which {@link #commit}
 * renames and {@link #close} deletes. A device or a pipe can't be replaced, and is written
 * directly.
 *
 * <p>A shutdown hook may close it at any moment, so the changes of state are synchronized.
 */
final class OutputFile extends OutputStream {
  private final Path path;
  private final boolean direct;
  private Path target;
  private @Nullable Path draft;
  private @Nullable FileChannel channel;
  private boolean closed;

  OutputFile(Path path) {
    this.path = path;
    target = path;
    direct = Files.exists(path) && !Files.isRegularFile(path);
  }

  boolean isDirect() {
    return direct;
  }

  /** Opens the file. Unless it exists, it gets the permissions of {@code model}. */
  void open(Path model) throws FileException {
    if (Files.isDirectory(path)) {
      throw new FileException("write", path, "Is a directory");
    }
    try {
      if (direct) {
        // Outside the lock, since opening a pipe waits for its reader.
        channel = FileChannel.open(path, StandardOpenOption.WRITE);
      } else {
        openDraft(model);
      }
    } catch (IOException e) {
      throw new FileException("write", path, e);
    }
  }

  private synchronized void openDraft(Path model) throws IOException {
    requireNotClosed();
    boolean exists = Files.exists(path);
    if (exists && !Files.isWritable(path)) {
      throw new AccessDeniedException(path.toString());
    }
    target = exists ? path.toRealPath() : path.toAbsolutePath();
    draft = Files.createTempFile(requireNonNull(target.getParent()), ".weir-", ".tmp");
    channel = FileChannel.open(draft, StandardOpenOption.WRITE);
    copyPermissions(exists ? target : model, draft);
  }

  private static void copyPermissions(Path from, Path to) {
    try {
      if (Files.isRegularFile(from)) {
        Files.setPosixFilePermissions(to, Files.getPosixFilePermissions(from));
      }
    } catch (UnsupportedOperationException | IOException e) {
      // Some file systems have no permissions. The draft is private, which is the safe side.
    }
  }

  @Override
  public void write(int value) throws FileException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws FileException {
    try {
      for (ByteBuffer rest = ByteBuffer.wrap(bytes, offset, length); rest.hasRemaining(); ) {
        requireNonNull(channel).write(rest);
      }
    } catch (IOException e) {
      throw new FileException("write", path, e);
    }
  }

  /** Reads back what was written, before the commit. */
  synchronized InputStream reread() throws IOException {
    requireNotClosed();
    return Files.newInputStream(requireNonNull(draft));
  }

  synchronized void commit() throws FileException {
    try {
      requireNotClosed();
      try (FileChannel written = requireNonNull(channel)) {
        if (draft != null && Files.exists(target)) {
          // The old content is about to go, so the new must be on the disk first.
          written.force(false);
        }
      }
      if (draft != null) {
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        draft = null;
      }
    } catch (IOException e) {
      throw new FileException("write", path, e);
    }
  }

  @Override
  public synchronized void close() throws IOException {
    closed = true;
    try {
      if (channel != null) {
        channel.close();
      }
    } finally {
      if (draft != null) {
        Files.deleteIfExists(draft);
        draft = null;
      }
    }
  }

  private void requireNotClosed() throws IOException {
    if (closed) {
      throw new IOException("Interrupted");
    }
  }
}
