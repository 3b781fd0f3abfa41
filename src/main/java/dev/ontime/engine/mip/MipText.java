package dev.ontime.engine.mip;

import java.util.ArrayList;
import java.util.List;

/** Writes a {@link LinearProgram} with every digit, in forms that CBC, GLPK and others read. */
final class MipText {
  /** A variable that is always 1. Neither form has a portable constant, or allows an empty sum. */
  private static final String ONE = "one";

  private static final int TERMS_PER_LINE = 4;

  private MipText() {}

  /** Returns the program in CPLEX's LP format. */
  static String lp(LinearProgram program) {
    StringBuilder text = new StringBuilder("Maximize\n on_time:");
    appendSum(
        text,
        program.variables.stream()
            .filter(variable -> variable.gain() != 0)
            .map(variable -> new LinearProgram.Term(variable, variable.gain()))
            .toList());
    text.append("\nSubject To\n constant: " + ONE + " = 1\n");
    for (LinearProgram.Row row : program.rows) {
      appendSum(text.append(' ').append(row.name()).append(':'), row.terms());
      text.append(
              switch (row.sense()) {
                case AT_MOST -> " <= ";
                case EQUAL -> " = ";
                case AT_LEAST -> " >= ";
              })
          .append(row.limit())
          .append('\n');
    }
    StringBuilder binaries = new StringBuilder();
    text.append("Bounds\n");
    for (LinearProgram.Variable variable : program.variables) {
      if (variable.binary()) {
        binaries.append(' ').append(variable.name()).append('\n');
      } else {
        text.append(' ')
            .append(variable.lower())
            .append(" <= ")
            .append(variable.name())
            .append(" <= ")
            .append(variable.upper())
            .append('\n');
      }
    }
    return text.append(binaries.isEmpty() ? "" : "Binaries\n")
        .append(binaries)
        .append("End\n")
        .toString();
  }

  private static void appendSum(StringBuilder text, List<LinearProgram.Term> terms) {
    if (terms.isEmpty()) {
      text.append(" 0 " + ONE);
    }
    for (int i = 0; i < terms.size(); i++) {
      long coefficient = terms.get(i).coefficient();
      text.append(i > 0 && i % TERMS_PER_LINE == 0 ? "\n " : "")
          .append(coefficient < 0 ? " - " : " + ")
          .append(Math.abs(coefficient))
          .append(' ')
          .append(terms.get(i).variable().name());
    }
  }

  /**
   * Returns the program in free MPS format. That has no portable way to maximise, so it minimises a
   * total less the objective.
   */
  static String mps(LinearProgram program, long total) {
    StringBuilder text = new StringBuilder("NAME ontime FREE\nROWS\n N late\n E constant\n");
    List<StringBuilder> columns = new ArrayList<>();
    for (LinearProgram.Variable variable : program.variables) {
      columns.add(appendEntry(new StringBuilder(), variable.name(), "late", -variable.gain()));
    }
    for (LinearProgram.Row row : program.rows) {
      text.append(
              switch (row.sense()) {
                case AT_MOST -> " L ";
                case EQUAL -> " E ";
                case AT_LEAST -> " G ";
              })
          .append(row.name())
          .append('\n');
      for (LinearProgram.Term term : row.terms()) {
        appendEntry(
            columns.get(term.variable().index()),
            term.variable().name(),
            row.name(),
            term.coefficient());
      }
    }
    appendEntry(appendEntry(text.append("COLUMNS\n"), ONE, "late", total), ONE, "constant", 1);
    columns.forEach(text::append);
    appendEntry(text.append("RHS\n"), "limit", "constant", 1);
    for (LinearProgram.Row row : program.rows) {
      appendEntry(text, "limit", row.name(), row.limit());
    }
    text.append("BOUNDS\n");
    for (LinearProgram.Variable variable : program.variables) {
      if (variable.binary()) {
        text.append(" BV bound ").append(variable.name()).append('\n');
      } else {
        appendEntry(text, "LO bound", variable.name(), variable.lower());
        appendEntry(text, "UP bound", variable.name(), variable.upper());
      }
    }
    return text.append("ENDATA\n").toString();
  }

  private static StringBuilder appendEntry(
      StringBuilder text, String first, String second, long value) {
    return text.append(' ')
        .append(first)
        .append(' ')
        .append(second)
        .append(' ')
        .append(value)
        .append('\n');
  }
}
