package dev.ontime.io.sheet;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.IOException;
import java.io.InputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * One XML file of a workbook, read as a stream. Namespaces are ignored, so strict files read like
 * others.
 */
final class XmlPart implements AutoCloseable {
  private final InputStream in;
  private final XMLStreamReader xml;

  XmlPart(InputStream in) throws XMLStreamException {
    this.in = in;
    XMLInputFactory factory = new InputFactoryImpl();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    xml = factory.createXMLStreamReader(in);
  }

  /** Moves to the next element, at any depth, and returns false at the end of the file. */
  boolean next() throws XMLStreamException {
    return nextInside("");
  }

  /** The same, and also returns false where the named element ends. */
  boolean nextInside(String parent) throws XMLStreamException {
    while (xml.hasNext()) {
      int event = xml.next();
      if (event == XMLStreamConstants.START_ELEMENT) {
        return true;
      }
      if (event == XMLStreamConstants.END_ELEMENT && xml.getLocalName().equals(parent)) {
        return false;
      }
    }
    return false;
  }

  String name() {
    return xml.getLocalName();
  }

  /** Returns an attribute of the element, or empty text. */
  String attribute(String name) {
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      if (xml.getAttributeLocalName(i).equals(name)) {
        return xml.getAttributeValue(i);
      }
    }
    return "";
  }

  boolean flag(String name) {
    return attribute(name).equals("1") || attribute(name).equals("true");
  }

  String text() throws XMLStreamException {
    return xml.getElementText();
  }

  /**
   * Returns the text of a string element, with its runs joined and without the hints on
   * pronunciation.
   */
  String richText() throws XMLStreamException {
    String element = name();
    StringBuilder text = new StringBuilder();
    boolean phonetic = false;
    while (nextInside(element)) {
      phonetic |= name().equals("rPh");
      if (name().equals("t") && !phonetic) {
        text.append(text());
      }
    }
    return CellText.unescape(text.toString());
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
