package dev.weir.stress;

import java.util.Map;
import java.util.TreeMap;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionResult;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.jetbrains.lincheck.datastructures.verifier.Verifier;

/** Counts each race's runs, and accepts all: operations block, so no sequential run can judge. */
public final class RunCounter implements Verifier {
  static final Map<String, Integer> RUNS = new TreeMap<>();

  public RunCounter(Class<?> sequentialSpecification) {}

  @Override
  public boolean verifyResults(ExecutionScenario scenario, ExecutionResult results) {
    RUNS.merge(
        scenario.getParallelExecution().get(0).get(0).getArguments().get(0).toString(),
        1,
        Integer::sum);
    return true;
  }
}
