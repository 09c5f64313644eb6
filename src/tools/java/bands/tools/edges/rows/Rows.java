package bands.tools.edges.rows;

import bands.tools.edges.format.FileGraph;
import bands.tools.edges.format.Format;
import bands.tools.edges.format.ReadingContext;
import bands.tools.edges.format.Unreadable;
import java.util.List;
import java.util.Optional;

/** Text with a row of fields on each line: an edge list, a square matrix or a table. */
public final class Rows implements Format {
  @Override
  public boolean recognises(String text) {
    return true;
  }

  @Override
  public FileGraph read(String written, ReadingContext reading) {
    String text = QuotedLines.join(written);
    Separator separator = Separator.of(text, reading);
    Banner banner = Banner.of(text);
    String uncommented = Comments.blank(text, separator, banner, reading);
    List<Row> rows = Banner.withCounts(text, separator.split(uncommented));
    if (rows.isEmpty()) {
      throw new Unreadable(
          "The file is empty, or holds only comments. Give a file with an edge on each line.");
    }
    Optional<SizeLine> size = SizeLine.find(rows, banner, reading);
    if (size.isPresent()) {
      Header below = new Header(null, rows.subList(1, rows.size()));
      FileGraph graph = EdgeRows.read(below, rows.get(0), size.get().kinds(), reading);
      size.get().noteUnused(graph, reading);
      return graph;
    }
    Row last = rows.get(rows.size() - 1);
    if (banner != Banner.NONE) {
      // These formats have no header, unless someone has added one above their numbers.
      Header table =
          Row.id(rows.get(0).field(0)) >= 0 && reading.flag("header").isEmpty()
              ? new Header(null, rows)
              : Header.find(rows, reading);
      return EdgeRows.read(table, last, banner.kinds(), reading);
    }
    return Exports.read(rows, reading)
        .or(() -> otherThanEdgeList(rows, uncommented, separator, reading))
        .orElseGet(
            () ->
                EdgeRows.read(
                    Header.find(Exports.withCytoscapeEnds(rows, reading), reading),
                    last,
                    Optional.empty(),
                    reading));
  }

  /** SIF, a matrix or a table. Whoever gives -Dcolumns has said that the file is an edge list. */
  private static Optional<FileGraph> otherThanEdgeList(
      List<Row> rows, String text, Separator separator, ReadingContext reading) {
    if (reading.option("columns").isPresent()) {
      return Optional.empty();
    }
    // One tab makes tabs the separator of SIF, even if most lines have only a node.
    Optional<FileGraph> sif =
        switch (separator) {
          case TAB -> Sif.read(rows, reading);
          case SPACES -> Sif.read(text.contains("\t") ? Separator.TAB.split(text) : rows, reading);
          case COMMA, SEMICOLON, PIPE -> Optional.empty();
        };
    return sif.or(() -> CrossTable.readWithNamesLast(rows, reading))
        .or(() -> SquareMatrix.read(rows, reading))
        .or(() -> CrossTable.read(rows, reading));
  }
}
