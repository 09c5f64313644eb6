package bands.neo4j.result.write;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class WriteStartTest {
  @Test
  void batchesAreAdvisedOnlyWhereTheySaveTenSeconds() {
    assertThat(WriteStart.adviceOnBatches(900_000, 4)).isEmpty();
    assertThat(WriteStart.adviceOnBatches(1_400_000, 1)).isEmpty();
    assertThat(WriteStart.adviceOnBatches(1_400_000, 2).orElseThrow())
        .contains("batchSize: 10000", "11 seconds", "batchSize: 0");
  }
}
