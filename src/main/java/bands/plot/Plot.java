package bands.plot;

import bands.discovery.Band;
import bands.discovery.Banding;
import bands.graph.Graph;
import bands.graph.Monitor;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Draws the reordered matrix as in the paper's figures: edges in the upper triangle and bands in
 * the lower. A two-mode matrix has no triangles, so its edges and its bands stand side by side.
 */
public final class Plot {
  private static final double MARGIN = 16;
  private static final double LINE = 20;
  private static final double SMALLEST_CAPTION = 7;
  private static final double LARGEST_CAPTION = 13;
  private static final int LONGEST_CAPTION = 24;
  private static final double CHARACTER_WIDTH = 0.62;
  private static final double LEGEND_COLUMN = 350;

  private final Banding banding;
  private final Grid grid;
  private final boolean twoMode;
  private final double width;
  private final double height;
  private final Svg svg = new Svg();

  private Plot(Banding banding, int size) {
    this.banding = banding;
    twoMode = banding.shape().isTwoMode();
    grid = new Grid(banding, size);
    // Cells are square unless that would leave a sliver.
    double aspect = Math.max(0.25, Math.min(4, (double) grid.rows / grid.columns));
    double longest = twoMode ? size * 0.6 : size;
    width = longest / Math.max(1, aspect);
    height = width * aspect;
  }

  /**
   * The picture as SVG.
   *
   * @param size the side of the matrix in pixels
   * @param captions each node's caption; asked for only if the captions fit
   */
  public static String svg(
      Graph graph,
      Banding banding,
      int size,
      @Nullable IntFunction<String> captions,
      Monitor monitor) {
    return new Plot(banding, size).draw(graph, captions, monitor);
  }

  /** The captions of one side, which are none if they do not fit. */
  private record Captions(List<String> texts, double pitch) {
    double fontSize() {
      return Math.min(LARGEST_CAPTION, pitch * 0.92);
    }

    double room() {
      return texts.stream()
          .mapToDouble(
              text ->
                  6
                      + text.codePoints().mapToDouble(c -> c < 0x2E80 ? CHARACTER_WIDTH : 1).sum()
                          * fontSize())
          .max()
          .orElse(0);
    }
  }

  private Captions captions(
      @Nullable IntFunction<String> captions, int first, int count, double length) {
    boolean fit = length / count >= SMALLEST_CAPTION;
    return new Captions(
        captions == null || !fit
            ? List.of()
            : IntStream.range(first, first + count)
                .mapToObj(index -> shorten(captions.apply(banding.node(index))))
                .toList(),
        length / count);
  }

  private static String shorten(String text) {
    return text.codePointCount(0, text.length()) <= LONGEST_CAPTION
        ? text
        : text.substring(0, text.offsetByCodePoints(0, LONGEST_CAPTION - 1)) + "…";
  }

  private String draw(Graph graph, @Nullable IntFunction<String> captionOf, Monitor monitor) {
    Captions rows = captions(captionOf, 0, grid.rows, height);
    Captions columns = captions(captionOf, twoMode ? grid.rows : 0, grid.columns, width);
    double left = MARGIN + rows.room();
    double top = MARGIN + columns.room();
    double bandsLeft = twoMode ? left + width + MARGIN : left;
    double right = Math.max(bandsLeft + width, left + LEGEND_COLUMN + 80);
    int legendColumns = (int) ((right - left) / LEGEND_COLUMN);
    int legendRows = (banding.bandCount() + legendColumns - 1) / legendColumns;
    double legendTop = top + height + MARGIN;
    long totalWidth = Math.round(right + MARGIN);
    long totalHeight = Math.round(legendTop + (legendRows + 1) * LINE + MARGIN / 2);
    svg.markup(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" viewBox=\"0 0 %d"
                + " %d\" role=\"img\" font-family=\"sans-serif\" font-size=\"12\" fill=\"#222\">",
            totalWidth, totalHeight, totalWidth, totalHeight)
        .markup("<title>Reordered adjacency matrix with %d bands</title>", banding.bandCount())
        .markup("<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>");
    panel(bandsLeft, top, this::drawBands);
    panel(left, top, () -> drawEdges(graph, monitor));
    for (int i = 0; i < rows.texts.size(); i++) {
      svg.text(
          rows.texts.get(i),
          left - 4,
          top + (i + 0.5) * rows.pitch + rows.fontSize() / 3,
          fontSize(rows) + " text-anchor=\"end\"");
    }
    drawColumnCaptions(columns, left, top);
    if (twoMode) {
      drawColumnCaptions(columns, bandsLeft, top);
    }
    drawLegend(banding.measure(graph, monitor), left, legendTop, legendRows);
    svg.text(note(graph), left, legendTop + legendRows * LINE + 12, " fill=\"#555\"");
    return svg.markup("</svg>").toString();
  }

  private void panel(double left, double top, Runnable content) {
    svg.markup(
        "<g transform=\"translate(%.1f %.1f) scale(%.5f %.5f)\" shape-rendering=\"crispEdges\">",
        left, top, width / grid.columnBins, height / grid.rowBins);
    content.run();
    svg.markup("</g>")
        .markup(
            "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" fill=\"none\""
                + " stroke=\"#999\"/>",
            left, top, width, height);
  }

  private void drawBands() {
    for (int band = banding.bandCount() - 1; band >= 0; band--) {
      svg.markup(
          "<path fill=\"%s\" d=\"%s\"/>",
          Palette.band(band, banding.bandCount()), grid.bandPath(band));
    }
    if (!twoMode && grid.rowBins == grid.rows) {
      svg.markup("<path fill=\"#ddd\" d=\"%s\"/>", grid.diagonalPath());
    }
  }

  private void drawEdges(Graph graph, Monitor monitor) {
    List<String> paths = grid.edgePaths(graph, monitor);
    for (int shade = 0; shade < paths.size(); shade++) {
      int grey = 205 - 150 * shade / (Grid.SHADES - 1);
      if (!paths.get(shade).isEmpty()) {
        svg.markup(
            "<path fill=\"none\" stroke=\"rgb(%d,%d,%d)\" d=\"%s\"/>",
            grey, grey, grey, paths.get(shade));
      }
    }
  }

  private void drawColumnCaptions(Captions columns, double left, double top) {
    for (int i = 0; i < columns.texts.size(); i++) {
      // Turned a quarter left, x runs upwards and y to the right.
      svg.text(
          columns.texts.get(i),
          4 - top,
          left + (i + 0.5) * columns.pitch + columns.fontSize() / 3,
          fontSize(columns) + " transform=\"rotate(-90)\"");
    }
  }

  private static String fontSize(Captions captions) {
    return String.format(Locale.ROOT, " font-size=\"%.1f\"", captions.fontSize());
  }

  private void drawLegend(List<Band> bands, double left, double top, int legendRows) {
    for (int i = 0; i < bands.size(); i++) {
      Band band = bands.get(i);
      int legendColumn = i / legendRows;
      double x = left + legendColumn * LEGEND_COLUMN;
      double y = top + i % legendRows * LINE;
      svg.markup(
          "<rect x=\"%.1f\" y=\"%.1f\" width=\"14\" height=\"14\" fill=\"%s\" stroke=\"#999\"/>",
          x, y, Palette.band(i, bands.size()));
      svg.text(
          String.format(
              Locale.ROOT,
              "Band %d: density %.3g, %,d %s",
              i,
              band.density(),
              band.edges(),
              band.edges() == 1 ? "edge" : "edges"),
          x + 20,
          y + 12,
          "");
    }
  }

  private String note(Graph graph) {
    String nodes =
        twoMode
            ? String.format(Locale.ROOT, "%,d × %,d", grid.rows, grid.columns)
            : String.format(Locale.ROOT, "%,d", grid.rows);
    boolean shaded =
        graph.isWeighted() || grid.rowBins < grid.rows || grid.columnBins < grid.columns;
    return nodes
        + " nodes. "
        + (twoMode ? "Edges left, bands right." : "Edges above, bands below.")
        + (shaded ? " Darker is heavier." : "");
  }
}
