package bands.tools.benchmark;

import bands.call.Messages;
import bands.tools.support.Embedded;
import bands.tools.support.Sample;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.neo4j.graphdb.Transaction;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;
import org.neo4j.memory.MemoryTracker;

/** What bands.discover.estimate says, beside what the call then takes. */
final class MemoryBenchmark {
  private static final long LARGEST_WRITE = 1L << 30;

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
