package bands.tools.edges;

import bands.tools.edges.format.FileGraph;
import bands.tools.edges.format.ReadingContext;
import bands.tools.edges.format.TwoKinds;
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
    TwoKinds kinds = graph.kinds();
    Map<String, String> first = new HashMap<>();
    List<String> pairs = new ArrayList<>();
    for (int node = 0; node < graph.names().size(); node++) {
      String name = graph.names().get(node);
      String kind = kinds != null && kinds.ofSecond().get(node) ? "2" : "1";
      String other = first.putIfAbsent(kind + plain.apply(name), name);
      if (other != null) {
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
