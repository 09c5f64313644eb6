package bands.tools.edges;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import bands.graph.EdgeList;
import bands.tools.edges.format.Unreadable;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Files as one line of text, with ¶ for a line's end and → for a tab, and graphs as one line. */
final class Texts {
  private Texts() {}

  static byte[] bytes(String text) {
    return text.replace("¶", "\n").replace("→", "\t").getBytes(StandardCharsets.UTF_8);
  }

  /** The options are as on the command line, or null. */
  static EdgeFile read(String text, String options) {
    return EdgeFile.read(
        bytes(text),
        options == null
            ? Map.of()
            : Stream.of(options.split(" "))
                .map(option -> option.substring(2).split("="))
                .collect(Collectors.toMap(option -> option[0], option -> option[1])));
  }

  static EdgeFile read(String text) {
    return read(text, null);
  }

  /** The edges, then the lone nodes. Of two kinds, the second has a prime. */
  static String graph(EdgeFile file) {
    EdgeList edges = file.graph().edges();
    IntFunction<String> name =
        node ->
            file.graph().names().get(node)
                + (file.kinds() != null && file.kinds().ofSecond().get(node) ? "'" : "");
    List<String> parts = new ArrayList<>();
    BitSet joined = new BitSet();
    for (int e = 0; e < edges.size(); e++) {
      String weight = BigDecimal.valueOf(edges.weight(e)).stripTrailingZeros().toPlainString();
      parts.add(
          name.apply(edges.source(e))
              + "-"
              + name.apply(edges.target(e))
              + (file.graph().weighted() ? " " + weight : ""));
      joined.set(edges.source(e));
      joined.set(edges.target(e));
    }
    joined.flip(0, file.graph().names().size());
    joined.stream().mapToObj(name).forEach(parts::add);
    return String.join(", ", parts);
  }

  /**
   * The text is refused, and following the advice gives the graph.
   *
   * @param remedy an option that the refusal must name, or an edit in the form "old ⇒ new"
   */
  static void assertRefusedAndMended(String text, String message, String remedy, String expected) {
    boolean option = remedy.startsWith("-D");
    String advice =
        remedy.startsWith("-Dcolumns") && !message.contains("time") ? "-Dcolumns" : remedy;
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(Unreadable.class)
        .hasMessageContainingAll(message, option ? advice : "");
    String[] edit = remedy.split(" ?⇒ ?", -1);
    assertThat(graph(option ? read(text, remedy) : read(text.replace(edit[0], edit[1]))))
        .isEqualTo(expected);
  }
}
