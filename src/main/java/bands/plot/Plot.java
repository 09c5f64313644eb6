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

/** Draws a result as SVG: a {@link View} with captions, position axes and a legend. */
public final class Plot {
  static final double MARGIN = 16;

  private static final double LINE = 20;
  private static final double AXIS_WIDTH = 50;
  private static final double PIXELS_PER_TICK = 70;
  private static final double LEGEND_COLUMN = 350;
  private static final double LEAST_WIDTH = 580;

  /** How the matrix is laid out. */
  public enum Layout {
    MATRIX,
    RIBBON
  }

  /**
   * What to draw.
   *
   * @param size the side of the matrix in pixels
   * @param captions each node's caption; asked for only if the captions fit
   * @param positions each node's position as the axes name it, which in a close-up is not from 0
   */
  public record Settings(
      Layout layout,
      int size,
      @Nullable IntFunction<String> captions,
      IntUnaryOperator positions) {}

  private final Graph graph;
  private final Banding banding;
  private final Settings settings;
  private final View view;
  private final int rows;
  private final int firstColumn;
  private final int columns;
  private final Svg svg = new Svg();

  private Plot(Graph graph, Banding banding, Settings settings, Monitor monitor) {
    this.graph = graph;
    this.banding = banding;
    this.settings = settings;
    view =
        settings.layout == Layout.RIBBON
            ? new RibbonView(graph, banding, settings.size, monitor)
            : new MatrixView(graph, banding, settings.size, monitor);
    firstColumn = Math.max(0, banding.shape().rows());
    columns = graph.nodeCount() - firstColumn;
    rows = banding.shape().isTwoMode() ? firstColumn : columns;
  }

  public static String svg(Graph graph, Banding banding, Settings settings, Monitor monitor) {
    return new Plot(graph, banding, settings, monitor).draw(banding.measure(graph, monitor));
  }

  private Captions captions(boolean wanted, int first, int count, double length) {
    IntFunction<String> ofNode = settings.captions;
    return Captions.of(
        ofNode == null || !wanted ? null : index -> ofNode.apply(banding.node(first + index)),
        count,
        length);
  }

  private String draw(List<Band> bands) {
    Captions beside = captions(view.hasRows(), 0, rows, view.height());
    Captions above = captions(true, firstColumn, columns, view.width());
    List<String> notes =
        notes(above.texts().isEmpty() || (view.hasRows() && beside.texts().isEmpty()));
    double left = MARGIN + beside.room();
    double top = MARGIN + above.room();
    double panelsRight = left + view.panels() * (view.width() + MARGIN) - MARGIN;
    double right = Math.max(panelsRight + AXIS_WIDTH, left + LEAST_WIDTH);
    int legendColumns = (int) ((right - left) / LEGEND_COLUMN);
    int legendRows = (bands.size() + legendColumns - 1) / legendColumns;
    double legendTop = top + view.height() + 2 * LINE + 4;
    boolean scale = graph.isWeighted() && view.shades().vary();
    long width = Math.round(right + MARGIN);
    long height =
        Math.round(legendTop + (legendRows + notes.size() + (scale ? 1 : 0)) * LINE + MARGIN / 2);
    svg.markup(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" viewBox=\"0 0 %d"
                + " %d\" role=\"img\" font-family=\"sans-serif\" font-size=\"12\" fill=\"#222\">",
            width, height, width, height)
        .markup("<title>Reordered adjacency matrix with %d bands</title>", bands.size())
        .markup("<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>");
    beside.drawLeftOf(svg, left, top);
    for (int panel = 0; panel < view.panels(); panel++) {
      double x = left + panel * (view.width() + MARGIN);
      above.drawAbove(svg, x, top);
      ticks(
          firstColumn,
          columns,
          view.width(),
          (offset, position) -> svg.bottomTick(x + offset, top + view.height(), position));
    }
    svg.text(
        "position",
        (left + panelsRight) / 2,
        top + view.height() + 30,
        Svg.SMALL + " text-anchor=\"middle\"");
    if (view.hasRows()) {
      ticks(
          0,
          rows,
          view.height(),
          (offset, position) -> svg.rightTick(panelsRight, top + offset, position));
    }
    view.draw(svg, left, top);
    drawLegend(bands, left, legendTop, legendRows);
    double y = legendTop + legendRows * LINE;
    if (scale) {
      drawScale(left, y);
      y += LINE;
    }
    for (int i = 0; i < notes.size(); i++) {
      svg.text(notes.get(i), left, y + i * LINE + 12, " fill=\"#555\"");
    }
    return svg.markup("</svg>").toString();
  }

  /** Visits the first node at or past each round position, with its offset in pixels. */
  private void ticks(int first, int count, double length, ObjIntConsumer<Double> tick) {
    IntUnaryOperator position = index -> settings.positions.applyAsInt(banding.node(first + index));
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
    double last = -PIXELS_PER_TICK;
    for (int index = 0; index < count; index++) {
      int here = position.applyAsInt(index);
      double offset = (index + 0.5) * length / count;
      boolean round =
          index == 0 ? here % step == 0 : here / step > position.applyAsInt(index - 1) / step;
      if (round && offset - last >= PIXELS_PER_TICK / 2) {
        tick.accept(offset, here);
        last = offset;
      }
    }
  }

  private void drawLegend(List<Band> bands, double left, double top, int legendRows) {
    for (int i = 0; i < bands.size(); i++) {
      Band band = bands.get(i);
      int legendColumn = i / legendRows;
      double x = left + legendColumn * LEGEND_COLUMN;
      double y = top + i % legendRows * LINE;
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

  private void drawScale(double left, double top) {
    for (int shade = 0; shade < Shades.COUNT; shade++) {
      svg.swatch(left + 14 * shade, top, Shades.colour(shade));
    }
    svg.text(
        (view.isBinned() ? "Weight in a bin, from " : "Weight, from ")
            + brief(view.shades().least())
            + " to "
            + brief(view.shades().most())
            + (graph.lowestWeight() < 0 ? ", without its sign" : ""),
        left + 14 * Shades.COUNT + 6,
        top + 12,
        "");
  }

  private static String brief(double number) {
    return number == Math.rint(number) && number < 1e9
        ? String.format(Locale.ROOT, "%,.0f", number)
        : String.format(Locale.ROOT, "%.3g", number);
  }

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
    if (settings.captions != null && captionsMissing) {
      notes.add(
          "Captions need "
              + Captions.SMALLEST
              + " pixels a node: raise size, or plot a range of positions.");
    }
    return notes;
  }
}
