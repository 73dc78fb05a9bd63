package dev.weir.sample.large;

import dev.weir.TakePort;
import dev.weir.WritePort;
import dev.weir.annotations.Connector;
import dev.weir.annotations.Sync;

/** The baseline for compile times. */
@Connector
@Sync(from = "in", to = "out")
interface OneChannel<T> {
  WritePort<T> in();

  TakePort<T> out();
}
