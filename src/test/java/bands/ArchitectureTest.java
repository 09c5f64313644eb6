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

  /**
   * Each package under {@code bands}, with those that it may use. A name covers its subpackages.
   */
  @ParameterizedTest
  @CsvSource({
    "graph, ''",
    "model, ''",
    "parallel, graph",
    "discovery, graph model parallel",
    "community, graph parallel discovery",
    "neighbourhood, ''",
    "affinity, graph parallel discovery neighbourhood",
    "plot, graph discovery",
    "neo4j.runtime, graph",
    "neo4j.projection, graph model neo4j.runtime"
  })
  void dataMovesOneWay(String name, String allowed) {
    List<String> permitted = List.of((allowed + " " + name).strip().split(" "));
    assertThat(
            PLUGIN.stream()
                .filter(type -> type.getName().startsWith("bands." + name + "."))
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .map(dependency -> dependency.getTargetClass().getPackageName() + ".")
                .filter(other -> other.startsWith("bands."))
                .distinct())
        .isNotEmpty()
        .allMatch(
            other -> permitted.stream().anyMatch(one -> other.startsWith("bands." + one + ".")));
  }

  @Test
  void theComputationDoesNotKnowNeo4j() {
    noClasses()
        .that()
        .resideOutsideOfPackages("bands.neo4j..", "bands.procedure")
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
        .isEmpty();
  }
}
