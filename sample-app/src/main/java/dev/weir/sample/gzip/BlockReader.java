package dev.weir.sample.gzip;

import dev.weir.TakePort;
import dev.weir.WritePort;
import dev.weir.annotations.Component;
import dev.weir.annotations.Port;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/** Cuts a stream into blocks. */
@Component
record BlockReader(InputStream in) {
  void run(@Port("spare") TakePort<Block> spare, @Port("read") WritePort<Block> read)
      throws IOException, InterruptedException {
    ByteBuffer history = ByteBuffer.allocate(Block.WINDOW).limit(0);
    int length;
    do {
      Block block = spare.tryTake();
      if (block == null) {
        block = new Block();
      }
      byte[] bytes = block.plain.array();
      length = in.readNBytes(bytes, 0, Block.SIZE);
      block.plain.clear().limit(length);
      block.history.clear().put(history).flip();
      history.clear().put(bytes, Block.SIZE - Block.WINDOW, Block.WINDOW).flip();
      if (length > 0) {
        read.write(block);
      }
    } while (length == Block.SIZE);
  }
}
