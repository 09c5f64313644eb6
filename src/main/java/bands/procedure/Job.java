package bands.procedure;

import bands.call.Call;
import bands.call.Messages;
import bands.discovery.Banding;
import bands.discovery.Candidate;
import bands.discovery.Discovery;
import bands.discovery.Footprint;
import bands.discovery.Options;
import bands.discovery.Result;
import bands.discovery.StoredOrder;
import bands.discovery.Update;
import bands.graph.Graph;
import bands.graph.GraphSize;
import bands.graph.Shape;
import bands.read.OrderProperty;
import bands.read.Selection;
import bands.read.Subgraph;
import bands.stored.ResultProperties;
import bands.stored.StoredNodes;
import bands.stored.StoredStart;
import bands.write.WriteBack;
import bands.write.WriteCost;
import bands.write.Written;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;

/** Takes one request through reading, computing and writing. All forms of both modes share it. */
final class Job {
  // Small structures that no estimate lists.
  private static final long OVERHEAD_BYTES = 256 << 10;

  private final long started = System.nanoTime();
  private final Call call;
  private final Request request;
  private final Configuration configuration;
  private Options options;
  // Null unless the call starts from a stored result, and there is one.
  private @Nullable StoredOrder stored;
  // Negative until it is needed.
  private int sampledBands = -1;

  Job(Call call, Request request) {
    this.call = call;
    this.request = request;
    configuration = request.configuration();
    options = request.options();
  }

  /** A result, with the graph that it came from and the times that both took. */
  record Computed(
      Subgraph subgraph,
      Result result,
      long preProcessingMillis,
      long computeMillis,
      int addedNodes,
      List<String> warnings) {}

  Stream<SummaryRow> write() {
    ResultProperties names = configuration.resultProperties();
    boolean writesBands = configuration.writesRelationships();
    names.requireApartFrom(
        configuration.orNull(Key.WEIGHT_PROPERTY), configuration.orNull(Key.ORDER_PROPERTY));
    WriteBack writeBack = configuration.writeBack(call, writesBands);
    Selection selection = request.select(call, true);
    writeBack.reserve(selection, bandsToWrite(selection), computeBytes(selection, request.k()));
    configuration.settle(Key.BATCH_SIZE, (long) writeBack.batchSize());
    Computed computed = compute(read(selection, writeBack.guard(selection)));
    long writeStarted = System.nanoTime();
    Written written = writeBack.write(computed.subgraph, computed.result.banding());
    return Stream.of(
        SummaryRow.of(
            computed,
            written,
            writeBack.warnings(written),
            millisSince(writeStarted),
            configuration.toMap()));
  }

  Stream<SummaryRow> stats() {
    return Stream.of(
        SummaryRow.of(
            compute(read(request.k())), new Written(), List.of(), 0, configuration.toMap()));
  }

  /** Makes a row for each node that still exists, in order. */
  <T> Stream<T> nodes(NodeRowMaker<T> maker) {
    Computed computed = compute(read(request.k()));
    Banding banding = computed.result.banding();
    return IntStream.range(0, banding.shape().size())
        .map(banding::node)
        .boxed()
        .flatMap(
            index ->
                Stream.ofNullable(computed.subgraph.selection().node(index))
                    .map(node -> maker.make(node, banding, index)));
  }

  @FunctionalInterface
  interface NodeRowMaker<T> {
    T make(Node node, Banding banding, int index);
  }

  Stream<RelationshipRow> relationships() {
    Computed computed = compute(read(request.k()));
    return IntStream.range(0, computed.subgraph.links().size())
        .boxed()
        .flatMap(
            link ->
                Stream.ofNullable(
                    RelationshipRow.of(computed.subgraph, computed.result.banding(), link)));
  }

  Stream<ProfileRow> profile(int maxK) {
    Graph graph = read(null).graph();
    if (stored != null) {
      Banding updated = Update.discover(graph, stored, null, options, call).banding();
      options =
          options
              .withGivenOrder(IntStream.range(0, graph.nodeCount()).map(updated::node).toArray())
              .withRefinement(Options.Refinement.NONE);
    }
    List<Candidate> candidates = Discovery.profile(graph, maxK, options, call);
    Candidate best = Candidate.best(candidates);
    return candidates.stream()
        .map(
            row ->
                new ProfileRow(
                    row.k(),
                    row.score(),
                    row.descriptionLength(),
                    row.densities(),
                    row.k() == best.k()));
  }

  Stream<EstimateRow> estimate() {
    Selection selection = request.select(call, false);
    long more = computeBytes(selection, request.k());
    long compute = selection.reservedBytes() + more;
    long write =
        new WriteCost(
                selection,
                configuration.resultProperties(),
                bandsToWrite(selection),
                configuration.writesRelationships())
            .total();
    String required =
        Messages.bytes(compute)
            + " to compute, and "
            + Messages.bytes(write)
            + " more to write in one transaction";
    return Stream.of(
        new EstimateRow(
            selection.shape().size(),
            selection.linkCount(),
            compute,
            write,
            required,
            WriteBack.fitsWithRoom(call, more + write)));
  }

  private int bandsToWrite(Selection selection) {
    Integer k = request.k();
    return k != null ? k : storedBands(selection);
  }

  /** The bands of the result that the call starts from. Until that is read, a cautious guess. */
  private int storedBands(Selection selection) {
    if (stored != null) {
      return stored.bandCount();
    }
    if (sampledBands < 0) {
      sampledBands =
          request.startsFromStored()
              ? StoredStart.sampledBands(selection, configuration.resultProperties())
              : 0;
    }
    return Math.max(Footprint.ASSUMED_BANDS, sampledBands);
  }

  /** What reading and computing take, beyond what the selection holds. */
  private long computeBytes(Selection selection, @Nullable Integer k) {
    Shape shape = selection.shape();
    boolean weighted = configuration.weighting().isWeighted(selection);
    GraphSize links = new GraphSize(shape.size(), selection.linkCount(), weighted);
    GraphSize graph = new GraphSize(shape.size(), Math.min(links.edges(), shape.cells()), weighted);
    return OVERHEAD_BYTES
        + selection.unlistedBytes()
        + Subgraph.bytes(links)
        + StoredNodes.bytes(shape.size())
        + (request.startsFromStored() ? StoredStart.bytes(shape.size()) : 0)
        + Math.max(
            Math.max(
                Subgraph.buildingBytes(links),
                configuration.get(Key.ORDER_PROPERTY).isPresent() ? OrderProperty.bytes(links) : 0),
            libraryBytes(selection, graph, k));
  }

  private long libraryBytes(Selection selection, GraphSize graph, @Nullable Integer k) {
    boolean twoMode = selection.shape().isTwoMode();
    int storedBands = storedBands(selection);
    return request.startsFromStored()
        ? Footprint.updateBytes(
            graph, twoMode, Objects.requireNonNullElse(k, storedBands), storedBands, options)
        : Footprint.bytes(graph, twoMode, k, options);
  }

  private Subgraph read(@Nullable Integer k) {
    Selection selection = request.select(call, true);
    call.reserve(computeBytes(selection, k));
    return read(selection, null);
  }

  private Subgraph read(Selection selection, @Nullable Consumer<Relationship> guard) {
    String orderProperty = configuration.orNull(Key.ORDER_PROPERTY);
    if (orderProperty != null) {
      options = options.withGivenOrder(OrderProperty.read(selection, orderProperty));
    }
    StoredStart start =
        request.startsFromStored()
            ? new StoredStart(selection, configuration.resultProperties())
            : null;
    // A relationship without a band counts as new only if the calls write bands.
    Consumer<Relationship> see =
        start != null && configuration.writesRelationships() ? start::see : null;
    Subgraph subgraph =
        new Subgraph(
            selection,
            configuration.weighting(),
            Stream.of(guard, see).filter(Objects::nonNull).reduce(Consumer::andThen).orElse(null));
    if (start != null) {
      long assumed = computeBytes(selection, request.k());
      stored = start.order();
      call.reserve(Math.max(0, computeBytes(selection, request.k()) - assumed));
    }
    options = options.withModel(subgraph.model());
    request.settle(options, subgraph);
    return subgraph;
  }

  private Computed compute(Subgraph subgraph) {
    long preProcessingMillis = millisSince(started);
    long computeStarted = System.nanoTime();
    Result result = discover(subgraph.graph());
    return new Computed(
        subgraph,
        result,
        preProcessingMillis,
        millisSince(computeStarted),
        stored == null ? 0 : stored.addedNodes(),
        startWarnings());
  }

  private List<String> startWarnings() {
    if (stored == null) {
      return request.startsFromStored()
          ? List.of(
              "No selected node has a stored result to start from, so the order was made afresh.")
          : List.of();
    }
    return stored.bandCount() == 1 && request.k() == null
        ? List.of(
            "The stored result has one band, and a null k keeps that, so all rings are empty. Give"
                + " k, or run once without order: 'stored'.")
        : List.of();
  }

  private Result discover(Graph graph) {
    Integer k = request.k();
    if (stored != null) {
      return Update.discover(graph, stored, k, options, call);
    }
    return k == null
        ? Discovery.discover(graph, options, call)
        : Discovery.discover(graph, k, options, call);
  }

  static long millisSince(long nanoTime) {
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - nanoTime);
  }
}
