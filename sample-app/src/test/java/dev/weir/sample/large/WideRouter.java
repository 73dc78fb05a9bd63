package dev.weir.sample.large;

import dev.weir.TakePort;
import dev.weir.WritePort;
import dev.weir.annotations.Connector;
import dev.weir.annotations.LossySync;
import dev.weir.annotations.Size;
import dev.weir.annotations.Sync;
import dev.weir.annotations.SyncDrain;
import java.util.List;

@Connector(params = "n = 64")
@LossySync(from = "in", to = "out[i]", each = "i in 0..n-1")
@Sync(from = "out[i]", to = "one", each = "i in 0..n-1")
@SyncDrain({"in", "one"})
interface WideRouter<T> {
  WritePort<T> in();

  @Size("n")
  List<TakePort<T>> out();
}
