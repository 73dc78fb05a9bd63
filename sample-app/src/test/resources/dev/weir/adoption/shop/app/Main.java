package shop.app;

import java.util.List;
import shop.parts.Packer;

public final class Main {
  private Main() {}

  public static void main(String[] args) throws InterruptedException {
    try (WeirShop shop =
        WeirShop.builder().n(12).keep(order -> order > 0).packer(new Packer("<%s>")).build()) {
      shop.orders().writeAll(List.of(1, -2, 3, 4));
      shop.orders().close();
      System.out.println(shop.shipped().stream().toList());
    }
  }
}
