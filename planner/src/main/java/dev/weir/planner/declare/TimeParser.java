package dev.weir.planner.declare;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Parses a span of time: a number and a unit, or ISO 8601. */
final class TimeParser {
  private static final String NUMBER = "(\\d+(?:\\.\\d*)?|\\.\\d+)";
  private static final Pattern AMOUNT = Pattern.compile(NUMBER + " *(\\p{L}*)");
  private static final Pattern ISO =
      Pattern.compile(
          "p(?=.)(?:#w)?(?:#d)?(?:t(?=.)(?:#h)?(?:#m)?(?:#s)?)?"
              .replace("#", "(\\d+(?:[.,]\\d+)?)"));

  private static final List<TimeUnit> ISO_UNITS =
      List.of(TimeUnit.DAYS, TimeUnit.HOURS, TimeUnit.MINUTES, TimeUnit.SECONDS);
  private static final BigDecimal WEEK = BigDecimal.valueOf(TimeUnit.DAYS.toNanos(7));

  private static final Map<String, TimeUnit> UNITS =
      Map.of(
          "ns", TimeUnit.NANOSECONDS,
          "us", TimeUnit.MICROSECONDS,
          "ms", TimeUnit.MILLISECONDS,
          "s", TimeUnit.SECONDS,
          "m", TimeUnit.MINUTES,
          "h", TimeUnit.HOURS,
          "d", TimeUnit.DAYS);

  /** How people begin the names of the units. No key begins another. */
  private static final Map<String, String> MEANT =
      Map.ofEntries(
          Map.entry("nano", "ns"),
          Map.entry("nsec", "ns"),
          Map.entry("micro", "us"),
          Map.entry("usec", "us"),
          Map.entry("\u00b5", "us"),
          Map.entry("\u03bc", "us"),
          Map.entry("milli", "ms"),
          Map.entry("msec", "ms"),
          Map.entry("sec", "s"),
          Map.entry("min", "m"),
          Map.entry("hour", "h"),
          Map.entry("hr", "h"),
          Map.entry("day", "d"));

  private static final String ADVICE =
      "write a number and one of ns, us, ms, s, m, h and d, as in \"50ms\" or \"1.5s\", or ISO 8601,"
          + " as in \"PT2M\"";

  private TimeParser() {}

  /** Returns the nanoseconds, rounded up. A span too long for them counts as the longest. */
  static long parse(String text, Site site) {
    String plain = text.replaceAll("[\\s\\p{Z}]", " ").strip().toLowerCase(Locale.ROOT);
    BigDecimal nanos = nanos(plain);
    if (nanos == null) {
      throw new Mistake(site, "time", Names.quote(text) + " " + complaint(plain));
    }
    return nanos.min(BigDecimal.valueOf(Long.MAX_VALUE)).setScale(0, RoundingMode.UP).longValue();
  }

  private static @Nullable BigDecimal nanos(String text) {
    Matcher amount = AMOUNT.matcher(text);
    if (amount.matches()) {
      TimeUnit unit = UNITS.get(amount.group(2));
      return unit == null ? null : number(amount.group(1)).multiply(nanosIn(unit));
    }
    Matcher iso = ISO.matcher(text);
    if (!iso.matches()) {
      return null;
    }
    BigDecimal sum = number(iso.group(1)).multiply(WEEK);
    for (int i = 0; i < ISO_UNITS.size(); i++) {
      sum = sum.add(number(iso.group(i + 2)).multiply(nanosIn(ISO_UNITS.get(i))));
    }
    return sum;
  }

  private static BigDecimal number(@Nullable String digits) {
    return digits == null ? BigDecimal.ZERO : new BigDecimal(digits.replace(',', '.'));
  }

  private static BigDecimal nanosIn(TimeUnit unit) {
    return BigDecimal.valueOf(unit.toNanos(1));
  }

  private static String complaint(String text) {
    String unsigned = text.replaceAll("(^|(?<=[a-z]))- *", "");
    if (nanos(unsigned) != null) {
      String spelling = unsigned.startsWith("p") ? unsigned.toUpperCase(Locale.ROOT) : unsigned;
      return "is negative; write a time of at least zero, as in " + Names.quote(spelling);
    }
    Matcher amount = AMOUNT.matcher(text);
    if (!amount.matches()) {
      return "is no time; " + ADVICE;
    }
    String number = amount.group(1);
    if (amount.group(2).isEmpty()) {
      return "has no unit; add one of ns, us, ms, s, m, h and d, as in "
          + Names.quote(number + "ms");
    }
    for (Map.Entry<String, String> meant : MEANT.entrySet()) {
      if (amount.group(2).startsWith(meant.getKey())) {
        return "has an unknown unit; did you mean " + Names.quote(number + meant.getValue()) + "?";
      }
    }
    return "has an unknown unit; " + ADVICE;
  }
}
