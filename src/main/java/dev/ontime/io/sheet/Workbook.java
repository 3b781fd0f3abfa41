package dev.ontime.io.sheet;

import java.io.IOException;
import java.util.List;
import javax.xml.stream.XMLStreamException;

/** The sheets of a spreadsheet file. */
interface Workbook {
  /** A sheet's name, and whether its owner sees it. */
  record Tab(String name, boolean visible) {}

  List<Tab> tabs();

  /** Returns a sheet's rows that are not empty, up to a limit. */
  List<Row> rows(int tab, int limit) throws IOException, XMLStreamException;
}
