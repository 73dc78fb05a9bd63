package shop.parts;

import dev.weir.TakePort;
import dev.weir.WritePort;
import dev.weir.annotations.Component;
import dev.weir.annotations.Port;

@Component
public record Packer(String wrapping) {
  public void run(@Port("goods") TakePort<String> goods, @Port("parcels") WritePort<String> parcels)
      throws InterruptedException {
    goods.forEach(item -> parcels.write(wrapping.formatted(item)));
  }
}
