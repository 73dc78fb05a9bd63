package dev.weir.sample.gzip;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.LongConsumer;

/** A file being read, which reports its progress and names itself when it fails. */
final class InputFile extends InputStream {
  private final Path path;
  private final FileChannel channel;
  private final LongConsumer progress;
  private long position;

  InputFile(Path path, LongConsumer progress) throws FileException {
    this.path = path;
    this.progress = progress;
    if (Files.isDirectory(path)) {
      throw new FileException("read", path, "Is a directory");
    }
    try {
      // A channel's read ends on an interrupt, so a failed run need not wait for a silent pipe.
      channel = FileChannel.open(path);
    } catch (IOException e) {
      throw new FileException("read", path, e);
    }
  }

  @Override
  public int read() throws FileException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws FileException {
    try {
      int count = channel.read(ByteBuffer.wrap(bytes, offset, length));
      position += Math.max(count, 0);
      progress.accept(position);
      return count;
    } catch (IOException e) {
      throw new FileException("read", path, e);
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
