package dev.weir.sample.gzip;

import dev.weir.annotations.Connector;
import dev.weir.annotations.Fifo;
import dev.weir.annotations.Use;
import dev.weir.connectors.RoundRobinGather;
import dev.weir.connectors.RoundRobinScatter;

/**
 * The whole protocol of the parallel gzip. Blocks are dealt to {@code n} lanes in turn and gathered
 * in the same turn, which restores their order. The lanes' fifos bound the blocks in flight. When
 * the reader returns, the end of the stream flows down the lanes and ends the other components.
 */
@Connector(params = "n in 1.." + Pipeline.MAX_LANES)
@Use(value = BlockReader.class, as = "reader")
@Use(
    value = RoundRobinScatter.class,
    params = "n = n",
    bind = {"in = read", "out = dealt"})
@Fifo(from = "dealt[i]", to = "plain[i]", name = "plain", each = "i in 0..n-1")
@Use(
    value = Compressor.class,
    bind = {"in = plain[i]", "out = packed[i]"},
    each = "i in 0..n-1")
@Fifo(from = "packed[i]", to = "done[i]", name = "packed", each = "i in 0..n-1")
@Use(
    value = RoundRobinGather.class,
    params = "n = n",
    bind = {"in = done", "out = ordered"})
@Use(value = BlockWriter.class, as = "writer")
// Written blocks go back to be filled again. This has room for all, so it holds nobody up.
@Fifo(from = "written", to = "spare", capacity = 1024)
interface Pipeline {
  int MAX_LANES = 32;
}
