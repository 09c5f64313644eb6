package bands.procedure;

import bands.discovery.Band;
import bands.discovery.Result;
import bands.graph.Graph;
import bands.neo4j.result.write.Written;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The row of the write and stats forms. */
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
  static SummaryRow of(
      Job.Computed computed,
      Written written,
      List<String> writeWarnings,
      long writeMillis,
      Map<String, Object> configuration) {
    Result result = computed.result();
    Graph graph = computed.subgraph().graph();
    List<Map<String, Object>> bands = new ArrayList<>();
    for (Band band : result.bands()) {
      Map<String, Object> entry =
          new HashMap<>(
              Map.of(
                  "band",
                  (long) bands.size(),
                  "edges",
                  band.edges(),
                  "pairs",
                  band.pairs(),
                  "weight",
                  band.weight(),
                  "density",
                  band.density()));
      entry.put("lift", Double.isNaN(band.lift()) ? null : band.lift());
      bands.add(entry);
    }
    List<String> warnings = new ArrayList<>(result.warnings());
    if (graph.edgeCount() == 0) {
      // First, since it is the cause of any other.
      warnings.add(
          0, "No selected relationship joins two selected nodes. Check the labels and the types.");
    }
    warnings.addAll(computed.warnings());
    warnings.addAll(writeWarnings);
    return new SummaryRow(
        graph.nodeCount(),
        computed.subgraph().links().size(),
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
        computed.preProcessingMillis(),
        computed.computeMillis(),
        writeMillis,
        new LinkedHashMap<>(result.phaseMillis()),
        configuration,
        computed.addedNodes());
  }
}
