package bands.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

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
        "'9:05', '10:00:01'",
        "'1700000000000000007', '1700000000000000008', '1700000000000000009'",
        "'-1e400', '-0', '0.10000000000000000001', '0.10000000000000000002', '999', '2001',"
            + " '99999999999999999998', '99999999999999999999', '1e400', '2e400'",
        "'2020-01-10 09:00:00+02', '2020-01-10 08:00:00+00', '2020-01-10 08:00:00.5 UTC',"
            + " '2020-01-10 04:00:00 -0500'",
        "'2001', '2002-03-04', '2003', '2003-02'",
        "'2001-12-31', '2002'",
        "'2019/12', '2020/1/9', '2020/01/10', '2020/01/10 8:30', '2020.02.01', '2020-2-3'"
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
          '1', '2001', '2002-03-04'              | Convert all values to one kind
          '20/01/10', '20/01/11'                 | the year first
          """)
  void valuesWithoutAnOrderAreRefused(String values, String message) {
    create(values);
    assertRefused(
        "CALL bands.discover('N', '*', 2, {orderProperty: 'at'})", "orderProperty 'at'", message);
  }

  @Test
  void aPropertyThatExistsGetsNoSpellingHint() {
    DB.run("CREATE (:N {date: 1, rate: 1}), (:N {name: 'Bob', rate: 2})");
    assertThat(
            catchThrowable(
                () -> DB.run("CALL bands.discover('N', '*', 2, {orderProperty: 'date'})")))
        .hasMessageContainingAll("is missing on node", "(:N {name: 'Bob'})")
        .hasMessageNotContaining("Did you mean");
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
