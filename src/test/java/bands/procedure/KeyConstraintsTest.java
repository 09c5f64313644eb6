package bands.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import bands.testing.Advice;
import bands.testing.Stored;
import bands.testing.Thorough;
import bands.tools.support.Embedded;
import bands.tools.support.Sample;
import java.lang.reflect.Field;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.neo4j.common.TokenNameLookup;
import org.neo4j.internal.kernel.api.NodeCursor;
import org.neo4j.internal.kernel.api.NodeLabelIndexCursor;
import org.neo4j.internal.kernel.api.PropertyCursor;
import org.neo4j.internal.schema.ConstraintDescriptor;
import org.neo4j.internal.schema.LabelSchemaDescriptor;
import org.neo4j.internal.schema.SchemaDescriptor;
import org.neo4j.internal.schema.constraints.KeyConstraintDescriptor;
import org.neo4j.kernel.database.Database;
import org.neo4j.kernel.impl.constraints.StandardConstraintSemantics;
import org.neo4j.kernel.internal.GraphDatabaseAPI;

/** Writes beside a node key constraint, which only Enterprise Edition lets users create. */
class KeyConstraintsTest {
  private static final String DISCOVER =
      "CALL bands.discover('Person', 'KNOWS', 3, {randomSeed: %d, batchSize: %d})";

  /**
   * Lets Community's kernel store a node key. It then enforces that the key is unique, but not that
   * it exists.
   */
  private static final class WithNodeKeys extends StandardConstraintSemantics {

    @Override
    public void assertKeyConstraintAllowed(SchemaDescriptor schema) {}

    @Override
    public void validateNodeKeyConstraint(
        NodeLabelIndexCursor all,
        NodeCursor node,
        PropertyCursor property,
        LabelSchemaDescriptor schema,
        TokenNameLookup names) {}

    @Override
    public ConstraintDescriptor readConstraint(ConstraintDescriptor constraint) {
      return constraint;
    }

    @Override
    public ConstraintDescriptor createKeyConstraintRule(
        long id, KeyConstraintDescriptor key, long index) {
      return key.withId(id).withOwnedIndexId(index);
    }
  }

  /**
   * Community Edition has no setting for this, so the database is restarted with the field
   * replaced.
   */
  private static void allowNodeKeys(Embedded db) throws ReflectiveOperationException {
    Database database =
        ((GraphDatabaseAPI) db.database())
            .getDependencyResolver()
            .resolveDependency(Database.class);
    database.stop();
    Field semantics = Database.class.getDeclaredField("constraintSemantics");
    semantics.setAccessible(true);
    semantics.set(database, new WithNodeKeys());
    database.start();
  }

  @Thorough
  @Test
  void batchesThatWouldRemoveAKeyAreRefusedBeforeTheyWriteAndTheAdviceWorks(@TempDir Path folder)
      throws ReflectiveOperationException {
    try (Embedded db = new Embedded(folder, false)) {
      allowNodeKeys(db);
      Sample.read(Path.of("cypher-examples", "lesmis.csv"), 1).load(db, "Person", "KNOWS");
      db.run(DISCOVER.formatted(1, 0));
      db.run("CREATE CONSTRAINT place FOR (p:Person) REQUIRE p.bandPosition IS NODE KEY");
      Stored before = Stored.snapshot(db);

      assertThat(Advice.errorOf(db, DISCOVER.formatted(2, 10))).contains("'place'", "batchSize: 0");
      assertThat(Advice.errorOf(db, "CALL bands.clear('Person', {batchSize: 10})"))
          .contains("'place'", "Drop the constraint");
      assertThat(Stored.snapshot(db)).isEqualTo(before);

      db.run("CALL bands.update('Person', {batchSize: 10})");
      db.run(DISCOVER.formatted(2, 0));
      assertThat(Stored.snapshot(db)).isNotEqualTo(before);
      Stored.assertConsistent(db, "Person");
    }
  }
}
