package bands.tools.demo;

import com.univocity.parsers.csv.CsvWriter;
import com.univocity.parsers.csv.CsvWriterSettings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Result;

/** Writes CSV files that a spreadsheet can open safely. */
final class CsvFiles {
  private static final Pattern FORMULA = Pattern.compile("^[=+\\-@\t\r]");

  private CsvFiles() {}

  /**
   * Writes the rows of a result under its columns' names.
   *
   * @param marked whether to start with a byte-order mark, without which Excel garbles accents
   */
  static Path write(Path file, Result rows, boolean marked) {
    CsvWriterSettings settings = new CsvWriterSettings();
    // Excel in some countries splits at semicolons, which could start a formula inside a name.
    settings.setQuotationTriggers(';', '\t', '"', '\r');
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write(marked ? "\uFEFF" : "");
      CsvWriter writer = new CsvWriter(out, settings);
      writer.writeHeaders(rows.columns());
      rows.forEachRemaining(
          row ->
              writer.writeRow(rows.columns().stream().map(row::get).map(CsvFiles::cell).toArray()));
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
