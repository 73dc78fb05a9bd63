package dev.weir.sample.gzip;

import dev.weir.WritePort;
import dev.weir.annotations.Connector;
import dev.weir.annotations.Stage;
import java.io.IOException;

/**
 * The whole protocol of the parallel gzip. The first stage keeps the blocks in order and bounds how
 * many are in flight. Closing the port ends both stages.
 */
@Connector
interface Pipeline {
  WritePort<Block> plain();

  @Stage(from = "plain", to = "packed")
  static Block compress(Block block) {
    return block.deflate();
  }

  @Stage(from = "packed", capacity = 2)
  void write(Block block) throws IOException;
}
