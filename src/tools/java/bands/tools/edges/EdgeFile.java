package bands.tools.edges;

import bands.graph.EdgeList;
import bands.graph.Pairs;
import bands.tools.support.Sample;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The graph in a user's file.
 *
 * @param notes how the file was read, a sentence each
 */
public record EdgeFile(Sample graph, List<String> notes) {
  /** The options that settle what a file leaves open. */
  public static final List<String> OPTIONS =
      List.of("charset", "separator", "comments", "header", "columns", "decimal");

  /** Reads the bytes of a file, or throws {@link Unreadable}. */
  public static EdgeFile read(byte[] bytes, Map<String, String> options) {
    Reading reading = new Reading(options);
    String text = Decoding.text(bytes, reading);
    Separator separator = Separator.of(text, reading);
    List<Row> rows = separator.split(Comments.blank(text, separator, reading));
    if (rows.isEmpty()) {
      throw new Unreadable(
          "The file is empty, or holds only comments. Give a file with an edge on each line.");
    }
    Sample graph =
        graph(SquareMatrix.read(rows, reading).orElseGet(() -> list(rows, reading)), reading);
    return new EdgeFile(graph, reading.notes());
  }

  private static List<Edge> list(List<Row> rows, Reading reading) {
    Header table = Header.find(rows, reading);
    if (table.rows().isEmpty()) {
      throw new Unreadable(
          rows.get(rows.size() - 1).line(),
          "there are no rows below the header. Give a file with an edge on each line.");
    }
    Columns columns = Columns.of(table, reading);
    int width = table.width();
    Function<Row, Weights.Cell> cell =
        row -> new Weights.Cell(row.line(), row.field(columns.weight()));
    Weights weights =
        columns.weight() == Columns.NONE
            ? null
            : new Weights(table.rows().stream().map(cell).toList(), reading);
    if (weights != null) {
      reading.sawWeights();
    }
    List<Edge> edges = new ArrayList<>();
    for (Row row : table.rows()) {
      if (row.width() > width && reading.option("columns").isEmpty()) {
        throw new Unreadable(
            row.line(),
            row.quoted()
                + " has "
                + row.width()
                + " fields, but the table has "
                + width
                + ". Put quotes round a name or number that holds the separator, or pick the"
                + " columns with -Dcolumns.");
      }
      if (row.field(columns.source()).isEmpty() || row.field(columns.target()).isEmpty()) {
        throw new Unreadable(
            row.line(),
            row.quoted()
                + " lacks a source or a target. Fill it in, or delete the row if it is a total or a"
                + " note.");
      }
      // A header comes again where files were joined.
      if (table.names() == null
          || !row.fields().equals(table.names().fields())
          || !Columns.isKnownHeader(row)) {
        edges.add(
            new Edge(
                row.field(columns.source()),
                row.field(columns.target()),
                weights == null ? 1 : weights.parse(cell.apply(row))));
      }
    }
    return edges;
  }

  private static Sample graph(List<Edge> edges, Reading reading) {
    Map<String, Integer> numbers = new LinkedHashMap<>();
    EdgeList list = new EdgeList();
    LongSet pairs = new LongOpenHashSet();
    for (Edge edge : edges) {
      int source = numbers.computeIfAbsent(edge.source(), name -> numbers.size());
      int target = numbers.computeIfAbsent(edge.target(), name -> numbers.size());
      if (source != target || edge.weight() != 0) {
        list.add(source, target, edge.weight());
        pairs.add(Pairs.key(source, target));
      }
    }
    if (list.size() == 0) {
      throw new Unreadable(
          "The file holds no edge. Give a file with an edge on each line, or a matrix with some"
              + " cells that are not 0.");
    }
    boolean weighted =
        (reading.hasWeights() && pairs.size() < list.size())
            || IntStream.range(0, list.size()).anyMatch(edge -> list.weight(edge) != 1);
    if (pairs.size() < list.size()) {
      reading.note(
          (list.size() - pairs.size())
              + " of the edges repeat a pair, in either direction. "
              + (weighted ? "A pair's weights add up." : "A pair counts once."));
    }
    noteLookalikes(numbers.keySet(), reading);
    return new Sample("file", List.copyOf(numbers.keySet()), list, weighted);
  }

  /** They may be slips or different nodes, so they stay apart, and the user is told. */
  private static void noteLookalikes(Set<String> names, Reading reading) {
    Map<String, String> first = new HashMap<>();
    List<String> pairs = new ArrayList<>();
    for (String name : names) {
      String other =
          first.putIfAbsent(
              Normalizer.normalize(name, Normalizer.Form.NFKC)
                  .toLowerCase(Locale.ROOT)
                  .replaceAll("\\s+|\\.0*$", ""),
              name);
      if (other != null) {
        pairs.add(Reading.quote(other) + " and " + Reading.quote(name));
      }
    }
    if (!pairs.isEmpty()) {
      reading.note(
          "Warning: "
              + pairs.get(0)
              + " differ only in letter case, width, spaces or a final point, and are read as two"
              + " nodes"
              + (pairs.size() > 1 ? "; so are " + (pairs.size() - 1) + " more such pairs." : "."));
    }
  }
}
