package bands.tools.support;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Rows of text in aligned columns. */
public final class Table {
  private final List<List<String>> lines = new ArrayList<>();

  public Table(List<String> header) {
    lines.add(header);
  }

  public void add(List<String> row) {
    lines.add(row.stream().map(Table::printable).toList());
  }

  /** Without the control characters by which a name could steer the terminal. */
  public static String printable(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }

  public void print(PrintStream out) {
    int[] widths = new int[lines.get(0).size()];
    Arrays.setAll(
        widths,
        column -> lines.stream().mapToInt(line -> line.get(column).length()).max().orElse(0));
    for (int i = 0; i < lines.size(); i++) {
      StringBuilder text = new StringBuilder();
      for (int column = 0; column < widths.length; column++) {
        String cell = lines.get(i).get(column);
        text.append("  ").append(cell).append(" ".repeat(widths[column] - cell.length()));
      }
      out.println(text.toString().stripTrailing());
      if (i == 0) {
        out.println(
            Arrays.stream(widths)
                .mapToObj(width -> "  " + "-".repeat(Math.min(width, 60)))
                .collect(Collectors.joining()));
      }
    }
    out.println();
  }
}
