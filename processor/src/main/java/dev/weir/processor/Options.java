package dev.weir.processor;

import dev.weir.processor.check.Checker;
import dev.weir.processor.emit.report.Reports;
import java.util.Map;
import java.util.Set;
import javax.annotation.processing.ProcessingEnvironment;
import javax.tools.Diagnostic;

/** What the user has set with {@code -A}. A bad value is an error, and the default stands in. */
record Options(boolean reports, int checkLimit, boolean listSteps, boolean planned) {
  /** Makes every region use the factored form, so that tests can compare the two. */
  private static final String FACTORED = "weir.internal.factored";

  /** Leaves every size to be planned at run time, so that tests can compare that too. */
  private static final String PLANNED = "weir.internal.planned";

  static final Set<String> NAMES = Set.of(FACTORED, PLANNED, Checker.LIMIT_OPTION, Reports.OPTION);

  static Options read(ProcessingEnvironment environment) {
    Map<String, String> given = environment.getOptions();
    // An option with no value is null.
    String reports = given.getOrDefault(Reports.OPTION, "false");
    boolean wanted = reports == null || reports.equalsIgnoreCase("true");
    if (!wanted && !"false".equalsIgnoreCase(reports)) {
      refuse(environment, Reports.OPTION, "true or false");
    }
    int limit = Checker.DEFAULT_LIMIT;
    if (given.containsKey(Checker.LIMIT_OPTION)) {
      String text = given.get(Checker.LIMIT_OPTION);
      long value = text != null && text.matches("[0-9]{1,10}") ? Long.parseLong(text) : 0;
      if (value < 1 || value > Integer.MAX_VALUE) {
        refuse(environment, Checker.LIMIT_OPTION, "a number in 1.." + Integer.MAX_VALUE);
      } else {
        limit = (int) value;
      }
    }
    return new Options(
        wanted,
        limit,
        !Boolean.parseBoolean(given.get(FACTORED)),
        Boolean.parseBoolean(given.get(PLANNED)));
  }

  private static void refuse(ProcessingEnvironment environment, String option, String expected) {
    String value = environment.getOptions().get(option);
    environment
        .getMessager()
        .printMessage(
            Diagnostic.Kind.ERROR,
            "[weir:option] -A%s is \"%s\"; set it to %s"
                .formatted(option, value == null ? "" : value, expected));
  }
}
