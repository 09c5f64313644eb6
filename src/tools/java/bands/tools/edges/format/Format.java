package bands.tools.edges.format;

/** A way to write a graph as text. */
public interface Format {
  /** Whether the text is in this format, be it well written or not. */
  boolean recognises(String text);

  /** The graph in the text, or else {@link Unreadable}. */
  FileGraph read(String text, ReadingContext reading);
}
