package shop.parts;

import dev.weir.TakePort;
import dev.weir.WritePort;
import dev.weir.annotations.Behavior;
import dev.weir.annotations.Connector;

@Connector
@Behavior("Toggle = in|left . in|right . Toggle")
public interface Toggle<T> {
  WritePort<T> in();

  TakePort<T> left();

  TakePort<T> right();
}
