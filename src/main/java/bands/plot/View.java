package bands.plot;

/** One way to lay out a result. {@link Plot} adds the captions, the axes and the legend. */
interface View {
  /** The width and height of one panel, in pixels. */
  double width();

  double height();

  /** The panels side by side; each has the columns across it. */
  default int panels() {
    return 1;
  }

  /** Whether rows run down the side. */
  boolean hasRows();

  Shades shades();

  /** Whether a bin can hold several pairs. */
  boolean isBinned();

  /** Draws the panels, the first with its top left corner at this point. */
  void draw(Svg svg, double left, double top);

  /** How to read the view, in a sentence. */
  String note();
}
