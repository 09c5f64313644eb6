package bands.tools.support;

import bands.procedure.AffinityProcedures;
import bands.procedure.AroundProcedures;
import bands.procedure.CornerProcedures;
import bands.procedure.DiscoverProcedures;
import bands.procedure.Functions;
import bands.procedure.HierarchyProcedures;
import bands.procedure.InsightProcedures;
import bands.procedure.PictureProcedures;
import bands.procedure.ResultProcedures;
import bands.procedure.UpdateProcedures;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.neo4j.configuration.Config;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.config.Setting;
import org.neo4j.harness.Neo4j;
import org.neo4j.harness.Neo4jBuilder;
import org.neo4j.harness.Neo4jBuilders;

/** A throwaway Neo4j inside this process, with the plugin's classes. */
public final class Embedded implements Cypher, AutoCloseable {
  private final Neo4j neo4j;

  /**
   * Starts it.
   *
   * @param imports the folder that LOAD CSV reads
   * @param serving whether to offer Neo4j Browser, and to prefer the usual ports
   */
  public Embedded(Path imports, boolean serving) {
    Map<String, String> settings =
        LocalServerConfig.quietAndLocal(serving ? LocalServerConfig.freePort(7687) : 0, imports);
    String http =
        LocalServerConfig.LOOPBACK + ":" + (serving ? LocalServerConfig.freePort(7474) : 0);
    settings.put("server.http.listen_address", http);
    settings.put("server.http.advertised_address", http);
    Neo4jBuilder builder =
        Neo4jBuilders.newInProcessBuilder()
            .withProcedure(DiscoverProcedures.class)
            .withProcedure(CornerProcedures.class)
            .withProcedure(ResultProcedures.class)
            .withProcedure(UpdateProcedures.class)
            .withProcedure(InsightProcedures.class)
            .withProcedure(HierarchyProcedures.class)
            .withProcedure(AffinityProcedures.class)
            .withProcedure(AroundProcedures.class)
            .withProcedure(PictureProcedures.class)
            .withFunction(AffinityProcedures.class)
            .withFunction(Functions.class);
    Config parsed = Config.newBuilder().setRaw(settings).build();
    for (String name : settings.keySet()) {
      Setting<Object> setting = parsed.getSetting(name);
      builder = builder.withConfig(setting, parsed.get(setting));
    }
    neo4j = (serving ? builder : builder.withDisabledServer()).build();
  }

  public Neo4j neo4j() {
    return neo4j;
  }

  public GraphDatabaseService database() {
    return neo4j.defaultDatabaseService();
  }

  @Override
  public List<Map<String, Object>> run(String query, Map<String, Object> parameters) {
    return database().executeTransactionally(query, parameters, result -> result.stream().toList());
  }

  @Override
  public void close() {
    neo4j.close();
  }
}
