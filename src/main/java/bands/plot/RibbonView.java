package bands.plot;

import bands.discovery.Banding;
import bands.graph.Graph;
import bands.graph.Monitor;

/**
 * The diagonal laid flat, with a pair's distance in the order on a logarithmic scale, so that
 * narrow bands show. Each node has its column: its edges above the axis, and its rings mirrored
 * below.
 */
final class RibbonView implements View {
  private static final int MOST_BINS = 720;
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
    columns = Axis.of(0, graph.nodeCount() - 1, Math.min(size / 2, MOST_BINS));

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

  /** How far bands 0 to this one reach from each node, on its farther side. */
  private String outline(int band, int direction) {
    StringBuilder path = new StringBuilder("M0 " + LEVELS);
    for (int bin = 0; bin < columns.bins(); bin++) {
      int position = columns.middle(bin);
      int node = banding.node(position);
      int reach =
          Math.max(banding.end(node, band) - position, position - banding.start(node, band));
      path.append('V').append(LEVELS + direction * level(reach)).append("h1");
    }
    return path.toString();
  }
}
