package bands.plot;

import bands.discovery.Banding;
import bands.discovery.Place;
import bands.graph.Graph;
import bands.graph.Monitor;
import bands.graph.Shape;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * The matrix as in the paper's figures: edges in the upper triangle, with the borders over them,
 * and bands in the lower. A two-mode matrix has no triangles, so its edges and its bands stand side
 * by side.
 */
final class MatrixView implements View {
  private static final int MOST_BINS = 360;
  // A two-mode picture fills the whole rectangle with edges, not one triangle.
  private static final int MOST_BINS_TWO_MODE = 280;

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
    // Cells are square unless that would leave a sliver.
    double aspect = Math.max(0.25, Math.min(4, (double) rows / columns));
    width = (twoMode ? size * 0.6 : size) / Math.max(1, aspect);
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
    int bins = tile.rows().bins();
    panel(
        svg,
        twoMode ? left + width + Plot.MARGIN : left,
        top,
        () -> {
          for (int band = bandCount - 1; band >= 0; band--) {
            svg.markup(
                "<path fill=\"%s\" d=\"%s\"/>",
                Palette.band(band, bandCount),
                staircase(band, twoMode) + (twoMode ? "H0z" : "H" + bins + "z"));
          }
          if (!twoMode && !isBinned()) {
            svg.markup(
                "<path fill=\"#ddd\" d=\"M0 0%sz\"/>", "h1v1".repeat(bins) + "h-1v-1".repeat(bins));
          }
        });
    panel(
        svg,
        left,
        top,
        () -> {
          shades.draw(svg);
          for (int band = bandCount - 2; band >= 0; band--) {
            svg.border(Palette.band(band, bandCount), staircase(band, true));
          }
        });
  }

  private void panel(Svg svg, double left, double top, Runnable content) {
    svg.panel(left, top, width, height, tile.columns().bins(), tile.rows().bins(), content);
  }

  /** Where bands 0 to this one end, or where they start, from the top row to the bottom. */
  private String staircase(int band, boolean end) {
    StringBuilder path = new StringBuilder("M0 0");
    int x = 0;
    for (int row = 0; row < tile.rows().bins(); row++) {
      Place place = Objects.requireNonNull(tile.middle(row));
      int edge =
          end
              ? tile.columns().bin(place.ends()[band]) + 1
              : Math.min(row, tile.columns().bin(place.starts()[band]));
      if (edge != x) {
        path.append('V').append(row).append('H').append(edge);
        x = edge;
      }
    }
    return path.append('V').append(tile.rows().bins()).toString();
  }
}
