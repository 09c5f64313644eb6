package bands.tools.edges.rows;

import bands.tools.edges.format.ReadingContext;
import java.text.Normalizer;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A row of a file, without the empty fields at its end.
 *
 * @param line the line on which it starts, from 1
 * @param written the number of fields in the file, with the empty ones at the end
 */
record Row(int line, List<String> fields, int written) {
  static Row of(int line, Stream<String> texts) {
    List<String> fields =
        texts
            .map(
                text ->
                    Normalizer.normalize(text.replace('\u00a0', ' ').strip(), Normalizer.Form.NFC))
            .toList();
    int width = fields.size();
    while (width > 0 && fields.get(width - 1).isEmpty()) {
      width--;
    }
    return new Row(
        line,
        width == fields.size() ? fields : List.copyOf(fields.subList(0, width)),
        fields.size());
  }

  String field(int column) {
    return column < fields.size() ? fields.get(column) : "";
  }

  /** This row with more fields, which begin at a given column. */
  Row extended(int column, List<String> more) {
    return of(line, Stream.concat(IntStream.range(0, column).mapToObj(this::field), more.stream()));
  }

  int width() {
    return fields.size();
  }

  long filled() {
    return fields.stream().filter(field -> !field.isEmpty()).count();
  }

  String quoted() {
    return ReadingContext.quote(String.join(", ", fields));
  }

  /** The width that most of the rows have; of equals, the larger. */
  static int usualWidth(List<Row> rows) {
    return rows.stream()
        .collect(Collectors.groupingBy(Row::width, Collectors.counting()))
        .entrySet()
        .stream()
        .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
        .map(Map.Entry::getKey)
        .orElse(0);
  }

  /** The whole number that a text is, or -1. */
  static long id(String text) {
    return !text.isEmpty()
            && text.length() <= 18
            && text.chars().allMatch(c -> c >= '0' && c <= '9')
        ? Long.parseLong(text)
        : -1;
  }

  /** The distinct fields of a column. */
  static Set<String> values(List<Row> rows, int column) {
    return rows.stream().map(row -> row.field(column)).collect(Collectors.toSet());
  }
}
