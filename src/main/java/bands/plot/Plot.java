package bands.plot;

import bands.discovery.Band;
import bands.discovery.Banding;
import bands.graph.Graph;
import bands.graph.Monitor;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ObjIntConsumer;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Draws a result as an SVG picture. A {@link View} draws the edges and the bands. This class lays
 * out the page around it: captions to the left and on top, axes of positions to the right and
 * below, and under those the legend and a few notes. All lengths are in pixels.
 */
public final class Plot {
  /** The space around the picture, and between two panels. */
  static final double MARGIN = 16;

  /** The height of a line in the legend and the notes, whose font is 12 pixels high. */
  private static final double LINE_HEIGHT = 20;

  /** The room for the numbers of the right axis. */
  private static final double AXIS_WIDTH = 50;

  /** The distance to aim for between two ticks, which leaves room for a number of seven digits. */
  private static final double PIXELS_PER_TICK = 70;

  /** The room for one band's colour, density and number of edges. */
  private static final double LEGEND_COLUMN_WIDTH = 350;

  /** The room for the notes, which are never wrapped, however small the matrix is. */
  private static final double LEAST_WIDTH = 580;

  /**
   * How the matrix is laid out: as a rectangle by {@link MatrixView}, or with its diagonal flat by
   * {@link RibbonView}.
   */
  public enum Layout {
    MATRIX,
    RIBBON
  }

  /**
   * How the picture should look, and what it calls the nodes.
   *
   * @param size the side of the matrix in pixels
   * @param captions gives each node's caption, and is called only if the captions fit; null for no
   *     captions
   * @param positions gives the position that the axes show for each node. In a close-up of a larger
   *     result, these do not start at 0.
   */
  public record Appearance(
      Layout layout,
      int size,
      @Nullable IntFunction<String> captions,
      IntUnaryOperator positions) {}

  private final Graph graph;
  private final Banding banding;
  private final Appearance appearance;
  private final View view;
  private final int rows;
  // The index in the banding's order at which the columns begin. It is 0 in a one-mode graph.
  private final int firstColumn;
  private final int columns;
  private final Svg svg = new Svg();

  private Plot(Graph graph, Banding banding, Appearance appearance, Monitor monitor) {
    this.graph = graph;
    this.banding = banding;
    this.appearance = appearance;
    view =
        appearance.layout == Layout.RIBBON
            ? new RibbonView(graph, banding, appearance.size, monitor)
            : new MatrixView(graph, banding, appearance.size, monitor);
    firstColumn = Math.max(0, banding.shape().rows());
    columns = graph.nodeCount() - firstColumn;
    rows = banding.shape().isTwoMode() ? firstColumn : columns;
  }

  /** Returns the picture as SVG text. The legend's densities are measured on this graph. */
  public static String svg(Graph graph, Banding banding, Appearance appearance, Monitor monitor) {
    return new Plot(graph, banding, appearance, monitor).draw(banding.measure(graph, monitor));
  }

  /**
   * The captions of the {@code count} nodes from index {@code first} of the order, along a side of
   * this length.
   */
  private Captions captions(boolean wanted, int first, int count, double length) {
    IntFunction<String> ofNode = appearance.captions;
    return Captions.of(
        ofNode == null || !wanted ? null : index -> ofNode.apply(banding.node(first + index)),
        count,
        length);
  }

  private String draw(List<Band> bands) {
    Captions rowCaptions = captions(view.hasRows(), 0, rows, view.height());
    Captions columnCaptions = captions(true, firstColumn, columns, view.width());
    List<String> notes =
        notes(
            columnCaptions.texts().isEmpty() || (view.hasRows() && rowCaptions.texts().isEmpty()));
    double left = MARGIN + rowCaptions.room();
    double top = MARGIN + columnCaptions.room();
    double panelsRight = left + view.panels() * (view.width() + MARGIN) - MARGIN;
    double right = Math.max(panelsRight + AXIS_WIDTH, left + LEAST_WIDTH);
    int legendColumns = (int) ((right - left) / LEGEND_COLUMN_WIDTH);
    int legendRows = (bands.size() + legendColumns - 1) / legendColumns;
    double legendTop = top + view.height() + 2 * LINE_HEIGHT + 4;
    boolean showsScale = graph.isWeighted() && view.shades().vary();
    long width = Math.round(right + MARGIN);
    long height =
        Math.round(
            legendTop
                + (legendRows + notes.size() + (showsScale ? 1 : 0)) * LINE_HEIGHT
                + MARGIN / 2);
    svg.markup(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" viewBox=\"0 0 %d"
                + " %d\" role=\"img\" font-family=\"sans-serif\" font-size=\"12\" fill=\"#222\">",
            width, height, width, height)
        .markup("<title>Reordered adjacency matrix with %d bands</title>", bands.size())
        .markup("<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>");
    rowCaptions.drawLeftOf(svg, left, top);
    for (int panel = 0; panel < view.panels(); panel++) {
      double x = left + panel * (view.width() + MARGIN);
      columnCaptions.drawAbove(svg, x, top);
      forEachTick(
          firstColumn,
          columns,
          view.width(),
          (offset, position) -> svg.bottomTick(x + offset, top + view.height(), position));
    }
    svg.text(
        "position",
        (left + panelsRight) / 2,
        top + view.height() + 30,
        Svg.SMALL_FONT + " text-anchor=\"middle\"");
    if (view.hasRows()) {
      forEachTick(
          0,
          rows,
          view.height(),
          (offset, position) -> svg.rightTick(panelsRight, top + offset, position));
    }
    view.draw(svg, left, top);
    drawLegend(bands, left, legendTop, legendRows);
    double y = legendTop + legendRows * LINE_HEIGHT;
    if (showsScale) {
      drawGreyScale(left, y);
      y += LINE_HEIGHT;
    }
    for (int i = 0; i < notes.size(); i++) {
      svg.text(notes.get(i), left, y + i * LINE_HEIGHT + 12, " fill=\"#555\"");
    }
    return svg.markup("</svg>").toString();
  }

  /**
   * Chooses the ticks of an axis for the {@code count} nodes from index {@code first} of the order,
   * and passes each one's offset in pixels and its position to {@code tick}.
   *
   * <p>The step between ticks is 1, 2 or 5 times a power of ten. A close-up may lack some
   * positions, so a tick goes to the first node at or after each multiple of the step, unless that
   * is too near the tick before it.
   */
  private void forEachTick(int first, int count, double length, ObjIntConsumer<Double> tick) {
    IntUnaryOperator position =
        index -> appearance.positions.applyAsInt(banding.node(first + index));
    double wanted =
        Math.max(
            1,
            (position.applyAsInt(count - 1) - position.applyAsInt(0)) * PIXELS_PER_TICK / length);
    double decade = Math.pow(10, Math.floor(Math.log10(wanted)));
    long step =
        (long)
            DoubleStream.of(1, 2, 5, 10)
                .map(factor -> factor * decade)
                .filter(round -> round >= wanted)
                .findFirst()
                .orElseThrow();
    double lastOffset = -PIXELS_PER_TICK;
    for (int index = 0; index < count; index++) {
      int here = position.applyAsInt(index);
      double offset = (index + 0.5) * length / count;
      boolean reachesStep =
          index == 0 ? here % step == 0 : here / step > position.applyAsInt(index - 1) / step;
      if (reachesStep && offset - lastOffset >= PIXELS_PER_TICK / 2) {
        tick.accept(offset, here);
        lastOffset = offset;
      }
    }
  }

  /** Lists the bands with their colours, column by column. */
  private void drawLegend(List<Band> bands, double left, double top, int legendRows) {
    for (int i = 0; i < bands.size(); i++) {
      Band band = bands.get(i);
      int legendColumn = i / legendRows;
      double x = left + legendColumn * LEGEND_COLUMN_WIDTH;
      double y = top + i % legendRows * LINE_HEIGHT;
      svg.swatch(x, y, Palette.band(i, bands.size()));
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

  /** Shows the greys of the edges, with the range of weights that they stand for. */
  private void drawGreyScale(double left, double top) {
    for (int shade = 0; shade < Shades.COUNT; shade++) {
      svg.swatch(left + 14 * shade, top, Shades.colour(shade));
    }
    svg.text(
        (view.isBinned() ? "Weight in a bin, from " : "Weight, from ")
            + formatWeight(view.shades().least())
            + " to "
            + formatWeight(view.shades().most())
            + (graph.lowestWeight() < 0 ? ", without its sign" : ""),
        left + 14 * Shades.COUNT + 6,
        top + 12,
        "");
  }

  /** Writes a whole number below a billion in full, and any other number with three digits. */
  private static String formatWeight(double number) {
    return number == Math.rint(number) && number < 1e9
        ? String.format(Locale.ROOT, "%,.0f", number)
        : String.format(Locale.ROOT, "%.3g", number);
  }

  /** The lines under the legend, which say how to read the picture. */
  private List<String> notes(boolean captionsMissing) {
    List<String> notes = new ArrayList<>();
    notes.add(
        graph.isWeighted()
            ? "Density is weight per pair of nodes."
            : "Density is edges per pair of nodes."
                + (view.shades().vary() ? " Darker bins hold more edges." : ""));
    notes.add(
        (banding.shape().isTwoMode()
                ? String.format(Locale.ROOT, "%,d × %,d", rows, columns)
                : String.format(Locale.ROOT, "%,d", rows))
            + " nodes. "
            + view.note());
    if (appearance.captions != null && captionsMissing) {
      notes.add(
          "Captions need "
              + Captions.LEAST_PIXELS_PER_NODE
              + " pixels a node: raise size, or plot a range of positions.");
    }
    return notes;
  }
}
