package dev.ontime.io.sheet;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ontime.io.source.Source;
import dev.ontime.model.InvalidInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/**
 * An xlsx file, with what all its sheets share: their names, the strings and the number formats.
 * The format is read directly: fastexcel and Apache POI both fail on strict files, and give a
 * formula with no saved value as an empty cell.
 */
final class XlsxPackage implements Workbook {
  private static final long MAX_UNPACKED_BYTES = 1L << 29;

  private record Relation(String type, String part) {}

  private final List<Tab> tabs = new ArrayList<>();
  private final List<String> tabParts = new ArrayList<>();
  final List<String> strings = new ArrayList<>();
  final List<CellFormat> formats = new ArrayList<>();
  boolean from1904;

  /** Whether the writer asked for all formulas to be worked out on opening. */
  boolean awaitsCalculation;

  private final ZipFile zip;
  private final Map<String, Relation> relations;
  private final Map<String, ZipArchiveEntry> parts = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  private XlsxPackage(ZipFile zip) throws IOException, XMLStreamException {
    this.zip = zip;
    for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
      parts.put(entry.getName().replace('\\', '/').replaceFirst("^/", ""), entry);
    }
    refuseOtherFormats();
    String main =
        relationsOf("").values().stream()
            .filter(each -> each.type().endsWith("/officeDocument"))
            .map(Relation::part)
            .findFirst()
            .orElse("xl/workbook.xml");
    relations = relationsOf(main);
    readTabs(main);
    readStrings(partFor("sharedStrings"));
    readFormats(partFor("styles"));
  }

  /**
   * Opens a zip file as whichever kind of workbook it is. It lies in memory, so nothing needs
   * closing.
   */
  static Workbook open(byte[] bytes) throws IOException, XMLStreamException {
    ZipFile zip = ZipFile.builder().setByteArray(bytes).get();
    checkUnpackedSize(zip);
    ZipArchiveEntry content = zip.getEntry("content.xml");
    if (content == null) {
      return new XlsxPackage(zip);
    }
    try (XmlPart xml = new XmlPart(zip.getInputStream(content))) {
      return new OdsWorkbook(bytes, xml);
    }
  }

  @Override
  public List<Tab> tabs() {
    return tabs;
  }

  @Override
  public List<Row> rows(int tab, int limit) throws IOException, XMLStreamException {
    try (XmlPart xml = open(tabParts.get(tab))) {
      return new WorksheetReader(this, xml).read(limit);
    }
  }

  /** Counts what the file unpacks to, as the sizes that a zip file states may be false. */
  private static void checkUnpackedSize(ZipFile zip) throws IOException {
    long total = 0;
    for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
      try (InputStream in = Source.limited(zip.getInputStream(entry), MAX_UNPACKED_BYTES)) {
        total += in.transferTo(OutputStream.nullOutputStream());
      }
      if (total > MAX_UNPACKED_BYTES) {
        throw Source.tooLarge(MAX_UNPACKED_BYTES);
      }
    }
  }

  private void refuseOtherFormats() {
    Map.of("xl/workbook.bin", "a binary workbook (.xlsb)", "Index/Document.iwa", "a Numbers file")
        .forEach(
            (part, kind) -> {
              if (parts.containsKey(part)) {
                throw new InvalidInputException("this is " + kind + "; save it as .xlsx or CSV");
              }
            });
  }

  private XmlPart open(String part) throws IOException, XMLStreamException {
    ZipArchiveEntry entry = parts.get(part);
    if (entry == null) {
      throw new IOException("the part " + part + " is missing");
    }
    return new XmlPart(zip.getInputStream(entry));
  }

  private XmlPart openIfThere(String part) throws IOException, XMLStreamException {
    return parts.containsKey(part)
        ? open(part)
        : new XmlPart(new ByteArrayInputStream("<none/>".getBytes(UTF_8)));
  }

  private Map<String, Relation> relationsOf(String part) throws IOException, XMLStreamException {
    String folder = part.substring(0, part.lastIndexOf('/') + 1);
    Map<String, Relation> found = new LinkedHashMap<>();
    try (XmlPart xml = openIfThere(folder + "_rels/" + part.substring(folder.length()) + ".rels")) {
      while (xml.next()) {
        String target = xml.attribute("Target");
        found.put(
            xml.attribute("Id"),
            new Relation(
                xml.attribute("Type"),
                target.startsWith("/")
                    ? target.substring(1)
                    : (folder + target).replaceAll("[^/]+/\\.\\./|(?<![^/])\\./", "")));
      }
    }
    return found;
  }

  private String partFor(String type) {
    return relations.values().stream()
        .filter(each -> each.type().endsWith("/" + type))
        .map(Relation::part)
        .findFirst()
        .orElse("xl/" + type + ".xml");
  }

  private void readTabs(String main) throws IOException, XMLStreamException {
    try (XmlPart xml = open(main)) {
      while (xml.next()) {
        from1904 |= xml.flag("date1904");
        awaitsCalculation |= xml.flag("fullCalcOnLoad");
        Relation relation = xml.name().equals("sheet") ? relations.get(xml.attribute("id")) : null;
        if (relation != null) {
          tabs.add(new Tab(xml.attribute("name"), !xml.attribute("state").endsWith("idden")));
          tabParts.add(relation.part());
        }
      }
    }
  }

  private void readStrings(String part) throws IOException, XMLStreamException {
    try (XmlPart xml = openIfThere(part)) {
      while (xml.next()) {
        if (xml.name().equals("si")) {
          strings.add(xml.richText());
        }
      }
    }
  }

  private void readFormats(String part) throws IOException, XMLStreamException {
    Map<String, CellFormat> spelled = new HashMap<>();
    try (XmlPart xml = openIfThere(part)) {
      while (xml.next()) {
        String list = xml.name();
        while ((list.equals("numFmts") || list.equals("cellXfs")) && xml.nextInside(list)) {
          String id = xml.attribute("numFmtId");
          if (xml.name().equals("numFmt")) {
            spelled.put(id, CellFormat.of(xml.attribute("formatCode")));
          } else if (xml.name().equals("xf")) {
            formats.add(
                spelled.getOrDefault(
                    id, CellFormat.ofBuiltIn(id.isEmpty() ? 0 : Integer.parseInt(id))));
          }
        }
      }
    }
  }
}
