package dev.ontime.io.table;

import dev.ontime.io.source.Words;
import dev.ontime.model.InvalidInputException;
import dev.ontime.model.Rational;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Exact arithmetic over a table's columns and numbers, as a flag states it. Cells are only ever
 * numbers to it.
 */
final class Formula {
  private static final int MAX_LENGTH = 500;
  private static final Pattern NUMBER = Pattern.compile("\\d+(\\.\\d+)?|\\.\\d+");
  private static final String ENDS = "+-*/)";

  /** A part of a formula. It has no value if a cell that it needs is empty. */
  @FunctionalInterface
  private interface Term {
    Optional<Rational> of(IntFunction<Optional<Rational>> cells);
  }

  /** A column by itself. */
  private record Cell(int column) implements Term {
    @Override
    public Optional<Rational> of(IntFunction<Optional<Rational>> cells) {
      return cells.apply(column);
    }
  }

  private final String text;
  private final ToIntFunction<String> find;
  private final Function<String, InvalidInputException> unknown;
  private final Set<Integer> columns = new LinkedHashSet<>();
  private final Term whole;
  private boolean hasNumbers;
  private int at;

  /** Parses a formula, given each header's column or -1, and the error for a name that is none. */
  Formula(
      String text, ToIntFunction<String> find, Function<String, InvalidInputException> unknown) {
    this.text = text;
    this.find = find;
    this.unknown = unknown;
    if (text.length() > MAX_LENGTH) {
      throw fault("is longer than the limit of " + MAX_LENGTH + " characters");
    }
    whole = sum();
    if (at < text.length()) {
      throw fault("has a stray " + Words.quote(text.substring(at)));
    }
    if (columns.isEmpty()) {
      throw unknown.apply(text);
    }
  }

  private InvalidInputException fault(String what) {
    return new InvalidInputException("--column: " + Words.quote(text) + " " + what);
  }

  private boolean takes(char sign) {
    while (at < text.length() && text.charAt(at) == ' ') {
      at++;
    }
    boolean found = at < text.length() && text.charAt(at) == sign;
    at += found ? 1 : 0;
    return found;
  }

  private Term sum() {
    Term sum = product();
    for (boolean plus = takes('+'); plus || takes('-'); plus = takes('+')) {
      Term next = product();
      sum = combine(orZero(sum), orZero(next), plus ? Rational::plus : Rational::minus);
    }
    return sum;
  }

  /** An empty cell that is only added, such as a time to set up, counts as 0. */
  private static Term orZero(Term term) {
    return term instanceof Cell
        ? cells -> term.of(cells).or(() -> Optional.of(Rational.ZERO))
        : term;
  }

  private Term product() {
    Term product = operand();
    for (boolean times = takes('*'); times || takes('/'); times = takes('*')) {
      product = combine(product, operand(), times ? Rational::times : Formula::divide);
    }
    return product;
  }

  private static Rational divide(Rational amount, Rational by) {
    if (by.signum() == 0) {
      throw new InvalidInputException(amount + " is divided by 0");
    }
    return amount.dividedBy(by);
  }

  private static Term combine(Term left, Term right, BinaryOperator<Rational> operation) {
    return cells ->
        left.of(cells).flatMap(one -> right.of(cells).map(other -> operation.apply(one, other)));
  }

  /** The longest header wins, so one may hold signs and brackets. */
  private Term operand() {
    for (int end = text.length(); end > at; end--) {
      int column =
          end == text.length() || ENDS.indexOf(text.charAt(end)) >= 0
              ? find.applyAsInt(text.substring(at, end).strip())
              : -1;
      if (column >= 0) {
        at = end;
        columns.add(column);
        return new Cell(column);
      }
    }
    if (takes('(')) {
      Term inner = sum();
      if (!takes(')')) {
        throw fault("lacks a closing bracket");
      }
      return inner;
    }
    String word = text.substring(at).split("[-+*/]|(?<!\\([^()]{0,99})\\)", -1)[0];
    if (word.isBlank()) {
      throw fault(
          "lacks a column or a number "
              + (at == text.length() ? "at its end" : "before " + Words.quote(text.substring(at))));
    }
    Matcher number = NUMBER.matcher(text).region(at, text.length());
    if (!number.lookingAt() || !text.substring(number.end()).matches(" *([-+*/)].*)?")) {
      throw unknown.apply(word.strip());
    }
    at = number.end();
    hasNumbers = true;
    Optional<Rational> value = Optional.of(Rational.parse(number.group()));
    return cells -> value;
  }

  /** Returns the columns that it reads. */
  List<Integer> columns() {
    return List.copyOf(columns);
  }

  /** Returns whether it holds numbers, which may convert units. */
  boolean hasNumbers() {
    return hasNumbers;
  }

  /** Returns its value for a row, or empty if a cell that it needs is. */
  Optional<Rational> of(IntFunction<Optional<Rational>> cells) {
    return whole.of(cells);
  }

  @Override
  public String toString() {
    return text;
  }
}
