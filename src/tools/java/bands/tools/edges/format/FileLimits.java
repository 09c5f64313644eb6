package bands.tools.edges.format;

/** Bounds far above real files, so that a small file cannot ask for endless work or memory. */
public final class FileLimits {
  /** Of a file, and of what it unpacks to. */
  public static final long BYTES = 1_000_000_000;

  /** Of gzip within gzip. */
  public static final int PACKINGS = 2;

  /** Of XML's elements and GML's lists within each other. */
  public static final int DEPTH = 100;

  /** Of the nodes that a file may declare by their number alone. */
  public static final int DECLARED_NODES = 10_000_000;

  private FileLimits() {}

  /** Refuses what is nested too deeply. */
  public static void checkDepth(int depth, long line) {
    if (depth > DEPTH) {
      throw new Unreadable(
          line,
          "the file is nested more than "
              + DEPTH
              + " levels deep, which is the limit. Remove the nested part, or save the graph as an"
              + " edge list.");
    }
  }
}
