package bands.procedure;

import bands.discovery.Place;
import bands.graph.Shape;
import bands.neo4j.answer.Window;
import bands.neo4j.result.read.StoredGraph;
import bands.neo4j.runtime.Call;
import bands.plot.Axis;
import bands.plot.Tile;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The row of {@code bands.matrix}. It puts a window of the matrix into bins with a {@link Tile},
 * and lists the bins that hold an edge. The manual describes each column.
 */
public record MatrixRow(
    long bandCount,
    boolean twoMode,
    boolean weighted,
    Map<String, Object> rows,
    Map<String, Object> columns,
    List<Long> cells,
    List<Long> edges,
    List<Double> weights,
    List<List<Long>> bandStart,
    List<List<Long>> bandEnd) {
  /** The bytes of a filled bin in the lists, and in Neo4j's copy of them. */
  static final int BYTES_PER_BIN = 160;

  static MatrixRow of(
      Call call,
      StoredGraph stored,
      Window window,
      int bins,
      @Nullable IntFunction<String> captions) {
    Shape shape = stored.banding().shape();
    IntFunction<Place> places = stored.result().places();
    int last = stored.banding().bandCount() - 1;
    // A node's last band ends with the other side's last position.
    int rowCount = places.apply(shape.size() - 1).ends()[last] + 1;
    int columnCount = places.apply(0).ends()[last] + 1;
    Axis rows = axis("from", window.from(), window.to(), rowCount, bins);
    Axis columns = axis("columnFrom", window.columnFrom(), window.columnTo(), columnCount, bins);
    call.reserve(Tile.bytes(shape.size(), rows, columns));
    Tile tile = new Tile(stored.graph(), places, rows, columns, true, call);
    int width = tile.columns().bins();
    List<Integer> filled =
        IntStream.range(0, tile.rows().bins() * width)
            .filter(cell -> tile.edges(cell / width, cell % width) > 0)
            .boxed()
            .toList();
    boolean weighted = stored.result().scope().isWeighted();
    return new MatrixRow(
        last + 1L,
        shape.isTwoMode(),
        weighted,
        side(
            tile.rows(),
            rowCount,
            IntStream.range(0, shape.isTwoMode() ? shape.rows() : shape.size()),
            places,
            captions),
        side(
            tile.columns(),
            columnCount,
            IntStream.range(Math.max(0, shape.rows()), shape.size()),
            places,
            captions),
        filled.stream().map(Long::valueOf).toList(),
        filled.stream().map(cell -> (long) tile.edges(cell / width, cell % width)).toList(),
        weighted
            ? filled.stream().map(cell -> tile.weight(cell / width, cell % width)).toList()
            : List.of(),
        intervals(tile, Place::starts),
        intervals(tile, Place::ends));
  }

  private static Axis axis(String key, int from, int to, int count, int bins) {
    if (from >= count) {
      throw new IllegalArgumentException(
          String.format(
              "%s is %s, beyond the result. Give a position from 0 to %s.", key, from, count - 1));
    }
    return Axis.of(from, Math.min(to, count - 1), bins);
  }

  /**
   * The column {@code rows} or {@code columns}. It has captions only if each bin is a single
   * position.
   */
  private static Map<String, Object> side(
      Axis axis,
      int count,
      IntStream nodes,
      IntFunction<Place> places,
      @Nullable IntFunction<String> captions) {
    String[] texts = new String[captions == null || axis.isBinned() ? 0 : axis.bins()];
    if (captions != null && texts.length > 0) {
      nodes.forEach(
          node -> {
            int bin = axis.bin(places.apply(node).position());
            if (bin >= 0 && bin < texts.length) {
              texts[bin] = captions.apply(node);
            }
          });
    }
    return Map.of(
        "count",
        (long) count,
        "from",
        (long) axis.from(),
        "to",
        (long) axis.to(),
        "bins",
        (long) axis.bins(),
        "captions",
        Arrays.asList(texts));
  }

  /** For each row of bins, the starts or the ends of the intervals of the node in its middle. */
  private static List<List<Long>> intervals(Tile tile, Function<Place, int[]> part) {
    return IntStream.range(0, tile.rows().bins())
        .mapToObj(
            row ->
                Stream.ofNullable(tile.middle(row))
                    .flatMap(place -> Arrays.stream(part.apply(place)).asLongStream().boxed())
                    .toList())
        .toList();
  }
}
