package bands.tools.benchmark;

import bands.tools.support.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** One table of the benchmark. */
final class Report {
  private final String title;
  private final Table table;

  Report(String title, String... header) {
    this.title = title;
    this.table = new Table(List.of(header));
  }

  /** Doubles get two decimals, or three if they are small, and integers their separators. */
  void add(Object... cells) {
    table.add(Arrays.stream(cells).map(Report::format).toList());
  }

  /** A row of a name and of shares. */
  static Object[] withThreeDecimals(String name, double[] shares) {
    return Stream.concat(
            Stream.of(name),
            Arrays.stream(shares).mapToObj(share -> String.format(Locale.ROOT, "%.3f", share)))
        .toArray();
  }

  private static String format(Object cell) {
    if (cell instanceof Double number) {
      return String.format(Locale.ROOT, number < 0.1 ? "%.3f" : "%.2f", number);
    }
    return cell instanceof Number number
        ? String.format(Locale.ROOT, "%,d", number.longValue())
        : cell.toString();
  }

  void print() {
    System.out.println(title + "\n");
    table.print(System.out);
  }
}
