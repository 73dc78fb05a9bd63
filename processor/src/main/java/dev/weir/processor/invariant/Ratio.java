package dev.weir.processor.invariant;

import java.math.BigInteger;

/** An exact fraction in lowest terms, with a positive denominator. */
record Ratio(BigInteger top, BigInteger bottom) implements Comparable<Ratio> {
  static final Ratio ZERO = of(0);
  static final Ratio ONE = of(1);

  static Ratio of(long whole) {
    return new Ratio(BigInteger.valueOf(whole), BigInteger.ONE);
  }

  private static Ratio reduced(BigInteger top, BigInteger bottom) {
    if (bottom.equals(BigInteger.ONE)) {
      return new Ratio(top, BigInteger.ONE);
    }
    BigInteger divisor = bottom.signum() < 0 ? top.gcd(bottom).negate() : top.gcd(bottom);
    return new Ratio(top.divide(divisor), bottom.divide(divisor));
  }

  Ratio plus(Ratio other) {
    return bottom.equals(other.bottom)
        ? reduced(top.add(other.top), bottom)
        : reduced(
            top.multiply(other.bottom).add(other.top.multiply(bottom)),
            bottom.multiply(other.bottom));
  }

  Ratio minus(Ratio other) {
    return plus(other.negate());
  }

  Ratio times(Ratio other) {
    return reduced(
        top.multiply(other.top), other.isWhole() ? bottom : bottom.multiply(other.bottom));
  }

  Ratio over(Ratio other) {
    return reduced(top.multiply(other.bottom), bottom.multiply(other.top));
  }

  Ratio negate() {
    return new Ratio(top.negate(), bottom);
  }

  Ratio magnitude() {
    return signum() < 0 ? negate() : this;
  }

  int signum() {
    return top.signum();
  }

  boolean isWhole() {
    return bottom.equals(BigInteger.ONE);
  }

  Ratio floor() {
    return new Ratio(top.subtract(top.mod(bottom)).divide(bottom), BigInteger.ONE);
  }

  Ratio ceiling() {
    return negate().floor().negate();
  }

  /** Returns the largest ratio of which both are whole multiples. */
  Ratio gcd(Ratio other) {
    return equals(ONE) && other.isWhole()
        ? ONE
        : reduced(
            top.multiply(other.bottom).gcd(other.top.multiply(bottom)),
            bottom.multiply(other.bottom));
  }

  @Override
  public int compareTo(Ratio other) {
    return bottom.equals(other.bottom) ? top.compareTo(other.top) : minus(other).signum();
  }
}
