package bands.procedure;

import bands.discovery.Banding;
import bands.discovery.Candidate;
import bands.discovery.Discovery;
import bands.discovery.Options;
import bands.discovery.Result;
import bands.discovery.StoredOrder;
import bands.discovery.Update;
import bands.graph.Graph;
import bands.neo4j.projection.OrderProperty;
import bands.neo4j.projection.Selection;
import bands.neo4j.projection.Subgraph;
import bands.neo4j.result.Settings;
import bands.neo4j.result.StoredStart;
import bands.neo4j.result.write.WriteBack;
import bands.neo4j.result.write.Written;
import bands.neo4j.runtime.Call;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;

/** Takes one request through reading, computing and writing. All forms of both modes share it. */
final class Job {
  private final long started = System.nanoTime();
  private final Call call;
  private final Request request;
  private final Configuration configuration;
  private Options options;
  // Null unless the call starts from a stored result, and there is one.
  private @Nullable StoredOrder stored;
  // The settings of that result; null if they are not valid.
  private @Nullable StoredSettings startSettings;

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
    return write(configuration.writeBack(call));
  }

  Stream<SummaryRow> write(WriteBack writeBack) {
    configuration
        .resultProperties()
        .requireApartFrom(
            configuration.orNull(Key.WEIGHT_PROPERTY), configuration.orNull(Key.ORDER_PROPERTY));
    Selection selection = request.select(call, true);
    JobSize size = new JobSize(request, selection);
    writeBack.reserve(
        selection, size.bandsToWrite(), configuration.writesRelationships(), size.computeBytes());
    configuration.settle(Key.BATCH_SIZE, (long) writeBack.batchSize());
    Computed computed = compute(read(selection, size, writeBack.guard(selection)));
    long writeStarted = System.nanoTime();
    Written written =
        writeBack.write(
            computed.subgraph,
            computed.result.banding(),
            settings(computed.subgraph),
            stored != null);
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
        SummaryRow.of(compute(read()), new Written(), List.of(), 0, configuration.toMap()));
  }

  /** Makes a row for each node that still exists, in order. */
  <T> Stream<T> nodes(NodeRowMaker<T> maker) {
    Computed computed = compute(read());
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
    Computed computed = compute(read());
    return IntStream.range(0, computed.subgraph.links().size())
        .boxed()
        .flatMap(
            link ->
                Stream.ofNullable(
                    RelationshipRow.of(computed.subgraph, computed.result.banding(), link)));
  }

  Stream<ProfileRow> profile(int maxK) {
    Graph graph = read().graph();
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
    return Stream.of(new JobSize(request, request.select(call, false)).estimate());
  }

  private Subgraph read() {
    Selection selection = request.select(call, true);
    JobSize size = new JobSize(request, selection);
    call.reserve(size.computeBytes());
    return read(selection, size, null);
  }

  private Subgraph read(Selection selection, JobSize size, @Nullable Consumer<Relationship> guard) {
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
    stored = start == null ? null : start.order();
    if (start != null && stored != null) {
      size.reserveForStored(stored.bandCount());
      startSettings =
          StoredSettings.read(start.run(), configuration.resultProperties()).orElse(null);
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
        Stream.concat(startWarnings().stream(), changedSettings(subgraph).stream()).toList());
  }

  private Settings settings(Subgraph subgraph) {
    return StoredSettings.toStore(
        subgraph.selection(),
        request,
        Options.defaults().refinementRounds(subgraph.graph()),
        startSettings == null ? Settings.UNKNOWN : startSettings.settings());
  }

  private Optional<String> changedSettings(Subgraph subgraph) {
    return Optional.ofNullable(startSettings).flatMap(start -> start.changesTo(settings(subgraph)));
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
            "The stored result has one band, and a null k keeps that, so all rings are empty. Run"
                + " bands.discover once with k, or without order: 'stored'.")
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
