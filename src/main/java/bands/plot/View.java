package bands.plot;

/**
 * One way to draw the edges and the bands of a result. A view fills one or two <i>panels</i>, which
 * are framed rectangles of equal size. {@link Plot} puts the captions, the axes and the legend
 * around them.
 */
interface View {
  /** The width of one panel, in pixels. */
  double width();

  /** The height of one panel, in pixels. */
  double height();

  /** The number of panels. They stand side by side, and each spans all columns of the matrix. */
  default int panels() {
    return 1;
  }

  /**
   * Whether the vertical axis shows positions, so that it can have captions and the usual ticks.
   */
  boolean hasRows();

  /** The greys in which the edges are drawn, for the legend. */
  Shades shades();

  /** Whether a bin can hold several pairs. */
  boolean isBinned();

  /** Draws the panels. The point is the top left corner of the first. */
  void draw(Svg svg, double left, double top);

  /** A sentence for the reader of the picture, which says where the edges and the bands are. */
  String note();
}
