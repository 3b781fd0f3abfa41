package dev.ontime.io.table;

import dev.ontime.io.sheet.Row;
import dev.ontime.io.source.ReadSettings;
import dev.ontime.io.source.Words;
import dev.ontime.text.Phrases;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Reads a workbook's sheet of holidays: a date a row, or a first and a last date, and perhaps a
 * machine or group.
 */
final class HolidayTable {
  private HolidayTable() {}

  /** Returns the settings with the holidays of the problem's own sheet, if it has one. */
  static ReadSettings addTo(ReadSettings settings, SideTables tables) {
    SideTables.Side side = tables.sheet("Holidays").orElse(null);
    if (side == null) {
      return settings;
    }
    List<ReadSettings.Stretch> holidays = new ArrayList<>();
    int machines = -1;
    for (Row row :
        side.read(
                () ->
                    side.file()
                        .read(side.settings(), rows -> 0, Comparator.comparingInt(List::size)))
            .rows()) {
      List<String> dates =
          row.cells().stream()
              .filter(cell -> ColumnSample.kindOf(cell).hasDate())
              .map(cell -> cell.replaceFirst("[T ]00:00(:00)?$", ""))
              .toList();
      String place = side.name() + ", row " + row.number();
      if (dates.isEmpty()
          && holidays.isEmpty()
          && row.cells().stream().noneMatch(cell -> cell.matches("\\d.*"))) {
        machines =
            IntStream.range(0, row.cells().size())
                .filter(c -> Words.key(row.cell(c)).matches("machines?(id|group)?|group"))
                .findFirst()
                .orElse(-1);
      } else if (dates.isEmpty() || dates.size() > 2) {
        settings.warn(
            place
                + " is ignored, as "
                + Words.quote(String.join(" ", row.cells()).strip())
                + " is not one date, or a first and a last");
      } else if (!(settings.skipHidden && row.hidden())) {
        holidays.add(
            new ReadSettings.Stretch(
                MachineNames.allowsAny(row.cell(machines)) ? null : row.cell(machines),
                dates.get(0),
                dates.get(dates.size() - 1),
                place));
      }
    }
    String days =
        Phrases.some(
            holidays.stream()
                .map(day -> day.from() + (day.to().equals(day.from()) ? "" : " to " + day.to()))
                .toList(),
            10);
    if (!holidays.isEmpty()) {
      side.settings().notes.accept("machines are closed on " + days);
      settings.findings.sources.put("holidays", side.name() + ": " + days);
    }
    return settings.with(copy -> copy.holidays = holidays);
  }
}
