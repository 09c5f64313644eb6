package bands.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import bands.testing.OnNeo4j;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OrderPropertyTest extends OnNeo4j {
  private static void create(String values) {
    DB.run(
        "WITH ["
            + values
            + "] AS values UNWIND range(size(values) - 1, 0, -1) AS i CREATE (:N {i: i, at:"
            + " values[i]})");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-1e300, -2, -1e-20, -1e-30, 0.5, 9007199254740992, 9007199254740993, 1e300",
        "'-3', ' 2.5 ', '9', '10', '1e3'",
        "date('1899-12-31'), date('2020-01-02')",
        "datetime('2020-01-01T12:00+05:00'), datetime('2020-01-01T08:00Z'),"
            + " datetime('2020-01-01T08:00:00.000000001Z')",
        "localdatetime('2020-01-01T23:00'), localdatetime('2020-01-02T01:00')",
        "time('10:00+02:00'), time('09:00Z')",
        "localtime('09:00'), localtime('10:00')",
        "duration('PT23H'), duration('P1D'), duration('P1M')",
        "'2019-12', '2020-01-01', '2020-01-01 10:00', '2020-01-01T11:00:00.5', '2020-W02-1',"
            + " '2020-032'",
        "'2020-01-01T12:00+0500', '2020-01-01T08:00Z', '2020-01-01T10:00+01:00[Europe/Paris]'",
        "'09:05', '10:00:01'"
      })
  void valuesAreOrderedByWhatTheyMean(String values) {
    create(values);
    assertThat(
            DB.run(
                "CALL bands.discover.stream('N', '*', 2, {orderProperty: 'at'}) YIELD node,"
                    + " position RETURN node.i = position AS right"))
        .hasSizeGreaterThan(1)
        .allMatch(row -> row.get("right").equals(true));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          1, null                                | is missing on node
          1, date()                              | Convert all values to one kind
          1, '2'                                 | a number as text
          '1', '2020-01-01'                      | a date as text
          '2020-01-01T10:00', '2020-01-01T10:00Z' | with a zone
          '01/02/2024', '02/02/2024'             | ISO 8601
          '2024-02-30', '2024-02-01'             | is '2024-02-30' on node
          1, 0.0 / 0.0                           | is NaN on node
          true, false                            | Give a number
          """)
  void valuesWithoutAnOrderAreRefused(String values, String message) {
    create(values);
    assertRefused(
        "CALL bands.discover('N', '*', 2, {orderProperty: 'at'})", "orderProperty 'at'", message);
  }

  @Test
  void tiesGoByInternalId() {
    create("1, 0, 1, 0, 1, 0");
    assertThat(DB.run("CALL bands.discover.stream('N', '*', 2, {orderProperty: 'at'}) YIELD node"))
        .isEqualTo(DB.run("MATCH (node) RETURN node ORDER BY node.at, id(node)"));
  }

  @Test
  void aGivenOrderIsRefinedOnlyOnRequest() {
    loadLesMiserables();
    DB.run("MATCH (n) SET n.at = size(n.name)");
    String gain =
        "CALL bands.discover.stats('Person', 'KNOWS', 3, {orderProperty: 'at'%s}) YIELD score,"
            + " initialScore RETURN score - initialScore";
    assertThat(DB.number(gain.formatted(""))).isZero();
    assertThat(DB.number(gain.formatted(", refinement: 'search'"))).isGreaterThan(100);
  }
}
