package dev.lkemu.cli.capture.analyser;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import dev.lkemu.cli.capture.source.Hints;
import dev.lkemu.cli.capture.source.LineReader;
import dev.lkemu.cli.capture.source.Refusal;
import dev.lkemu.cli.capture.source.Source;
import dev.lkemu.cli.capture.source.Traffic;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the tables in a CSV file of Saleae Logic, also after a spreadsheet has saved it. */
public final class Saleae implements LineReader {
  private static final Pattern TIME_COLUMN =
      Pattern.compile("(?i)(?:^|[,;\t])[ \"]*+(?:time ?\\[s]|start[_ ]time)[ \"]*+(?=[,;\t]|$)");
  private static final Pattern NO_VALUES = Pattern.compile("[\\s,;\"]*+");
  private static final Pattern LIKE_A_ROW = Pattern.compile("\\s*+(?:\"|-?[0-9]++(?:[.,]|$))");

  private final Source source;
  private final Traffic traffic;
  private final Hints hints;
  private @Nullable SaleaeTable table;
  private char separator;

  public Saleae(Source source, Traffic traffic, Hints hints) {
    this.source = source;
    this.traffic = traffic;
    this.hints = hints;
  }

  public static boolean recognises(String line) {
    return TIME_COLUMN.matcher(line).find() && separatorOf(line) != 0;
  }

  @Override
  public void read(String line) throws IOException {
    if (recognises(line)) {
      end();
      separator = separatorOf(line);
      table = new SaleaeTable(cells(line), traffic, hints);
    } else if (table != null && !NO_VALUES.matcher(line).matches()) {
      List<String> cells = cells(line);
      if (table.isRow(cells)) {
        source.wasData();
        table.read(cells);
      } else {
        source.wasOther(
            line,
            cells.size() > 1 || LIKE_A_ROW.matcher(line).lookingAt(),
            "the row "
                + Refusal.quote(line)
                + " is cut short, or does not fit the header"
                + SaleaeTable.BETTER);
      }
    }
  }

  @Override
  public void end() {
    if (table != null) {
      table.end();
    }
  }

  private static char separatorOf(String header) {
    return (char) header.strip().chars().filter(c -> ",;\t".indexOf(c) >= 0).findFirst().orElse(0);
  }

  private List<String> cells(String line) throws IOException {
    // Tabs at the end of a line are empty cells. Logic 1 does not quote the " before its (0x22).
    String row = line.stripLeading().replace(",\" (0x22)", ",0x22");
    row = separator == '\t' ? row : row.stripTrailing();
    try (CsvReader<CsvRecord> reader =
        CsvReader.builder().fieldSeparator(separator).ofCsvRecord(row)) {
      return reader.stream()
          .flatMap(cells -> cells.getFields().stream())
          .map(String::strip)
          .toList();
    } catch (CsvParseException e) {
      throw new Refusal("the row " + Refusal.quote(line) + " is not CSV" + SaleaeTable.BETTER);
    }
  }
}
