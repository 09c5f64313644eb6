package bands.neo4j.job;

import bands.discovery.Banding;
import bands.discovery.Candidate;
import bands.discovery.Discovery;
import bands.discovery.Options;
import bands.discovery.Result;
import bands.discovery.StoredOrder;
import bands.graph.Graph;
import bands.neo4j.config.Configuration;
import bands.neo4j.config.Keys;
import bands.neo4j.config.LongCalls;
import bands.neo4j.config.ResultSettings;
import bands.neo4j.config.SettingsChanges;
import bands.neo4j.projection.Scope;
import bands.neo4j.projection.Selection;
import bands.neo4j.projection.Subgraph;
import bands.neo4j.projection.Weighting;
import bands.neo4j.projection.selector.NodeSelector;
import bands.neo4j.projection.selector.RelationshipSelector;
import bands.neo4j.result.ResultProperties;
import bands.neo4j.result.consistency.ConsistentRead;
import bands.neo4j.result.read.ResultFinder;
import bands.neo4j.result.write.ReservedWrite;
import bands.neo4j.result.write.WriteReport;
import bands.neo4j.result.write.WriteStart;
import bands.neo4j.runtime.Call;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Takes one discovery through its steps: select, reserve memory, read, compute and perhaps write.
 * All forms of {@code bands.discover}, {@code bands.corners} and {@code bands.update} share it.
 */
public final class DiscoveryJob {
  private final long started = System.nanoTime();
  private final Call call;
  private final Configuration keys;
  private final Options options;
  // The arguments are checked against the database only later, as a write must start before any
  // read.
  private final Supplier<Scope> scope;

  /**
   * A finished discovery.
   *
   * @param configuration every key with the value that was in force
   * @param addedNodes how many nodes the result that it started from did not have
   */
  public record Outcome(
      Subgraph subgraph,
      Result result,
      Map<String, Object> configuration,
      long readMillis,
      long computeMillis,
      int addedNodes,
      List<String> warnings,
      WriteReport written) {}

  private DiscoveryJob(Call call, boolean twoMode, Configuration keys, Supplier<Scope> scope) {
    this.call = call;
    this.keys = keys;
    this.scope = scope;
    options = keys.toOptions(twoMode);
  }

  /** Makes a job from the arguments of {@code bands.discover}. */
  public static DiscoveryJob oneMode(
      Call call,
      @Nullable Object nodes,
      @Nullable Object relationships,
      @Nullable Object k,
      @Nullable Map<String, Object> configuration) {
    Configuration keys = Configuration.ofDiscovery(false, k, configuration);
    return new DiscoveryJob(
        call,
        false,
        keys,
        () ->
            new Scope(
                NodeSelector.parse(call, "nodes", nodes),
                null,
                RelationshipSelector.parse(call, relationships),
                Weighting.ofDiscovery(keys, "")));
  }

  /** Makes a job from the arguments of {@code bands.corners}. */
  public static DiscoveryJob twoMode(
      Call call,
      @Nullable Object rows,
      @Nullable Object relationships,
      @Nullable Object columns,
      @Nullable Object k,
      @Nullable Map<String, Object> configuration) {
    Configuration keys = Configuration.ofDiscovery(true, k, configuration);
    return new DiscoveryJob(
        call,
        true,
        keys,
        () -> {
          // The arguments are checked in their order, so that an error names the first bad one.
          NodeSelector rowNodes = NodeSelector.parse(call, "rowNodes", rows);
          RelationshipSelector between = RelationshipSelector.parse(call, relationships);
          return new Scope(
              rowNodes,
              NodeSelector.parse(call, "columnNodes", columns),
              between,
              Weighting.ofDiscovery(keys, ""));
        });
  }

  /**
   * Makes a job from the arguments of {@code bands.update}. It finds the result on the nodes, and
   * takes the scope and the keys from its settings.
   */
  public static DiscoveryJob update(Call call, @Nullable Object nodes, Configuration given) {
    ResultProperties names = ResultProperties.of(given);
    NodeSelector selected = NodeSelector.parse(call, "nodes", nodes);
    ResultSettings settings =
        ConsistentRead.retryIfTorn(
            call,
            names,
            read -> {
              ResultFinder finder = new ResultFinder(read, selected);
              ResultFinder.Found found = finder.toWrite().orElseThrow(finder::absent);
              return found.run().requireCurrentScope(call, names, found.node(), LongCalls::update);
            });
    String howToChange =
        " "
            + call.name()
            + " keeps the result's settings. To change one, edit this call: CALL "
            + new LongCalls(settings, names.band()).update();
    SettingsChanges.requireNone(settings, given, howToChange);
    Configuration keys = settings.forUpdate().withKeysOf(given, Keys.UPDATE);
    return new DiscoveryJob(
        call,
        settings.twoMode(),
        keys,
        () -> Scope.ofDiscovery(settings, Weighting.ofDiscovery(keys, howToChange)));
  }

  /** Computes the result, and stores nothing. */
  public Outcome compute() {
    return compute(read(), result -> WriteReport.nothing(List.of()));
  }

  /** Computes the result and stores it. */
  public Outcome write() {
    return write(new WriteStart(call, keys));
  }

  /**
   * Computes the result and stores it, for a call that had to start its write before it could make
   * this job.
   */
  public Outcome write(WriteStart start) {
    ResultProperties.of(keys).requireApartFromInputs(keys);
    Selection selection = Selection.of(call, scope.get(), true);
    DiscoveryMemory memory = new DiscoveryMemory(selection, keys, options);
    ReservedWrite reserved =
        start.reserve(
            selection,
            memory.bandsToWrite(),
            keys.get(Keys.WRITE_RELATIONSHIPS),
            memory.computeBytes());
    ReservedWrite.Guarded guarded = reserved.guard();
    DiscoveryInput input =
        DiscoveryInput.read(
            selection, keys.with(Keys.BATCH_SIZE, reserved.batchSize()), memory, guarded);
    return compute(
        input,
        result ->
            guarded.write(
                input.subgraph(), result.banding(), input.settings(), input.storedOrder() != null));
  }

  /** Scores each number of bands from 1 to the given one, on one shared order. */
  public List<Candidate> profile(int maxK) {
    DiscoveryInput input = read();
    Graph graph = input.subgraph().graph();
    Options shared = input.options();
    if (input.storedOrder() != null) {
      Banding updated = input.discover(call).banding();
      shared =
          shared
              .withGivenOrder(IntStream.range(0, graph.nodeCount()).map(updated::node).toArray())
              .withRefinement(Options.Refinement.NONE);
    }
    return Discovery.profile(graph, maxK, shared, call);
  }

  /** Counts the selection and works out the memory, without reading the graph. */
  public MemoryEstimate estimate() {
    return new DiscoveryMemory(Selection.of(call, scope.get(), false), keys, options).estimate();
  }

  private DiscoveryInput read() {
    Selection selection = Selection.of(call, scope.get(), true);
    DiscoveryMemory memory = new DiscoveryMemory(selection, keys, options);
    call.reserve(memory.computeBytes());
    return DiscoveryInput.read(selection, keys, memory, null);
  }

  private Outcome compute(DiscoveryInput input, Function<Result, WriteReport> write) {
    long readMillis = millisSince(started);
    long computeStarted = System.nanoTime();
    Result result = input.discover(call);
    long computeMillis = millisSince(computeStarted);
    StoredOrder stored = input.storedOrder();
    return new Outcome(
        input.subgraph(),
        result,
        input.keys().toCypher(Keys.DISCOVERY),
        readMillis,
        computeMillis,
        stored == null ? 0 : stored.addedNodes(),
        input.warnings(result),
        write.apply(result));
  }

  private static long millisSince(long nanoTime) {
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - nanoTime);
  }
}
