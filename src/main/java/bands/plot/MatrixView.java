package bands.plot;

import bands.discovery.Banding;
import bands.discovery.Place;
import bands.graph.Graph;
import bands.graph.Monitor;
import bands.graph.Shape;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Shows the ordered matrix as the paper's figures do. The upper triangle holds the edges, with the
 * outline of each band over them, and the lower triangle holds the bands in colour. A two-mode
 * matrix is not symmetric and has no triangle to spare, so its edges and its bands get two panels
 * side by side.
 */
final class MatrixView implements View {
  /**
   * The most bins along a side. It bounds the size of the SVG, which the manual promises to be
   * under 1 MB and {@code PlotTest} checks. At the default size, a bin is then two pixels wide.
   */
  private static final int MOST_BINS = 360;

  /**
   * A two-mode picture fills a whole rectangle with edges, so it needs fewer bins for a file of
   * about that size.
   */
  private static final int MOST_BINS_TWO_MODE = 280;

  /**
   * The two panels of a two-mode picture each get this share of the size, so that together they are
   * little wider than one.
   */
  private static final double TWO_MODE_SHARE = 0.6;

  /** No side of a panel is more than so many times as long as the other. */
  private static final double MOST_ELONGATION = 4;

  private final int bandCount;
  private final boolean twoMode;
  private final Tile tile;
  private final Shades shades;
  private final double width;
  private final double height;

  MatrixView(Graph graph, Banding banding, int size, Monitor monitor) {
    bandCount = banding.bandCount();
    Shape shape = banding.shape();
    twoMode = shape.isTwoMode();
    int rows = twoMode ? shape.rows() : shape.size();
    int columns = twoMode ? shape.size() - rows : rows;
    int most = Math.min(size, twoMode ? MOST_BINS_TWO_MODE : MOST_BINS);
    tile =
        new Tile(
            graph,
            node -> Place.of(banding, node),
            Axis.of(0, rows - 1, most),
            Axis.of(0, columns - 1, most),
            false,
            monitor);
    shades =
        new Shades(
            IntStream.range(0, tile.rows().bins())
                .mapToObj(
                    row ->
                        IntStream.range(0, tile.columns().bins())
                            .mapToDouble(column -> Math.abs(tile.weight(row, column)))
                            .toArray())
                .toArray(double[][]::new));
    // Cells are square, unless the panel would then be too narrow to read.
    double aspect =
        Math.max(1 / MOST_ELONGATION, Math.min(MOST_ELONGATION, (double) rows / columns));
    width = (twoMode ? size * TWO_MODE_SHARE : size) / Math.max(1, aspect);
    height = width * aspect;
  }

  @Override
  public double width() {
    return width;
  }

  @Override
  public double height() {
    return height;
  }

  @Override
  public int panels() {
    return twoMode ? 2 : 1;
  }

  @Override
  public boolean hasRows() {
    return true;
  }

  @Override
  public Shades shades() {
    return shades;
  }

  @Override
  public boolean isBinned() {
    return tile.rows().isBinned() || tile.columns().isBinned();
  }

  @Override
  public String note() {
    return twoMode
        ? "Edges and borders left, bands right."
        : "Edges and borders above, bands below.";
  }

  @Override
  public void draw(Svg svg, double left, double top) {
    panel(svg, twoMode ? left + width + Plot.MARGIN : left, top, () -> drawBands(svg));
    panel(svg, left, top, () -> drawEdges(svg));
  }

  /**
   * Fills the bands from the outermost inwards, so that each covers the inner part of the one
   * before.
   */
  private void drawBands(Svg svg) {
    int bins = tile.rows().bins();
    // A two-mode band is closed along the left side, and a one-mode band along the diagonal.
    String closing = twoMode ? "H0z" : "H" + bins + "z";
    for (int band = bandCount - 1; band >= 0; band--) {
      svg.markup(
          "<path fill=\"%s\" d=\"%s\"/>",
          Palette.band(band, bandCount), staircase(band, twoMode) + closing);
    }
    if (!twoMode && !isBinned()) {
      // The cells of the diagonal are grey, because a node forms no pair with itself.
      svg.markup(
          "<path fill=\"#ddd\" d=\"M0 0%sz\"/>", "h1v1".repeat(bins) + "h-1v-1".repeat(bins));
    }
  }

  /**
   * Draws the edges, and over them the outline of every band but the last, which ends with the
   * matrix.
   */
  private void drawEdges(Svg svg) {
    shades.draw(svg);
    for (int band = bandCount - 2; band >= 0; band--) {
      svg.border(Palette.band(band, bandCount), staircase(band, true));
    }
  }

  private void panel(Svg svg, double left, double top, Runnable content) {
    svg.panel(left, top, width, height, tile.columns().bins(), tile.rows().bins(), content);
  }

  /**
   * An SVG path from the top row to the bottom row along one side of a band. In each row of bins it
   * follows the interval of the row's middle node.
   *
   * @param atEnds whether the path follows the intervals' last positions, or else their first ones
   */
  private String staircase(int band, boolean atEnds) {
    StringBuilder path = new StringBuilder("M0 0");
    int x = 0;
    for (int row = 0; row < tile.rows().bins(); row++) {
      Place place = Objects.requireNonNull(tile.middle(row));
      int nextX =
          atEnds
              ? tile.columns().bin(place.ends()[band]) + 1
              : Math.min(row, tile.columns().bin(place.starts()[band]));
      if (nextX != x) {
        path.append('V').append(row).append('H').append(nextX);
        x = nextX;
      }
    }
    return path.append('V').append(tile.rows().bins()).toString();
  }
}
