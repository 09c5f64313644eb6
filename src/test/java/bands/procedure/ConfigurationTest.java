package bands.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import bands.testing.OnNeo4j;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigurationTest extends OnNeo4j {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
              modle: 'poisson'                          | Unknown configuration key 'modle'. Did you mean 'model'?
              weightProperty: 'w'                       | Did you mean 'relationshipWeightProperty'?
              maxBand: null                             | Unknown configuration key 'maxBand'
              model: 'normal'                           | Give one of 'bernoulli', 'poisson', 'gaussian'
              order: 'degree'                           | Give one of 'auto', 'fiedler', 'multilevel'
              model: 'poisson', MODEL: 'poisson'        | Keys ignore letter case
              concurrency: 0                            | concurrency is 0. Give an integer from 1 to 64
              concurrency: '2'                          | concurrency is '2'
              batchSize: -1                             | batchSize is -1
              refinementRounds: 1.5                     | refinementRounds is 1.5
              maxIterations: 0                          | maxIterations is 0
              writeProperty: ''                         | the name of a property
              defaultWeight: 'one'                      | a finite number
              defaultWeight: 1                          | Set relationshipWeightProperty
              aggregation: 'sum'                        | Set relationshipWeightProperty
              relationshipWeightProperty: 'wieght'      | no property 'wieght'. Did you mean 'weight'?
              orderProperty: 'Year'                     | Did you mean 'year'?
              orderProperty: 'year', order: 'fiedler'   | Keep one of them
              relationshipWeightProperty: 'weight', writeProperty: 'weight' | would overwrite relationshipWeightProperty
              orderProperty: 'bandPosition'             | would overwrite orderProperty
              writeProperty: 'music'                    | holds 'Queen', which this plugin did not write. Choose another name with writeProperty
              writeProperty: 'weight'                   | holds 2, which is not part of a stored result
          writeProperty: 'grid'                     | holds 3, which is not part of a stored result
          writeProperty: 'job'                      | 'jobPosition' of node
          """)
  void badKeysAndValuesAreRefused(String keys, String message) {
    DB.run(
        "CREATE (:N {year: 1, jobPosition: 'chief'})-[:R {weight: 2, music: 'Queen'}]->(:N {year:"
            + " 2, gridPosition: 3})");
    assertRefused("CALL bands.discover('N', 'R', 2, {" + keys + "})", message);
  }

  @Test
  void theValuesInForceAreEchoedAndCanBePassedBack() {
    loadLesMiserables();
    Map<String, Object> row =
        DB.row(
            "CALL bands.discover('Person', 'KNOWS', 3, {ORDER: 'Fiedler', randomseed: 7.0, model:"
                + " null, relationshipWeightProperty: 'weight'}) YIELD configuration, score");
    Map<Object, Object> echo = new HashMap<>((Map<?, ?>) row.get("configuration"));
    assertThat(echo)
        .hasSize(15)
        .containsAllEntriesOf(
            Map.of(
                "order",
                "fiedler",
                "randomSeed",
                7L,
                "model",
                "poisson",
                "aggregation",
                "sum",
                "refinement",
                "search"))
        .containsAllEntriesOf(
            Map.of(
                "borders",
                "exact",
                "maxIterations",
                2000L,
                "writeProperty",
                "band",
                "batchSize",
                0L))
        .containsEntry("orderProperty", null);
    assertThat(
            DB.row(
                "CALL bands.discover('Person', 'KNOWS', 3, $keys) YIELD configuration, score",
                Map.of("keys", echo)))
        .isEqualTo(row);
  }

  @Test
  void aCappedHeuristicSaysSo() {
    loadLesMiserables();
    Map<String, Object> row =
        DB.row(
            "CALL bands.discover.stats('Person', 'KNOWS', 3, {borders: 'heuristic', maxIterations:"
                + " 2})");
    assertThat(row).containsEntry("didConverge", false);
    assertThat(row.get("warnings").toString()).contains("Raise maxIterations");
  }
}
