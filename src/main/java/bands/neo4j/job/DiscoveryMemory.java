package bands.neo4j.job;

import bands.discovery.Footprint;
import bands.discovery.Options;
import bands.graph.GraphSize;
import bands.graph.Shape;
import bands.neo4j.config.Configuration;
import bands.neo4j.config.Keys;
import bands.neo4j.projection.Selection;
import bands.neo4j.projection.Subgraph;
import bands.neo4j.projection.property.OrderProperty;
import bands.neo4j.result.ResultProperties;
import bands.neo4j.result.StoredNodes;
import bands.neo4j.result.StoredStart;
import bands.neo4j.result.write.WriteStart;
import bands.neo4j.result.write.cost.WriteCost;
import bands.neo4j.runtime.Call;

/**
 * Adds up the memory that a discovery takes: for reading the selection, for the engine, and for the
 * write. It needs only the selection's counts, so a call is refused before it reads the graph.
 */
final class DiscoveryMemory {
  // This covers the small structures that no estimate lists.
  private static final long OVERHEAD_BYTES = 256 << 10;

  private final Selection selection;
  private final Configuration keys;
  private final Options options;
  // This is the size before the arcs are merged into edges.
  private final GraphSize arcs;
  // This is the number of bands in the result that the call starts from. Until that result is read,
  // it is a cautious guess.
  private int storedBands = Footprint.ASSUMED_BANDS;

  DiscoveryMemory(Selection selection, Configuration keys, Options options) {
    this.selection = selection;
    this.keys = keys;
    this.options = options;
    arcs = selection.checkedSize();
    if (keys.startsFromStored()) {
      storedBands =
          Math.max(storedBands, StoredStart.sampledBands(selection, ResultProperties.of(keys)));
    }
  }

  int bandsToWrite() {
    return keys.find(Keys.K).orElse(storedBands);
  }

  /**
   * Reserves the extra memory that is needed if the stored result has more bands than was guessed.
   */
  void reserveForStored(int bands) {
    long assumed = computeBytes();
    storedBands = bands;
    selection.call().reserve(Math.max(0, computeBytes() - assumed));
  }

  /**
   * The bytes for reading the graph and computing on it, beyond what the selection holds already.
   */
  long computeBytes() {
    Shape shape = selection.shape();
    GraphSize graph =
        new GraphSize(shape.size(), Math.min(arcs.edges(), shape.cells()), arcs.weighted());
    long ordering = keys.has(Keys.ORDER_PROPERTY) ? OrderProperty.bytes(arcs) : 0;
    long engine =
        keys.startsFromStored()
            ? Footprint.updateBytes(graph, shape.isTwoMode(), bandsToWrite(), storedBands, options)
            : 0;
    // An update of a single band may turn into a fresh discovery.
    if (!keys.startsFromStored() || (storedBands == 1 && !keys.has(Keys.K))) {
      engine =
          Math.max(engine, Footprint.bytes(graph, shape.isTwoMode(), keys.given(Keys.K), options));
    }
    // Building the graph, sorting by a property and the engine follow one another, so only the
    // largest counts.
    return OVERHEAD_BYTES
        + selection.unlistedBytes()
        + Subgraph.bytes(arcs)
        + StoredNodes.bytes(shape.size())
        + (keys.startsFromStored() ? StoredStart.bytes(shape.size()) : 0)
        + Math.max(Math.max(Subgraph.buildingBytes(arcs), ordering), engine);
  }

  MemoryEstimate estimate() {
    Call call = selection.call();
    long write =
        new WriteCost(
                selection,
                ResultProperties.of(keys),
                bandsToWrite(),
                keys.get(Keys.WRITE_RELATIONSHIPS))
            .total();
    return new MemoryEstimate(
        arcs,
        call.memory().reserved() + computeBytes(),
        write,
        WriteStart.fitsWithRoom(call, computeBytes() + write));
  }
}
