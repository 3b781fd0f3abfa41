package dev.ontime.engine.ortools;

import com.google.ortools.sat.ConstraintProto;
import com.google.ortools.sat.CpModelProtoOrBuilder;
import com.google.ortools.sat.LinearExpressionProto;
import java.util.List;

/**
 * How large the numbers get in a CP-SAT model, read from the model itself so that none is missed.
 */
final class ModelMagnitude {
  private final CpModelProtoOrBuilder model;

  private ModelMagnitude(CpModelProtoOrBuilder model) {
    this.model = model;
  }

  /**
   * Returns the most that a variable, an interval's end, a resource's energy, a row or the
   * objective can reach.
   */
  static double of(CpModelProtoOrBuilder model) {
    return new ModelMagnitude(model).largest();
  }

  private double largest() {
    double largest =
        Math.abs(model.getObjective().getOffset())
            + sum(model.getObjective().getVarsList(), model.getObjective().getCoeffsList());
    for (int v = 0; v < model.getVariablesCount(); v++) {
      largest = Math.max(largest, variable(v));
    }
    double latestEnd = 0;
    double capacity = 0;
    for (ConstraintProto constraint : model.getConstraintsList()) {
      LinearExpressionProto end = constraint.getInterval().getEnd();
      latestEnd =
          Math.max(latestEnd, end.getOffset() + sum(end.getVarsList(), end.getCoeffsList()));
      capacity = Math.max(capacity, (double) constraint.getCumulative().getCapacity().getOffset());
      largest =
          Math.max(
              largest,
              sum(constraint.getLinear().getVarsList(), constraint.getLinear().getCoeffsList()));
    }
    return Math.max(largest, latestEnd * Math.max(1, capacity));
  }

  private double sum(List<Integer> variables, List<Long> coefficients) {
    double sum = 0;
    for (int i = 0; i < variables.size(); i++) {
      sum += Math.abs((double) coefficients.get(i)) * variable(variables.get(i));
    }
    return sum;
  }

  /** A negative reference stands for the negation of a variable. */
  private double variable(int reference) {
    List<Long> domain =
        model.getVariablesOrBuilder(Math.max(reference, ~reference)).getDomainList();
    return (double) Math.max(-domain.get(0), domain.get(domain.size() - 1));
  }
}
