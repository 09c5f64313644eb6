package bands.procedure;

import bands.neo4j.answer.Window;
import bands.neo4j.config.Configuration;
import bands.neo4j.config.Keys;
import bands.neo4j.result.read.ReaderArguments;
import bands.neo4j.result.read.StoredGraph;
import bands.plot.Plot;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;

/**
 * The procedures that show a stored result: {@code bands.plot} gives a finished picture, and {@code
 * bands.matrix} the data to draw one.
 */
public final class PictureProcedures extends Procedures {
  // A small graph's picture takes this much for each cell. Its captions count as further columns.
  private static final long BYTES_PER_CELL = 32;
  private static final long CAPTION_COLUMNS = 60;

  // However large the graph, the bins, the SVG and its data URI together take at most this much.
  private static final long PICTURE_BYTES = 8 << 20;

  /** The row of bands.plot. */
  public record PlotRow(String svg, String dataUri) {}

  @Procedure(name = "bands.plot", mode = Mode.READ, eager = true)
  @NotThreadSafe
  @Description(
      "From the stored result: the reordered matrix with its bands, as SVG. Keys: size, layout,"
          + " captionProperty, the weight keys, writeProperty.")
  public Stream<PlotRow> plot(
      @Name(value = "nodes", description = NODES) @Nullable Object nodes,
      @Name(value = "relationships", defaultValue = "null", description = OR_SHORT)
          @Nullable Object relationships,
      @Name(value = "configuration", defaultValue = "{}")
          @Nullable Map<String, Object> configuration) {
    ReaderArguments arguments =
        ReaderArguments.of(
            nodes,
            relationships,
            configuration,
            Keys.ofGraphReader(Keys.SIZE, Keys.LAYOUT, Keys.CAPTION_PROPERTY));
    Configuration keys = arguments.keys();
    return run(
        "bands.plot",
        call -> {
          StoredGraph stored =
              StoredGraph.read(
                  call,
                  arguments,
                  size ->
                      Math.min(
                          PICTURE_BYTES,
                          BYTES_PER_CELL * size.nodes() * (size.nodes() + CAPTION_COLUMNS)));
          String svg =
              Plot.svg(
                  stored.graph(),
                  stored.banding(),
                  new Plot.Appearance(
                      keys.get(Keys.LAYOUT),
                      keys.get(Keys.SIZE),
                      captions(stored, keys),
                      stored::position),
                  call);
          return Stream.of(
              new PlotRow(
                  svg,
                  "data:image/svg+xml;base64,"
                      + Base64.getEncoder().encodeToString(svg.getBytes(StandardCharsets.UTF_8))));
        });
  }

  private static @Nullable IntFunction<String> captions(StoredGraph stored, Configuration keys) {
    return keys.find(Keys.CAPTION_PROPERTY).map(stored::captions).orElse(null);
  }

  @Procedure(name = "bands.matrix", mode = Mode.READ, eager = true)
  @NotThreadSafe
  @Description(
      "From the stored result: the binned cells, borders and captions of a range of positions, for"
          + " drawing. Keys: from, to, columnFrom, columnTo, bins, run, captionProperty, the weight"
          + " keys, writeProperty.")
  public Stream<MatrixRow> matrix(
      @Name(value = "nodes", description = NODES) @Nullable Object nodes,
      @Name(value = "relationships", defaultValue = "null", description = OR_SHORT)
          @Nullable Object relationships,
      @Name(value = "configuration", defaultValue = "{}")
          @Nullable Map<String, Object> configuration) {
    ReaderArguments arguments =
        ReaderArguments.of(
            nodes,
            relationships,
            configuration,
            Keys.ofGraphReader(
                Keys.FROM,
                Keys.TO,
                Keys.COLUMN_FROM,
                Keys.COLUMN_TO,
                Keys.BINS,
                Keys.RUN,
                Keys.CAPTION_PROPERTY));
    Configuration keys = arguments.keys();
    Window asked = Window.of(keys);
    int bins = keys.get(Keys.BINS);
    return runForRow(
        "bands.matrix",
        call -> {
          StoredGraph stored =
              StoredGraph.read(
                  call,
                  arguments.names(),
                  read -> asked.scope(read, arguments),
                  size -> MatrixRow.BYTES_PER_BIN * Math.min((long) bins * bins, 2 * size.edges()));
          Window window = asked.inResult(stored.banding().shape().isTwoMode());
          return MatrixRow.of(call, stored, window, bins, captions(stored, keys));
        });
  }
}
