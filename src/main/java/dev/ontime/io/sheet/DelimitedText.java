package dev.ontime.io.sheet;

import dev.ontime.io.source.ReadSettings;
import dev.ontime.model.InvalidInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** CSV and its relatives: finds the separator, and splits the rows. */
public final class DelimitedText {
  private static final String DELIMITERS = ",;\t|";
  private static final Pattern DECLARED = Pattern.compile("\"?sep=(.)\"?\\R");
  private static final Pattern SPACES = Pattern.compile("\\h+");

  private static final int KNOWN_CELLS = 1 << 14;

  /** The separator. A space stands for any run of spaces and tabs. */
  public final char delimiter;

  private final String text;

  /** Decodes the bytes, and takes the separator whose first rows rank highest. */
  public DelimitedText(byte[] bytes, ReadSettings settings, Comparator<List<Row>> ranking) {
    text = TextDecoder.decode(bytes, settings);
    Matcher declared = DECLARED.matcher(text);
    delimiter = declared.lookingAt() ? declared.group(1).charAt(0) : likeliest(ranking);
    if (delimiter == '"') {
      throw new InvalidInputException(
          "row 1 declares a quotation mark as the separator; delete that row");
    }
  }

  /**
   * Spaces stand inside many values, so they separate only where nothing else splits the rows
   * alike.
   */
  private char likeliest(Comparator<List<Row>> ranking) {
    Map.Entry<Character, List<Row>> best =
        DELIMITERS
            .chars()
            .filter(c -> c == ',' || text.indexOf(c) >= 0)
            .mapToObj(c -> Map.entry((char) c, split((char) c, true)))
            .max(Map.Entry.comparingByValue(ranking))
            .orElseThrow();
    List<Row> rows = best.getValue();
    long alike =
        rows.stream()
            .map(row -> row.cells().size())
            .filter(size -> size > 1)
            .collect(Collectors.groupingBy(size -> size, Collectors.counting()))
            .values()
            .stream()
            .max(Comparator.naturalOrder())
            .orElse(0L);
    return alike < Math.min(2, rows.size()) && ranking.compare(split(' ', true), rows) > 0
        ? ' '
        : best.getKey();
  }

  /** Throws if the text is not that of a table. */
  public void refuseBinary() {
    if (text.indexOf(0) >= 0) {
      throw new InvalidInputException("this is not JSON, CSV or xlsx: it holds binary data");
    }
  }

  /** Returns the rows that are not empty. */
  public List<Row> rows() {
    return split(delimiter, false);
  }

  private List<Row> split(char separator, boolean trial) {
    List<Row> rows = new ArrayList<>();
    long number = 0;
    if (separator == ' ') {
      for (Iterator<String> lines = text.lines().iterator();
          lines.hasNext() && !(trial && rows.size() == Row.HEADER_ROWS); ) {
        Row.add(
            rows,
            ++number,
            Arrays.asList(SPACES.split(lines.next().strip(), Row.MAX_COLUMNS)),
            Map.of(),
            false);
      }
      return rows;
    }
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(separator)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(true)
            .setTrailingData(true)
            .get();
    String[] known = new String[KNOWN_CELLS];
    try (CSVParser parser = CSVParser.parse(text, format)) {
      for (CSVRecord record : parser) {
        Row.add(rows, ++number, shared(record.values(), known), Map.of(), false);
        if (trial && rows.size() == Row.HEADER_ROWS) {
          break;
        }
      }
    } catch (IOException | UncheckedIOException e) {
      if (!trial) {
        throw new InvalidInputException(
            "row " + (number + 1) + " opens a quotation mark that is never closed; remove it", e);
      }
    }
    return rows;
  }

  /** Lets equal cells share their text, which is most of a large table's memory. */
  private static List<String> shared(String[] cells, @Nullable String[] known) {
    for (int c = 0; c < cells.length; c++) {
      int slot = cells[c].hashCode() & (known.length - 1);
      String seen = known[slot];
      if (seen != null && seen.equals(cells[c])) {
        cells[c] = seen;
      } else {
        known[slot] = cells[c];
      }
    }
    return Arrays.asList(cells);
  }

  /**
   * Returns the column in which stray quotation marks have folded whole rows into this one, or -1.
   * Each of its lines then has a full row's separators.
   */
  public int foldedColumn(Row row) {
    for (int c = 0; c < row.cells().size(); c++) {
      if (row.cell(c).indexOf('\n') >= 0) {
        String separator = String.valueOf(delimiter);
        boolean folded =
            row.cells().size() > 1
                && String.join(separator, row.untrimmed())
                    .lines()
                    .filter(line -> !line.isEmpty())
                    .allMatch(
                        line ->
                            line.chars().filter(each -> each == delimiter).count()
                                == row.cells().size() - 1);
        return folded ? c : -1;
      }
    }
    return -1;
  }
}
