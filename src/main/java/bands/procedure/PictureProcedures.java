package bands.procedure;

import bands.neo4j.result.Run;
import bands.neo4j.result.consistency.Reading;
import bands.neo4j.result.read.Scope;
import bands.neo4j.result.read.StoredResult;
import bands.neo4j.result.read.Window;
import bands.plot.Plot;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;

/** The procedures that show a stored result. */
public final class PictureProcedures extends Procedures {
  // The bins, and the picture in its two forms.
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
        new ReaderArguments(
            nodes,
            relationships,
            configuration,
            Key.ofGraphReader(Key.SIZE, Key.LAYOUT, Key.CAPTION_PROPERTY));
    Configuration keys = arguments.keys();
    return run(
        "bands.plot",
        call -> {
          StoredGraph stored =
              StoredGraph.read(
                  call,
                  arguments,
                  size -> Math.min(PICTURE_BYTES, 32 * size.nodes() * (size.nodes() + 60)));
          String svg =
              Plot.svg(
                  stored.graph(),
                  stored.banding(),
                  new Plot.Appearance(
                      keys.get(Key.LAYOUT).orElse(Plot.Layout.MATRIX),
                      keys.get(Key.SIZE).map(Long::intValue).orElse(Key.DEFAULT_SIZE),
                      captions(stored, keys),
                      node -> stored.stored().places().apply(node).position()),
                  call);
          return Stream.of(
              new PlotRow(
                  svg,
                  "data:image/svg+xml;base64,"
                      + Base64.getEncoder().encodeToString(svg.getBytes(StandardCharsets.UTF_8))));
        });
  }

  private static @Nullable IntFunction<String> captions(StoredGraph stored, Configuration keys) {
    return keys.get(Key.CAPTION_PROPERTY).map(stored.stored()::captions).orElse(null);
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
        new ReaderArguments(
            nodes,
            relationships,
            configuration,
            Key.ofGraphReader(
                Key.FROM,
                Key.TO,
                Key.COLUMN_FROM,
                Key.COLUMN_TO,
                Key.BINS,
                Key.RUN,
                Key.CAPTION_PROPERTY));
    Configuration keys = arguments.keys();
    int from = keys.get(Key.FROM).map(Long::intValue).orElse(0);
    int to = keys.get(Key.TO).map(Long::intValue).orElse(Window.OPEN);
    boolean columnsGiven = keys.get(Key.COLUMN_FROM).or(() -> keys.get(Key.COLUMN_TO)).isPresent();
    Window asked =
        new Window(
            from,
            to,
            keys.get(Key.COLUMN_FROM).map(Long::intValue).orElse(columnsGiven ? 0 : from),
            keys.get(Key.COLUMN_TO).map(Long::intValue).orElse(columnsGiven ? Window.OPEN : to),
            columnsGiven,
            Run.parse(keys.orNull(Key.RUN)));
    int bins = keys.get(Key.BINS).orElse(Key.DEFAULT_BINS).intValue();
    return run(
        "bands.matrix",
        call -> {
          StoredGraph stored =
              StoredGraph.of(
                  call,
                  StoredResult.read(
                      call,
                      keys.resultProperties(),
                      reading -> asked.narrow(reading, scope(reading, arguments, asked))),
                  size -> MatrixRow.BYTES_PER_BIN * Math.min((long) bins * bins, 2 * size.edges()));
          Window window = asked.inResult(stored.banding().shape().isTwoMode());
          return Stream.of(MatrixRow.of(call, stored, window, bins, captions(stored, keys)));
        });
  }

  private static Scope scope(Reading reading, ReaderArguments arguments, Window window) {
    Run run = window.run();
    if (run != null && arguments.isShort()) {
      return arguments.scopeOf(reading.call(), run);
    }
    return arguments.scope(
        reading, finder -> window.isAll() ? finder.only() : finder.any(List.of()));
  }
}
