package dev.weir.processor.emit.report;

import dev.weir.planner.graph.Graph;
import dev.weir.planner.plan.Plan;
import dev.weir.planner.plan.Planner;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import javax.annotation.processing.Filer;
import javax.lang.model.element.Element;
import javax.tools.StandardLocation;

/** Makes a connector's pictures, table and specifications. The entry to this package. */
public final class Reports {
  /** The processor's option that turns the reports on. */
  public static final String OPTION = "weir.reports";

  /** The smallest size at which a family has a first, a middle and a last member. */
  private static final int TELLING_SIZE = 3;

  private Reports() {}

  /** Ranks the sizes that a builder can pick, by their parameters. The least is reported. */
  public static long rank(Collection<Integer> values) {
    return values.stream().mapToLong(value -> Math.abs((long) value - TELLING_SIZE)).sum();
  }

  /**
   * Describes a graph as it was declared, with no fifos fused.
   *
   * @param size such as {@code n = 3}, or empty
   * @return the text of each file, by the end of its name
   */
  public static Map<String, String> of(Graph graph, String size) {
    String title = size.isEmpty() ? graph.name() : graph.name() + " (" + size + ")";
    Plan plan = Planner.planUnfused(graph, true);
    Drawing drawing = new Drawing(plan);
    Mcrl2Writer specification = new Mcrl2Writer(title, plan);
    Map<String, String> files = new LinkedHashMap<>();
    files.put(".dot", GraphvizWriter.write(title, drawing));
    files.put(".md", PageWriter.write(title, plan, drawing));
    files.put(".mcrl2", specification.whole());
    files.put("-split.mcrl2", specification.split());
    return files;
  }

  /**
   * Writes a graph's reports in UTF-8, beside the source of a generated class and with its name.
   */
  public static void write(Graph graph, String size, Filer filer, String className, Element origin)
      throws IOException {
    int dot = className.lastIndexOf('.');
    String folder = className.substring(0, Math.max(dot, 0));
    for (Map.Entry<String, String> file : of(graph, size).entrySet()) {
      String name = className.substring(dot + 1) + file.getKey();
      try (OutputStream out =
          filer
              .createResource(StandardLocation.SOURCE_OUTPUT, folder, name, origin)
              .openOutputStream()) {
        out.write(file.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
  }
}
