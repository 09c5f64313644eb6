package bands.tools.demo;

import com.univocity.parsers.csv.CsvWriter;
import com.univocity.parsers.csv.CsvWriterSettings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes CSV files that a spreadsheet can open safely. */
final class CsvFiles {
  private static final Pattern FORMULA = Pattern.compile("^[=+\\-@\t\r]");

  private CsvFiles() {}

  /**
   * Writes the rows under a header.
   *
   * @param marked whether to start with a byte-order mark, without which Excel garbles accents
   */
  static Path write(Path file, List<String> header, Stream<List<Object>> rows, boolean marked) {
    CsvWriterSettings settings = new CsvWriterSettings();
    // Excel in some countries splits at semicolons, which could start a formula inside a name.
    settings.setQuotationTriggers(';', '\t', '"', '\r');
    settings.setMaxColumns(header.size() + 1);
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write(marked ? "\uFEFF" : "");
      CsvWriter writer = new CsvWriter(out, settings);
      writer.writeRow(header.stream().map(CsvFiles::cell).toArray());
      rows.forEach(row -> writer.writeRow(row.stream().map(CsvFiles::cell).toArray()));
      writer.flush();
      return file;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String cell(@Nullable Object value) {
    if (value instanceof Double number) {
      return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
    return value instanceof String text && FORMULA.matcher(text).find()
        ? "'" + text
        : Objects.toString(value, "");
  }
}
