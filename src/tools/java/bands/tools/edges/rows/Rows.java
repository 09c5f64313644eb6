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
  public FileGraph read(String text, ReadingContext reading) {
    Separator separator = Separator.of(text, reading);
    Banner banner = Banner.of(text);
    List<Row> rows = separator.split(Comments.blank(text, separator, banner, reading));
    if (rows.isEmpty()) {
      throw new Unreadable(
          "The file is empty, or holds only comments. Give a file with an edge on each line.");
    }
    Optional<SizeLine> size = SizeLine.find(rows, banner, reading);
    if (size.isPresent()) {
      Header below = new Header(null, rows.subList(1, rows.size()));
      return EdgeRows.read(below, rows.get(0), banner.kinds().or(size.get()::kinds), reading);
    }
    Optional<FileGraph> matrix =
        banner != Banner.NONE || reading.option("columns").isPresent()
            ? Optional.empty()
            : SquareMatrix.read(rows, reading).or(() -> CrossTable.read(rows, reading));
    return matrix.orElseGet(
        () ->
            EdgeRows.read(
                Header.find(rows, reading), rows.get(rows.size() - 1), banner.kinds(), reading));
  }
}
