package bands.tools.edges;

import bands.graph.Aggregation;
import bands.graph.EdgeList;
import bands.graph.Monitor;
import bands.graph.Pairs;
import bands.graph.Shape;
import bands.graph.Sides;
import bands.tools.edges.format.FileGraph;
import bands.tools.edges.format.Format;
import bands.tools.edges.format.ReadingContext;
import bands.tools.edges.format.TwoKinds;
import bands.tools.edges.format.Unreadable;
import bands.tools.edges.graphs.Gexf;
import bands.tools.edges.graphs.Gml;
import bands.tools.edges.graphs.GraphMl;
import bands.tools.edges.graphs.Pajek;
import bands.tools.edges.rows.Rows;
import bands.tools.support.Sample;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The graph in a user's file.
 *
 * @param kinds null if there is one kind of node
 * @param notes how the file was read, a sentence each
 */
public record EdgeFile(Sample graph, @Nullable TwoKinds kinds, List<String> notes) {
  /** The options that settle what a file leaves open. */
  public static final List<String> OPTIONS =
      List.of("charset", "separator", "comments", "header", "columns", "decimal", "kinds");

  // The first that recognises a text reads it, and the last takes any.
  private static final List<Format> FORMATS =
      List.of(new GraphMl(), new Gexf(), new Gml(), new Pajek(), new OtherFormats(), new Rows());

  /** Reads a file, or throws {@link Unreadable}. */
  public static EdgeFile read(Path file, Map<String, String> options) throws IOException {
    return read(file, options, graph -> {});
  }

  /**
   * Reads a file, or throws {@link Unreadable}.
   *
   * @param check refuses a graph that the caller cannot use, so that no choice that gives it is
   *     offered
   */
  public static EdgeFile read(Path file, Map<String, String> options, Consumer<EdgeFile> check)
      throws IOException {
    Unpacking.checkSize(Files.size(file));
    try {
      return read(Files.readAllBytes(file), options, check);
    } catch (OutOfMemoryError full) {
      throw new Unreadable(
          "The file needs more than Java's "
              + (Runtime.getRuntime().maxMemory() >> 20)
              + " MB of memory. Give it more, as in MAVEN_OPTS=-Xmx16g, or read a part of the"
              + " graph.");
    }
  }

  /** Reads the bytes of a file, or throws {@link Unreadable}. */
  public static EdgeFile read(byte[] bytes, Map<String, String> options) {
    return read(bytes, options, graph -> {});
  }

  private static EdgeFile read(
      byte[] bytes, Map<String, String> options, Consumer<EdgeFile> check) {
    try {
      return readOnce(bytes, options);
    } catch (Unreadable refusal) {
      throw Trials.checked(refusal, options, tried -> check.accept(readOnce(bytes, tried)));
    }
  }

  private static EdgeFile readOnce(byte[] bytes, Map<String, String> options) {
    ReadingContext reading = new ReadingContext(options);
    byte[] unpacked = Unpacking.unpack(bytes, reading);
    OtherFormats.refuseBinary(unpacked);
    String text = Decoding.text(unpacked, reading);
    FileGraph found =
        FORMATS.stream()
            .filter(format -> format.recognises(text))
            .findFirst()
            .orElseThrow()
            .read(text, reading);
    if (found.edges().size() == 0) {
      throw new Unreadable(
          "The file holds no edge. Give a file with an edge on each line, or a matrix with some"
              + " cells that are not 0.");
    }
    if (found.kinds() == null && reading.kinds().orElse(1) == 2) {
      found.divide(sides(found));
    }
    Sample sample = sample(found, reading);
    noteKinds(found, reading);
    Lookalikes.note(found, reading);
    return new EdgeFile(sample, found.kinds(), reading.notes());
  }

  /** The kinds that the edges imply, in a file that does not mark them. */
  private static TwoKinds sides(FileGraph found) {
    EdgeList edges = found.edges();
    BitSet targets = new BitSet();
    IntStream.range(0, edges.size()).map(edges::target).forEach(targets::set);
    if (found.fits(TwoKinds.unnamed(targets, null))) {
      return TwoKinds.unnamed(targets, null);
    }
    int nodes = found.names().size();
    BitSet smaller = new BitSet();
    Sides.of(edges.toGraph(Shape.oneMode(nodes), Aggregation.MAX, Monitor.NONE), Monitor.NONE)
        .ifPresent(
            sides -> IntStream.range(0, nodes).filter(sides::isOnSmaller).forEach(smaller::set));
    if (!found.fits(TwoKinds.unnamed(smaller, null))) {
      throw new Unreadable(
          "The nodes cannot be of two kinds with every edge between them: there is a loop, a"
              + " triangle or another odd cycle. Give -Dkinds=1.");
    }
    return TwoKinds.unnamed(smaller, null);
  }

  private static Sample sample(FileGraph found, ReadingContext reading) {
    EdgeList edges = found.edges();
    LongSet pairs = new LongOpenHashSet();
    for (int edge = 0; edge < edges.size(); edge++) {
      pairs.add(Pairs.key(edges.source(edge), edges.target(edge)));
    }
    boolean repeats = pairs.size() < edges.size();
    boolean weighted =
        (found.countsRepeats() && repeats)
            || IntStream.range(0, edges.size()).anyMatch(edge -> edges.weight(edge) != 1);
    if (repeats) {
      reading.note(
          (edges.size() - pairs.size())
              + " of the edges repeat a pair, in either direction, which leaves "
              + pairs.size()
              + ". "
              + (weighted ? "A pair's weights add up." : "A pair counts once."));
    }
    return new Sample("file", List.copyOf(found.names()), edges, weighted);
  }

  private static void noteKinds(FileGraph found, ReadingContext reading) {
    TwoKinds kinds = found.kinds();
    if (kinds != null) {
      int seconds = kinds.ofSecond().cardinality();
      reading.note(
          "There are two kinds of node: "
              + (found.names().size() - seconds)
              + " of "
              + ReadingContext.quote(kinds.first())
              + " and "
              + seconds
              + " of "
              + ReadingContext.quote(kinds.second())
              + ". -Dkinds=1 reads them as one.");
    }
  }
}
