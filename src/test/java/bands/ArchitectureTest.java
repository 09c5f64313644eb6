package bands;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.neo4j.graphdb.NotFoundException;

class ArchitectureTest {
  private static final JavaClasses PLUGIN =
      new ClassFileImporter()
          .withImportOption(location -> !location.contains("/bands/tools/"))
          .importPath("target/classes");

  private static final Pattern CODE = Pattern.compile("`([\\w.]+)`");

  /** A row of the manual's tables of packages. */
  private record Row(String name, List<String> startAt, List<String> buildsOn) {}

  private static List<Row> rows() throws IOException {
    String page = Files.readString(Path.of("docs", "architecture.md"));
    return page.substring(0, page.indexOf("\n## One discovery"))
        .lines()
        .filter(line -> line.startsWith("| `"))
        .map(line -> line.split("\\|", -1))
        .map(cells -> new Row("bands." + names(cells[1]).get(0), names(cells[3]), names(cells[4])))
        .toList();
  }

  private static List<String> names(String cell) {
    return CODE.matcher(cell).results().map(name -> name.group(1)).toList();
  }

  /** A row may build only on rows above it, so there can be no cycle. */
  @Test
  void eachPackageUsesOnlyWhatTheManualSaysItBuildsOn() throws IOException {
    Map<String, Set<String>> allowed = new HashMap<>();
    for (Row row : rows()) {
      Set<String> own = new HashSet<>(Set.of(row.name));
      for (String lower : row.buildsOn) {
        assertThat(allowed).as("the rows above %s", row.name).containsKey("bands." + lower);
        own.addAll(allowed.get("bands." + lower));
      }
      allowed.put(row.name, own);
      Set<JavaClass> classes = PLUGIN.getPackage(row.name).getClasses();
      assertThat(classes).extracting(JavaClass::getSimpleName).containsAll(row.startAt);
      assertThat(
              classes.stream()
                  .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                  .map(dependency -> dependency.getTargetClass().getPackageName())
                  .filter(other -> other.startsWith("bands."))
                  .distinct())
          .as("what %s uses", row.name)
          .isSubsetOf(own);
    }
    assertThat(PLUGIN.stream().map(JavaClass::getPackageName).distinct())
        .isSubsetOf(allowed.keySet());
  }

  @Test
  void noPackageIsCrowded() {
    assertThat(
            PLUGIN.stream()
                .filter(JavaClass::isTopLevelClass)
                .collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting())))
        .allSatisfy((name, classes) -> assertThat(classes).as(name).isLessThanOrEqualTo(22));
  }

  @Test
  void oneClassCatchesADeletion() {
    assertThat(
            PLUGIN.stream()
                .filter(
                    type ->
                        type.getCodeUnits().stream()
                            .flatMap(code -> code.getTryCatchBlocks().stream())
                            .flatMap(block -> block.getCaughtThrowables().stream())
                            .anyMatch(caught -> caught.isEquivalentTo(NotFoundException.class)))
                .map(JavaClass::getSimpleName))
        .containsExactly("Entities");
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
