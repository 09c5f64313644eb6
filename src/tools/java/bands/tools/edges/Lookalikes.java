package bands.tools.edges;

import bands.tools.edges.format.FileGraph;
import bands.tools.edges.format.ReadingContext;
import bands.tools.edges.format.Weights;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** Names that may be slips or different nodes. They stay apart, and the user is told. */
final class Lookalikes {
  private static final Pattern WITH_EXPONENT =
      Pattern.compile("\\d(\\.\\d{1,20})?[eE]\\+?\\d{1,2}");
  private static final Pattern SPACE_OR_FINAL_POINT = Pattern.compile("\\s+|\\.0*+$");

  private static final int FEW_WORDS = 2;

  private Lookalikes() {}

  static void note(FileGraph graph, ReadingContext reading) {
    warn(
        graph,
        Lookalikes::plainText,
        "differ only in letter case, width, spaces or a final point",
        reading);
    warn(
        graph,
        Lookalikes::plainNumber,
        "are one number, which R and spreadsheets write in both ways",
        reading);
    warnOfTextAmongNumbers(graph, reading);
  }

  /** Among numbered nodes, a rare word is likely a missing value or a row of units. */
  private static void warnOfTextAmongNumbers(FileGraph graph, ReadingContext reading) {
    List<String> words =
        graph.names().stream()
            .filter(name -> !Weights.isNumber(name))
            .limit(FEW_WORDS + 1L)
            .toList();
    if (!words.isEmpty() && words.size() <= FEW_WORDS && graph.names().size() > 3 * words.size()) {
      reading.note(
          "Warning: "
              + ReadingContext.quote(words.get(0))
              + " is read as a node, though most nodes are numbers. If it is a missing value or a"
              + " unit, delete its rows.");
    }
  }

  private static String plainText(String name) {
    String folded = Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    return SPACE_OR_FINAL_POINT.matcher(folded).replaceAll("");
  }

  private static String plainNumber(String name) {
    return WITH_EXPONENT.matcher(name).matches()
        ? new BigDecimal(name).stripTrailingZeros().toPlainString()
        : name;
  }

  private static void warn(
      FileGraph graph, UnaryOperator<String> plain, String likeness, ReadingContext reading) {
    Map<String, String> first = new HashMap<>();
    List<String> pairs = new ArrayList<>();
    for (String name : graph.names()) {
      String other = first.putIfAbsent(plain.apply(name), name);
      // Two kinds may have the very same name, but another spelling hints that they are one kind.
      if (other != null && !other.equals(name)) {
        pairs.add(ReadingContext.quote(other) + " and " + ReadingContext.quote(name));
      }
    }
    if (!pairs.isEmpty()) {
      reading.note(
          "Warning: "
              + pairs.get(0)
              + " "
              + likeness
              + ", and are read as two nodes"
              + (pairs.size() > 1 ? "; so are " + (pairs.size() - 1) + " more such pairs." : ".")
              + " If they are one, write them alike.");
    }
  }
}
