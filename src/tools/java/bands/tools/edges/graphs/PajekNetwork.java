package bands.tools.edges.graphs;

import bands.tools.edges.format.FileGraph;
import bands.tools.edges.format.FileLimits;
import bands.tools.edges.format.ReadingContext;
import bands.tools.edges.format.TwoKinds;
import bands.tools.edges.format.Unreadable;
import bands.tools.edges.format.Weights;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Makes a graph of the sections of a Pajek network, whose vertices are numbered from 1. */
final class PajekNetwork {
  /** A line that is no comment. */
  record Line(int number, List<String> words) {
    String word(int index) {
      return index < words.size() ? words.get(index) : "";
    }
  }

  /** A line such as *Edges, with those below it. */
  record Section(Line head, List<Line> lines) {
    String name() {
      return head.word(0).toLowerCase(Locale.ROOT);
    }
  }

  private final FileGraph graph = new FileGraph();
  private final int size;
  // The vertices of the first kind; 0 if there is only one kind.
  private final int rows;

  private PajekNetwork(Line head) {
    size = whole(head, head.word(1), 0, FileLimits.DECLARED_NODES, "the number of vertices");
    int first =
        head.word(2).matches("\\d+")
            ? whole(head, head.word(2), 0, size, "the number of the first kind")
            : 0;
    rows = first == size ? 0 : first;
  }

  /** The first section is that of the vertices. */
  static FileGraph of(List<Section> sections, ReadingContext reading) {
    PajekNetwork pajek = new PajekNetwork(sections.get(0).head);
    for (Section section : sections.subList(1, sections.size())) {
      switch (section.name()) {
        case "*edges", "*arcs" -> section.lines.forEach(pajek::edge);
        case "*edgeslist", "*arcslist" -> section.lines.forEach(pajek::neighbours);
        case "*matrix" -> pajek.matrix(section);
        default ->
            throw new Unreadable(
                section.head.number,
                ReadingContext.quote(section.head.word(0))
                    + " is not read. Write the edges under *Edges, *Arcs, *Edgeslist, *Arcslist or"
                    + " *Matrix, and delete other sections.");
      }
    }
    pajek.name(sections.get(0));
    if (pajek.rows > 0 && reading.kinds().orElse(2) == 2) {
      pajek.divide(sections.stream().anyMatch(section -> section.name().equals("*matrix")));
    }
    return pajek.graph;
  }

  private static int whole(Line line, String text, int least, int most, String meaning) {
    if (!text.matches("\\d{1,9}")
        || Integer.parseInt(text) < least
        || Integer.parseInt(text) > most) {
      throw new Unreadable(
          line.number,
          meaning
              + " is "
              + ReadingContext.quote(text)
              + ". Give a whole number from "
              + least
              + " to "
              + most
              + ".");
    }
    return Integer.parseInt(text);
  }

  private int vertex(Line line, String text) {
    return whole(line, text, 1, size, "a vertex") - 1;
  }

  private void name(Section vertices) {
    List<String> ids = IntStream.rangeClosed(1, size).mapToObj(String::valueOf).toList();
    List<String> labels = new ArrayList<>(ids);
    BitSet named = new BitSet();
    for (Line line : vertices.lines) {
      int vertex = vertex(line, line.word(0));
      if (named.get(vertex)) {
        throw new Unreadable(
            line.number,
            "vertex "
                + line.word(0)
                + " is there twice. Delete one, or put *Edges above the edges.");
      }
      named.set(vertex);
      if (!line.word(1).isBlank()) {
        labels.set(vertex, line.word(1).strip());
      }
    }
    // The two kinds may share names.
    graph.declare(ids.subList(0, rows), labels.subList(0, rows));
    graph.declare(ids.subList(rows, size), labels.subList(rows, size));
  }

  private void edge(Line line) {
    // The number of a relation may come first, and words on the drawing or the times last.
    int first = line.word(0).endsWith(":") ? 1 : 0;
    String third = line.word(first + 2);
    boolean weighted =
        !third.matches("|\\[.*|(?i:c|w|p|l|s|a|[a-z]\\d|ap|l[prc]|lphi|la|fos|font)");
    if (weighted) {
      graph.countRepeats();
    }
    graph.edge(
        vertex(line, line.word(first)),
        vertex(line, line.word(first + 1)),
        weighted ? weight(line, third) : 1);
  }

  private void neighbours(Line line) {
    int source = vertex(line, line.word(0));
    line.words.stream().skip(1).forEach(word -> graph.edge(source, vertex(line, word), 1));
  }

  private static double weight(Line line, String text) {
    return Weights.withPoint(text)
        .orElseThrow(
            () ->
                new Unreadable(
                    line.number,
                    "the weight "
                        + ReadingContext.quote(text)
                        + " is no number, or too large. Correct it."));
  }

  private void matrix(Section section) {
    int height = rows > 0 ? rows : size;
    int width = size - rows;
    double[] cells =
        section.lines.stream()
            .flatMapToDouble(line -> line.words.stream().mapToDouble(word -> weight(line, word)))
            .toArray();
    if (cells.length != (long) height * width) {
      throw new Unreadable(
          section.head.number,
          "the matrix has "
              + cells.length
              + " cells, but *Vertices asks for "
              + height
              + " rows of "
              + width
              + ". Correct one of them.");
    }
    boolean symmetric =
        rows == 0
            && IntStream.range(0, cells.length)
                .allMatch(i -> cells[i] == cells[i % width * width + i / width]);
    for (int i = 0; i < cells.length; i++) {
      if (cells[i] != 0 && !(symmetric && i % width < i / width)) {
        graph.edge(i / width, rows + i % width, cells[i]);
      }
    }
  }

  private void divide(boolean table) {
    BitSet columns = new BitSet();
    columns.set(rows, size);
    TwoKinds kinds = TwoKinds.unnamed(columns, table ? "" : null);
    if (!graph.fits(kinds)) {
      throw new Unreadable(
          "*Vertices gives two kinds of node, but an edge joins two of one kind. Give -Dkinds=1.");
    }
    graph.divide(kinds);
  }
}
