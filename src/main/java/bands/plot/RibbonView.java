package bands.plot;

import bands.discovery.Banding;
import bands.graph.Graph;
import bands.graph.Monitor;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The diagonal laid flat, with a pair's distance in the order on a logarithmic scale, so that
 * narrow bands show. Each node has its column: its edges above the axis, and its rings mirrored
 * below.
 */
final class RibbonView implements View {
  private static final int MOST_BINS = 720;
  // Narrower columns would turn the borders into a scribble.
  private static final int PIXELS_PER_BIN = 5;
  private static final int LEVELS = 60;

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

    double[][] bins = new double[LEVELS][columns.bins()];
    for (int node = 0; node < graph.nodeCount(); node++) {
      monitor.check(node);
      int position = banding.position(node);
      for (int e = graph.start(node); e < graph.end(node); e++) {
        int distance = Math.abs(banding.position(graph.neighbour(e)) - position);
        // A short distance is several bins high.
        int lowest = Math.min(LEVELS - 1, level(distance - 1));
        for (int level = lowest; level < Math.max(level(distance), lowest + 1); level++) {
          bins[LEVELS - 1 - level][columns.bin(position)] += Math.abs(graph.weight(e));
        }
      }
    }
    shades = new Shades(bins);
  }

  /** The height up to which a distance reaches, in bins. */
  private int level(int distance) {
    return (int)
        Math.round(LEVELS * Math.log1p(distance) / Math.log(Math.max(2, columns.length())));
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
        2 * LEVELS,
        () -> {
          for (int band = bandCount - 1; band >= 0; band--) {
            svg.markup(
                "<path fill=\"%s\" d=\"%sV%dz\"/>",
                Palette.band(band, bandCount), outline(band, 1), LEVELS);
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
            top + height() / 2 * (1 + (double) side * level(distance) / LEVELS),
            distance);
      }
    }
    svg.text("distance", left + width() + 8, top + height() / 2 + 3, Svg.SMALL);
  }

  /** How far bands 0 to this one reach from a bin's nodes, each on its farther side, on average. */
  private String outline(int band, int direction) {
    double[] sums = new double[columns.bins()];
    int[] counts = new int[columns.bins()];
    for (int position = 0; position < columns.length(); position++) {
      int node = banding.node(position);
      sums[columns.bin(position)] +=
          level(Math.max(banding.end(node, band) - position, position - banding.start(node, band)));
      counts[columns.bin(position)]++;
    }
    return IntStream.range(0, sums.length)
        .mapToObj(bin -> "V" + (LEVELS + direction * Math.round(sums[bin] / counts[bin])) + "h1")
        .collect(Collectors.joining("", "M0 " + LEVELS, ""));
  }
}
