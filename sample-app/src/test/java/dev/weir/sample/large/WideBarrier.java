package dev.weir.sample.large;

import dev.weir.TakePort;
import dev.weir.WritePort;
import dev.weir.annotations.Connector;
import dev.weir.annotations.Size;
import dev.weir.annotations.Sync;
import dev.weir.annotations.SyncDrain;
import java.util.List;

@Connector(params = "n = 256")
@Sync(from = "in[i]", to = "out[i]", each = "i in 0..n-1")
@SyncDrain(
    value = {"in[i-1]", "in[i]"},
    each = "i in 1..n-1")
interface WideBarrier<T> {
  @Size("n")
  List<WritePort<T>> in();

  @Size("n")
  List<TakePort<T>> out();
}
