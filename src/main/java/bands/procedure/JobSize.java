package bands.procedure;

import bands.discovery.Footprint;
import bands.discovery.Options;
import bands.graph.GraphSize;
import bands.graph.Shape;
import bands.neo4j.projection.OrderProperty;
import bands.neo4j.projection.Selection;
import bands.neo4j.projection.Subgraph;
import bands.neo4j.result.StoredNodes;
import bands.neo4j.result.StoredStart;
import bands.neo4j.result.write.WriteBack;
import bands.neo4j.result.write.WriteCost;
import bands.neo4j.runtime.Messages;
import java.util.Objects;

/** The memory that a discovery takes, as far as it is known before and after the graph is read. */
final class JobSize {
  // Small structures that no estimate lists.
  private static final long OVERHEAD_BYTES = 256 << 10;

  private final Request request;
  private final Selection selection;
  private final Options options;
  // The bands of the result that the call starts from. Until that is read, a cautious guess.
  private int storedBands = Footprint.ASSUMED_BANDS;

  JobSize(Request request, Selection selection) {
    this.request = request;
    this.selection = selection;
    options = request.options();
    if (request.startsFromStored()) {
      storedBands =
          Math.max(
              storedBands,
              StoredStart.sampledBands(selection, request.configuration().resultProperties()));
    }
  }

  int bandsToWrite() {
    return Objects.requireNonNullElse(request.k(), storedBands);
  }

  /** Reserves what more it takes to start from so many bands. */
  void reserveForStored(int bands) {
    long assumed = computeBytes();
    storedBands = bands;
    selection.call().reserve(Math.max(0, computeBytes() - assumed));
  }

  /** What reading and computing take, beyond what the selection holds. */
  long computeBytes() {
    Configuration configuration = request.configuration();
    Shape shape = selection.shape();
    boolean weighted = configuration.weighting().isWeighted(selection);
    GraphSize links = new GraphSize(shape.size(), selection.linkCount(), weighted);
    GraphSize graph = new GraphSize(shape.size(), Math.min(links.edges(), shape.cells()), weighted);
    long ordering =
        configuration.get(Key.ORDER_PROPERTY).isPresent() ? OrderProperty.bytes(links) : 0;
    long library =
        request.startsFromStored()
            ? Footprint.updateBytes(graph, shape.isTwoMode(), bandsToWrite(), storedBands, options)
            : Footprint.bytes(graph, shape.isTwoMode(), request.k(), options);
    return OVERHEAD_BYTES
        + selection.unlistedBytes()
        + Subgraph.bytes(links)
        + StoredNodes.bytes(shape.size())
        + (request.startsFromStored() ? StoredStart.bytes(shape.size()) : 0)
        + Math.max(Math.max(Subgraph.buildingBytes(links), ordering), library);
  }

  EstimateRow estimate() {
    Configuration configuration = request.configuration();
    long more = computeBytes();
    long compute = selection.reservedBytes() + more;
    long write =
        new WriteCost(
                selection,
                configuration.resultProperties(),
                bandsToWrite(),
                configuration.writesRelationships())
            .total();
    String required =
        Messages.bytes(compute)
            + " to compute, and "
            + Messages.bytes(write)
            + " more to write in one transaction";
    return new EstimateRow(
        selection.shape().size(),
        selection.linkCount(),
        compute,
        write,
        required,
        WriteBack.fitsWithRoom(selection.call(), more + write));
  }
}
