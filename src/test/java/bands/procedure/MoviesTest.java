package bands.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import bands.testing.OnNeo4j;
import bands.testing.ReferenceData;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;

/** Neo4j's sample of films and people is thin, and has hubs. */
class MoviesTest extends OnNeo4j {
  @Test
  void itIsNotTakenForARandomGraph() throws IOException {
    for (String statement :
        Files.readString(ReferenceData.file("movies.cypher")).split(";\\s*\\n")) {
      if (!statement.isBlank()) {
        DB.run(statement);
      }
    }
    for (int seed = 1; seed <= 3; seed++) {
      assertThat(
              DB.number(
                  "CALL bands.discover.stats(['Person', 'Movie'], '*', {randomSeed: "
                      + seed
                      + "}) YIELD bands RETURN size(bands)"))
          .isGreaterThan(1);
    }
  }
}
