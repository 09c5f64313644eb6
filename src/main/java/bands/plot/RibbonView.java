package bands.plot;

import bands.discovery.Banding;
import bands.graph.Graph;
import bands.graph.Monitor;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Shows a one-mode matrix with its diagonal laid flat, as a horizontal axis. The farther apart a
 * pair is in the order, the farther it is from that axis. The scale is logarithmic, so the narrow
 * inner bands of a large graph stay visible, where {@link MatrixView} would show a hairline.
 *
 * <p>Each node has its place along the axis. Its edges are drawn above the axis, and its rings in
 * colour below it.
 */
final class RibbonView implements View {
  /**
   * The most columns of bins. It bounds the size of the SVG, which the manual promises to be under
   * 1 MB.
   */
  private static final int MOST_BINS = 720;

  /**
   * The least width of a column. With narrower ones, the bands' outlines would be too jagged to
   * follow.
   */
  private static final int PIXELS_PER_BIN = 5;

  /**
   * The rows of bins on each side of the axis. At the default size, each is about three pixels
   * high.
   */
  private static final int HALF_HEIGHT = 60;

  private final Banding banding;
  private final Axis columns;
  private final int size;

  private final Shades shades;

  RibbonView(Graph graph, Banding banding, int size, Monitor monitor) {
    if (banding.shape().isTwoMode()) {
      throw new IllegalArgumentException(
          "layout 'ribbon' needs a diagonal, which a result of bands.corners does not have. Leave"
              + " layout out.");
    }
    this.banding = banding;
    this.size = size;
    columns = Axis.of(0, graph.nodeCount() - 1, Math.min(size / PIXELS_PER_BIN, MOST_BINS));

    double[][] bins = new double[HALF_HEIGHT][columns.bins()];
    for (int node = 0; node < graph.nodeCount(); node++) {
      monitor.check(node);
      int position = banding.position(node);
      for (int e = graph.start(node); e < graph.end(node); e++) {
        int distance = Math.abs(banding.position(graph.neighbour(e)) - position);
        // On the logarithmic scale a short distance spans several rows, and its edge fills them
        // all.
        int lowest = Math.min(HALF_HEIGHT - 1, heightOf(distance - 1));
        for (int y = lowest; y < Math.max(heightOf(distance), lowest + 1); y++) {
          bins[HALF_HEIGHT - 1 - y][columns.bin(position)] += Math.abs(graph.weight(e));
        }
      }
    }
    shades = new Shades(bins);
  }

  /** How far from the axis a distance in the order is drawn, in rows of bins. */
  private int heightOf(int distance) {
    return (int)
        Math.round(HALF_HEIGHT * Math.log1p(distance) / Math.log(Math.max(2, columns.length())));
  }

  @Override
  public double width() {
    return size;
  }

  @Override
  public double height() {
    return size * 0.55;
  }

  @Override
  public boolean hasRows() {
    return false;
  }

  @Override
  public Shades shades() {
    return shades;
  }

  @Override
  public boolean isBinned() {
    return true;
  }

  @Override
  public String note() {
    return "Edges and borders above, bands below, by distance in the order.";
  }

  @Override
  public void draw(Svg svg, double left, double top) {
    int bandCount = banding.bandCount();
    svg.panel(
        left,
        top,
        width(),
        height(),
        columns.bins(),
        2 * HALF_HEIGHT,
        () -> {
          for (int band = bandCount - 1; band >= 0; band--) {
            svg.markup(
                "<path fill=\"%s\" d=\"%sV%dz\"/>",
                Palette.band(band, bandCount), outline(band, 1), HALF_HEIGHT);
          }
          shades.draw(svg);
          for (int band = bandCount - 2; band >= 0; band--) {
            svg.border(Palette.band(band, bandCount), outline(band, -1));
          }
        });
    for (int distance = 1; distance < columns.length(); distance *= 10) {
      for (int side : new int[] {-1, 1}) {
        svg.rightTick(
            left + width(),
            top + height() / 2 * (1 + (double) side * heightOf(distance) / HALF_HEIGHT),
            distance);
      }
    }
    svg.text("distance", left + width() + 8, top + height() / 2 + 3, Svg.SMALL_FONT);
  }

  /**
   * An SVG path from left to right along the outer side of a band. A node's height is that of the
   * farther end of its interval, and a column's height is the mean over its nodes.
   *
   * @param direction 1 for the path below the axis, and -1 for its mirror image above
   */
  private String outline(int band, int direction) {
    double[] sums = new double[columns.bins()];
    int[] counts = new int[columns.bins()];
    for (int position = 0; position < columns.length(); position++) {
      int node = banding.node(position);
      sums[columns.bin(position)] +=
          heightOf(
              Math.max(banding.end(node, band) - position, position - banding.start(node, band)));
      counts[columns.bin(position)]++;
    }
    return IntStream.range(0, sums.length)
        .mapToObj(
            bin -> "V" + (HALF_HEIGHT + direction * Math.round(sums[bin] / counts[bin])) + "h1")
        .collect(Collectors.joining("", "M0 " + HALF_HEIGHT, ""));
  }
}
