package dev.ontime.cli.flags;

import dev.ontime.io.ReadOptions;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say what a table's rows and columns mean. */
final class TableFlags {
  @Option(
      names = "--column",
      paramLabel = "FIELD=HEADER",
      description =
          "Read a field from this column. Date+Time joins columns, and FIELD= reads none.")
  private Map<String, String> columns = new LinkedHashMap<>();

  @Option(
      names = "--header",
      split = ",",
      paramLabel = "NAME",
      description = "The header of a file that has none, such as duration,release,due,weight.")
  private List<String> header = new ArrayList<>();

  @Option(
      names = "--weights",
      split = ",",
      paramLabel = "WORD=N",
      description = "Weights for words, such as High=3,Medium=2,Low=1.")
  private Map<String, String> weights = new LinkedHashMap<>();

  @Option(
      names = "--alternatives",
      description = "Rows with the same id are the windows of one job.")
  private boolean alternatives;

  @Option(
      names = "--day-numbers",
      description = "Times such as 45810.5 are a spreadsheet's day numbers.")
  private boolean dayNumbers;

  @Option(
      names = "--due-end-of-day",
      description = "A due time of 00:00 means the end of that day.")
  private boolean dueEndOfDay;

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "The workbook's sheet, by name or number.")
  private @Nullable String sheet;

  @Option(names = "--skip-hidden", description = "Skip a workbook's hidden and filtered-out rows.")
  private boolean skipHidden;

  @Option(
      names = "--keep-columns",
      split = ",",
      paramLabel = "all|HEADER",
      description = "Carry other columns into CSV and xlsx results, as text.")
  private List<String> kept = new ArrayList<>();

  ReadOptions options() {
    ReadOptions options =
        ReadOptions.defaults()
            .withHeader(header)
            .withAlternatives(alternatives)
            .withDayNumbers(dayNumbers)
            .withDueAtEndOfDay(dueEndOfDay)
            .withHiddenRowsSkipped(skipHidden)
            .withKeptColumns(kept);
    for (Map.Entry<String, String> column : columns.entrySet()) {
      options = options.withColumn(column.getKey(), column.getValue());
    }
    for (Map.Entry<String, String> word : weights.entrySet()) {
      options =
          options.withWeight(
              word.getKey(), Values.number("--weights " + word.getKey(), word.getValue()));
    }
    return sheet == null ? options : options.withSheet(sheet);
  }
}
