package dev.ontime.engine.mip;

import java.util.ArrayList;
import java.util.List;

/**
 * A mixed-integer program to maximise, in whole numbers. Solvers hold such numbers as doubles and
 * print them with few digits, so the exact form is kept here.
 */
public final class LinearProgram {
  /** How a row's sum compares with its limit. */
  public enum Sense {
    AT_MOST,
    EQUAL,
    AT_LEAST
  }

  /** A variable. Its index is its place in {@link #variables}. */
  public record Variable(
      int index, String name, long lower, long upper, boolean binary, long gain) {}

  /** A variable times a coefficient. */
  public record Term(Variable variable, long coefficient) {}

  /** A constraint, which holds each variable at most once. */
  public record Row(String name, Sense sense, long limit, List<Term> terms) {
    Row add(Variable variable, long coefficient) {
      if (coefficient != 0) {
        terms.add(new Term(variable, coefficient));
      }
      return this;
    }
  }

  public final List<Variable> variables = new ArrayList<>();
  public final List<Row> rows = new ArrayList<>();

  /** Adds a variable that is 0 or 1, and adds its gain to the objective if it is 1. */
  Variable binary(String name, long gain) {
    return add(new Variable(variables.size(), name, 0, 1, true, gain));
  }

  Variable continuous(String name, long lower, long upper) {
    return add(new Variable(variables.size(), name, lower, upper, false, 0));
  }

  private Variable add(Variable variable) {
    variables.add(variable);
    return variable;
  }

  Row row(String name, Sense sense, long limit) {
    Row row = new Row(name, sense, limit, new ArrayList<>());
    rows.add(row);
    return row;
  }
}
