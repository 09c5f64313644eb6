package bands.procedure;

import bands.discovery.Band;
import bands.discovery.Result;
import bands.graph.Graph;
import bands.neo4j.job.DiscoveryJob;
import bands.neo4j.result.write.WriteReport;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The one row of {@code bands.discover}, {@code bands.corners} and {@code bands.update}, and of
 * their stats forms. Its {@code relationshipCount} counts arcs, so given pairs count too.
 */
public record SummaryRow(
    long nodeCount,
    long relationshipCount,
    long edgeCount,
    long componentCount,
    long bandCount,
    List<Map<String, Object>> bands,
    double score,
    double initialScore,
    double baselineScore,
    double descriptionLength,
    boolean didConverge,
    List<String> warnings,
    long nodePropertiesWritten,
    long relationshipPropertiesWritten,
    long writeTransactions,
    long preProcessingMillis,
    long computeMillis,
    long writeMillis,
    Map<String, Object> phaseMillis,
    Map<String, Object> configuration,
    long addedNodes) {
  static SummaryRow of(DiscoveryJob.Outcome outcome) {
    WriteReport written = outcome.written();
    Result result = outcome.result();
    Graph graph = outcome.subgraph().graph();
    List<Map<String, Object>> bands = new ArrayList<>();
    for (Band band : result.bands()) {
      Map<String, Object> entry = new HashMap<>();
      entry.put("band", (long) bands.size());
      entry.put("edges", band.edges());
      entry.put("pairs", band.pairs());
      entry.put("weight", band.weight());
      entry.put("density", band.density());
      entry.put("lift", Double.isNaN(band.lift()) ? null : band.lift());
      bands.add(entry);
    }
    List<String> warnings = new ArrayList<>(result.warnings());
    if (graph.edgeCount() == 0) {
      // This comes first, because it is the cause of any other warning.
      warnings.add(
          0, "No selected relationship joins two selected nodes. Check the labels and the types.");
    }
    warnings.addAll(outcome.warnings());
    warnings.addAll(written.warnings());
    return new SummaryRow(
        graph.nodeCount(),
        outcome.subgraph().arcs().size(),
        graph.edgeCount(),
        result.componentCount(),
        bands.size(),
        bands,
        result.score(),
        result.initialScore(),
        result.baselineScore(),
        result.descriptionLength(),
        result.didConverge(),
        warnings,
        written.nodeProperties(),
        written.relationshipProperties(),
        written.transactions(),
        outcome.readMillis(),
        outcome.computeMillis(),
        written.millis(),
        new LinkedHashMap<>(result.phaseMillis()),
        outcome.configuration(),
        outcome.addedNodes());
  }
}
