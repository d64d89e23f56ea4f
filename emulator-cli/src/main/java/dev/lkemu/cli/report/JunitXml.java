package dev.lkemu.cli.report;

import dev.lkemu.cli.console.Exit;
import dev.lkemu.text.FileErrors;
import dev.lkemu.text.Printable;
import dev.lkemu.text.UserFiles;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** The report that CI servers read: one test case for each outcome. */
public final class JunitXml {
  private JunitXml() {}

  public static void write(Path file, List<Outcome> outcomes) throws IOException {
    try {
      Files.createDirectories(file.toAbsolutePath().resolveSibling(""));
      byte[] report = suite(outcomes).getBytes(StandardCharsets.UTF_8);
      try (OutputStream out = UserFiles.write(file)) {
        out.write(report);
      }
    } catch (IOException e) {
      throw FileErrors.of("write", file, e);
    } catch (XMLStreamException e) {
      throw new IllegalStateException(e);
    }
  }

  private static String suite(List<Outcome> outcomes) throws XMLStreamException {
    StringWriter text = new StringWriter();
    XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
    xml.writeStartDocument("UTF-8", "1.0");
    xml.writeCharacters("\n");
    xml.writeStartElement("testsuite");
    xml.writeAttribute("name", "lkemu");
    xml.writeAttribute("tests", Integer.toString(outcomes.size()));
    xml.writeAttribute("failures", count(outcomes, Exit.EXPECTATION_FAILED));
    xml.writeAttribute("errors", count(outcomes, Exit.BAD_INPUT));
    Duration total = outcomes.stream().map(Outcome::time).reduce(Duration.ZERO, Duration::plus);
    xml.writeAttribute("time", seconds(total));
    for (Outcome outcome : outcomes) {
      xml.writeCharacters("\n  ");
      writeCase(xml, outcome);
    }
    xml.writeCharacters("\n");
    xml.writeEndDocument();
    xml.close();
    return text + "\n";
  }

  private static void writeCase(XMLStreamWriter xml, Outcome outcome) throws XMLStreamException {
    xml.writeStartElement("testcase");
    xml.writeAttribute("classname", "lkemu");
    xml.writeAttribute("name", Printable.of(outcome.name()));
    xml.writeAttribute("time", seconds(outcome.time()));
    if (outcome.status() != Exit.DONE) {
      xml.writeStartElement(outcome.status() == Exit.BAD_INPUT ? "error" : "failure");
      // XML has no way to write most control characters, escaped or not.
      List<String> lines = outcome.message().lines().map(Printable::of).toList();
      xml.writeAttribute("message", lines.get(0));
      xml.writeCharacters(String.join("\n", lines));
      xml.writeEndElement();
    }
    if (!outcome.remarks().isEmpty()) {
      xml.writeStartElement("system-err");
      xml.writeCharacters(
          String.join("\n", outcome.remarks().stream().map(Printable::of).toList()));
      xml.writeEndElement();
    }
    xml.writeEndElement();
  }

  private static String count(List<Outcome> outcomes, int status) {
    return Long.toString(outcomes.stream().filter(outcome -> outcome.status() == status).count());
  }

  private static String seconds(Duration time) {
    return BigDecimal.valueOf(time.toMillis(), 3).toPlainString();
  }
}
