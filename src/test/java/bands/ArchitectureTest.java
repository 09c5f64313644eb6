package bands;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final JavaClasses PLUGIN =
      new ClassFileImporter()
          .withImportOption(location -> !location.contains("/bands/tools/"))
          .importPath("target/classes");

  @ParameterizedTest
  @CsvSource({
    "graph, ''",
    "model, ''",
    "order, graph",
    "border, graph",
    "segment, graph model border",
    "refine, graph model border segment",
    "refine.swap, graph model border segment",
    "refine.search, graph model border segment refine",
    "refine.repair, graph model border segment refine refine.search",
    "discovery, graph model order border segment refine.swap refine.search refine.repair",
    "insight.community, graph discovery",
    "insight.hierarchy, graph order discovery insight.community",
    "insight.affinity, graph discovery",
    "plot, graph discovery",
    "call, graph",
    "read, graph model call",
    "stored, graph discovery call read",
    "stored.whole, discovery call read stored",
    "stored.reader, graph discovery insight.affinity call read stored stored.whole",
    "write, graph discovery call read stored stored.whole",
    "procedure, graph model discovery insight.community insight.hierarchy insight.affinity plot"
        + " call read stored stored.whole stored.reader write"
  })
  void dataMovesOneWay(String name, String allowed) {
    List<String> used =
        PLUGIN.stream()
            .filter(type -> type.getPackageName().equals("bands." + name))
            .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
            .map(dependency -> dependency.getTargetClass().getPackageName())
            .filter(other -> other.startsWith("bands."))
            .map(other -> other.substring("bands.".length()))
            .distinct()
            .toList();
    assertThat(used).isNotEmpty().isSubsetOf((allowed + " " + name).split(" "));
  }

  @Test
  void theComputationDoesNotKnowNeo4j() {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            "bands.call", "bands.read", "bands.stored..", "bands.write", "bands.procedure")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.neo4j..")
        .check(PLUGIN);
  }

  @Test
  void aClassIsPublicOnlyIfAnotherPackageOrNeo4jNeedsIt() {
    assertThat(
            PLUGIN.stream()
                .filter(
                    type ->
                        type.isTopLevelClass() && type.getModifiers().contains(JavaModifier.PUBLIC))
                .filter(type -> !type.getPackageName().equals("bands.procedure"))
                .filter(
                    type ->
                        type.getDirectDependenciesToSelf().stream()
                            .allMatch(
                                use ->
                                    use.getOriginClass()
                                        .getPackageName()
                                        .equals(type.getPackageName())))
                .map(JavaClass::getSimpleName))
        // The benchmark reads the eigenvalue.
        .containsExactly("Eigenpair");
  }
}
