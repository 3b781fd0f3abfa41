package dev.ontime.io.sheet;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.ontime.io.source.ReadSettings;
import dev.ontime.io.source.Source;
import dev.ontime.io.source.Words;
import dev.ontime.model.InvalidInputException;
import java.io.IOException;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/**
 * A file of rows: text, a workbook or a calendar. It keeps track of the sheets that have been read.
 */
public final class TableFile {
  /** One table's rows, with their text if they are split from that. */
  public record Grid(List<Row> rows, @Nullable DelimitedText text) {
    /** Returns whether semicolons separate the cells, which hints at decimal commas. */
    public boolean hasSemicolons() {
      return text != null && text.delimiter == ';';
    }
  }

  @FunctionalInterface
  private interface Attempt<T> {
    T get() throws IOException, XMLStreamException;
  }

  private final byte[] bytes;
  private final boolean calendar;
  private final @Nullable Workbook workbook;
  private final List<Workbook.Tab> tabs;
  private final BitSet read = new BitSet();

  /** Loads a file. */
  public TableFile(Source source) throws IOException {
    source.refuseOtherFormats();
    bytes = source.tableBytes();
    calendar = source.isCalendar();
    byte[] content = bytes;
    workbook = source.isWorkbook() ? unlessDamaged(() -> XlsxPackage.open(content)) : null;
    tabs = workbook == null ? List.of() : workbook.tabs();
  }

  private static <T> T unlessDamaged(Attempt<T> attempt) {
    try {
      return attempt.get();
    } catch (InvalidInputException e) {
      throw e;
    } catch (RuntimeException | IOException | XMLStreamException e) {
      throw new InvalidInputException(
          "this is not an xlsx workbook or an ods one, or it is damaged; save it again as .xlsx or"
              + " CSV",
          e);
    }
  }

  /** Returns whether it is a workbook with a sheet of this name, and another. */
  public boolean hasBesideOthers(String sheet) {
    return tabs.size() > 1 && tabs.stream().anyMatch(tab -> tab.name().equalsIgnoreCase(sheet));
  }

  /** Returns the visible sheets that have not been read. */
  public List<String> unreadSheets() {
    return IntStream.range(0, tabs.size())
        .filter(i -> !read.get(i) && tabs.get(i).visible())
        .mapToObj(i -> tabs.get(i).name())
        .toList();
  }

  /** Returns a sheet's first rows, without counting it as read. */
  public List<Row> peek(String sheet) {
    return rows(named(sheet), Row.HEADER_ROWS);
  }

  /**
   * Returns the rows of the chosen sheet, or of the visible one whose first rows score highest.
   * Text is split by the separator that ranks highest.
   */
  public Grid read(
      ReadSettings settings, ToIntFunction<List<Row>> score, Comparator<List<Row>> bySeparator) {
    if (workbook == null && settings.sheet != null && !settings.prefix.isEmpty()) {
      throw new InvalidInputException(
          "there is no sheet " + Words.quote(settings.sheet) + ", as this is no workbook");
    }
    if (calendar) {
      return new Grid(CalendarRows.read(bytes, settings), null);
    }
    if (workbook == null) {
      DelimitedText text = new DelimitedText(bytes, settings, bySeparator);
      return new Grid(text.rows(), text);
    }
    int tab = settings.sheet != null ? named(settings.sheet) : likeliest(score);
    if (tabs.size() > 1) {
      settings.notes.accept(
          "reading sheet "
              + Words.quote(tabs.get(tab).name())
              + " of "
              + names()
              + "; --sheet chooses another");
    }
    read.set(tab);
    return new Grid(rows(tab, Integer.MAX_VALUE), null);
  }

  private int likeliest(ToIntFunction<List<Row>> score) {
    int best = 0;
    int bestScore = -1;
    for (int tab = 0; tab < tabs.size(); tab++) {
      int own = tabs.get(tab).visible() ? 2 * score.applyAsInt(rows(tab, Row.HEADER_ROWS)) : -1;
      // Open periods look like bookings, so such a sheet holds the jobs only if no other can.
      own =
          read.get(tab) || tabs.get(tab).name().equalsIgnoreCase("Machines")
              ? Math.min(1, own)
              : own;
      if (own > bestScore) {
        best = tab;
        bestScore = own;
      }
    }
    return best;
  }

  private int named(String name) {
    return IntStream.concat(
            IntStream.range(0, tabs.size()).filter(i -> tabs.get(i).name().equalsIgnoreCase(name)),
            IntStream.range(0, tabs.size()).filter(i -> name.equals(Integer.toString(i + 1))))
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "there is no sheet " + Words.quote(name) + "; the sheets are " + names()));
  }

  private String names() {
    return tabs.stream().map(tab -> Words.quote(tab.name())).collect(joining(", "));
  }

  private List<Row> rows(int tab, int limit) {
    return unlessDamaged(() -> requireNonNull(workbook).rows(tab, limit));
  }
}
