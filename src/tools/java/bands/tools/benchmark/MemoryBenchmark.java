package bands.tools.benchmark;

import bands.neo4j.runtime.Messages;
import bands.tools.support.Embedded;
import bands.tools.support.Sample;
import bands.tools.support.Samples;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.neo4j.graphdb.Transaction;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;
import org.neo4j.memory.MemoryTracker;

/** What bands.discover.estimate says, beside what the call then takes. */
final class MemoryBenchmark {
  private static final long LARGEST_WRITE = 1L << 30;
  private static final Map<String, Object> OTHER_VALUES =
      new TreeMap<>(
          Map.of(
              "integers",
              7,
              "short strings",
              "value 17",
              "longer strings",
              "Lorem ipsum, dolor sit",
              "floats",
              0.5));

  private MemoryBenchmark() {}

  static void run(List<Sample> samples) {
    Report report =
        new Report(
            "The estimate beside the measured peak",
            "graph",
            "compute: estimate",
            "peak",
            "ratio",
            "write: estimate",
            "peak",
            "ratio");
    try (Embedded neo4j = new Embedded(Path.of("target"), false)) {
      for (int i = 0; i < samples.size(); i++) {
        Sample sample = samples.get(i);
        sample.load(neo4j, "G" + i, "G" + i);
        Map<String, Object> keys =
            new HashMap<>(Map.of("refinementRounds", Measure.ROUNDS_FOR_PEAK));
        if (sample.weighted()) {
          keys.put("relationshipWeightProperty", "weight");
        }
        Map<String, Object> parameters = Map.of("g", "G" + i, "keys", keys);
        Map<String, Object> estimate =
            neo4j.row("CALL bands.discover.estimate($g, $g, 4, $keys)", parameters);
        long compute = (Long) Objects.requireNonNull(estimate.get("computeBytes"));
        long write = (Long) Objects.requireNonNull(estimate.get("writeBytes"));
        Runnable stats = () -> neo4j.run("CALL bands.discover.stats($g, $g, 4, $keys)", parameters);
        stats.run();
        long computePeak = Measure.peakBytes(stats);
        long writePeak = write + compute > LARGEST_WRITE ? 0 : commitPeak(neo4j, parameters);
        report.add(
            sample.name(),
            Messages.bytes(compute),
            Messages.bytes(computePeak),
            (double) compute / computePeak,
            Messages.bytes(write),
            writePeak == 0 ? "" : Messages.bytes(writePeak),
            writePeak == 0 ? "" : (Object) ((double) write / writePeak));
      }
    }
    report.print();
  }

  /** The estimate for a write, where nodes and relationships hold other properties too. */
  static void otherProperties() {
    Report report =
        new Report(
            "The write estimate beside Neo4j's count, by the other properties on each entity",
            "other properties",
            "estimate",
            "peak",
            "ratio");
    try (Embedded neo4j = new Embedded(Path.of("target"), false)) {
      addWrite(report, neo4j, "none", Map.of());
      OTHER_VALUES.forEach(
          (kind, value) ->
              IntStream.of(20, 60)
                  .forEach(
                      count ->
                          addWrite(
                              report,
                              neo4j,
                              count + " " + kind,
                              IntStream.range(0, count)
                                  .boxed()
                                  .collect(Collectors.toMap(i -> "p" + i, i -> value)))));
      addWrite(report, neo4j, "a text of 5,000 letters", Map.of("text", "Lorem".repeat(1_000)));
      addWrite(
          report,
          neo4j,
          "20 texts of 500 letters",
          IntStream.range(0, 20)
              .boxed()
              .collect(Collectors.toMap(i -> "p" + i, i -> "Lorem".repeat(100))));
      addWrite(
          report,
          neo4j,
          "a vector of 1,536 floats",
          Map.of("vector", new SplittableRandom(1).doubles(1_536).toArray()));
    }
    report.print();
  }

  private static void addWrite(
      Report report, Embedded neo4j, String name, Map<String, Object> others) {
    String label = "G" + name.replaceAll("\\W", "");
    Samples.planted(2_000, new int[] {4}, new double[] {0.5, 0}, 1).load(neo4j, label, label);
    neo4j.run(
        "MATCH (n:" + label + ") SET n = $others WITH n MATCH (n)-[r]->() SET r = $others",
        Map.of("others", others));
    Map<String, Object> parameters = Map.of("g", label, "keys", Map.of("refinement", "none"));
    long estimate =
        (Long)
            Objects.requireNonNull(
                neo4j
                    .row("CALL bands.discover.estimate($g, $g, 4, $keys)", parameters)
                    .get("writeBytes"));
    long peak = commitPeak(neo4j, parameters);
    report.add(name, Messages.bytes(estimate), Messages.bytes(peak), (double) estimate / peak);
  }

  /** What Neo4j counts for the transaction during its commit, when the call's own share is back. */
  private static long commitPeak(Embedded neo4j, Map<String, Object> parameters) {
    try (Transaction transaction = neo4j.database().beginTx()) {
      transaction.execute("CALL bands.discover($g, $g, 4, $keys)", parameters).resultAsString();
      MemoryTracker tracker =
          ((InternalTransaction) transaction).kernelTransaction().memoryTracker();
      return Measure.highest(
          transaction::commit, tracker::estimatedHeapMemory, Duration.ofNanos(100_000));
    }
  }
}
