package bands.procedure;

import bands.neo4j.config.Configuration;
import bands.neo4j.config.Keys;
import bands.neo4j.result.ResultProperties;
import bands.neo4j.result.consistency.PairLookup;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Transaction;
import org.neo4j.procedure.Context;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.UserFunction;

/** The functions {@code bands.between} and {@code bands.version}, which need no running call. */
public final class Functions {
  @Context public Transaction transaction;
  @Context public GraphDatabaseService database;

  @UserFunction("bands.between")
  @Description(
      "From the stored result: the band of any two nodes, joined or not. Null unless both belong to"
          + " the same run. Key: writeProperty.")
  public @Nullable Long between(
      @Name("a") @Nullable Node a,
      @Name("b") @Nullable Node b,
      @Name(value = "configuration", defaultValue = "{}")
          @Nullable Map<String, Object> configuration) {
    ResultProperties names =
        ResultProperties.of(Configuration.ofReader(configuration, List.of(Keys.WRITE_PROPERTY)));
    Integer band =
        a == null || b == null ? null : PairLookup.band(database, transaction, a, b, names);
    return band == null ? null : band.longValue();
  }

  @UserFunction("bands.version")
  @Description("The version of the bands plugin.")
  public String version() {
    try (InputStream file =
        Objects.requireNonNull(Functions.class.getResourceAsStream("version.txt"))) {
      return new String(file.readAllBytes(), StandardCharsets.UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
