package bands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import bands.discovery.Band;
import bands.discovery.Banding;
import bands.discovery.Candidate;
import bands.discovery.Discovery;
import bands.discovery.Options;
import bands.graph.Aggregation;
import bands.graph.EdgeList;
import bands.graph.Graph;
import bands.graph.Monitor;
import bands.graph.Shape;
import bands.model.Model;
import bands.tools.support.Cypher;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Lists what a release promises, one fact a line, so that a later one can be held to it. */
final class Surface {
  private static final List<Class<?>> JAVA_API =
      List.of(
          Discovery.class,
          Options.class,
          bands.discovery.Result.class,
          Banding.class,
          Band.class,
          Candidate.class,
          EdgeList.class,
          Graph.class,
          Shape.class,
          Aggregation.class,
          Monitor.class,
          Model.class);
  private static final Pattern KEYS = Pattern.compile("This call takes (.*)\\.");

  private Surface() {}

  /** Each procedure's and function's arguments in order, with its mode, and each of its columns. */
  static Stream<String> signatures(Cypher db) {
    String arguments =
        "name + '(' + reduce(s = '', a IN argumentDescription | s + a.name + ': ' + a.type +"
            + " coalesce(' = ' + a.default, '') + '; ') + ') '";
    return Stream.of(
            "SHOW PROCEDURES YIELD * WHERE name STARTS WITH 'bands.' RETURN ["
                + arguments
                + " + mode] + [i IN range(0, size(returnDescription) - 1) | name + ' column ' + i +"
                + " ' ' + returnDescription[i].name + ': ' + returnDescription[i].type] AS lines",
            "SHOW FUNCTIONS YIELD * WHERE name STARTS WITH 'bands.' RETURN ["
                + arguments
                + " + returnDescription] AS lines")
        .flatMap(query -> db.run(query).stream())
        .flatMap(row -> ((List<?>) row.get("lines")).stream())
        .map(String::valueOf);
  }

  /** A signature as it is, and as it was before its first optional argument became so. */
  static Stream<String> withFewerDefaults(String signature) {
    return Stream.of(signature, signature.replaceFirst(" = DefaultParameterValue[^;]*", ""));
  }

  /** Each call's keys, each choice's values, and the defaults that a discovery echoes. */
  static Stream<String> keys(Cypher db) {
    db.run("CREATE (:A)-[:R]->(:B)");
    List<String> lines = new ArrayList<>();
    for (String call :
        List.of(
            "CALL bands.discover('*', 'R', 2, %s)",
            "CALL bands.corners('A', 'R', 'B', 2, %s)",
            "CALL bands.profile('*', 'R', 2, %s)",
            "CALL bands.plot('*', 'R', %s)",
            "CALL bands.clear('*', 'R', %s)",
            "CALL bands.communities('*', 'R', %s)",
            "CALL bands.suggest('*', 'R', %s)",
            "CALL bands.surprises('*', 'R', %s)",
            "CALL bands.matrix('*', 'R', %s)",
            "CALL bands.hierarchy('*', 'R', %s)",
            "CALL bands.hierarchy.summary('*', 'R', %s)",
            "CALL bands.update('*', %s)",
            "MATCH (a) CALL bands.around(a, '*', 'R', %s) YIELD ring RETURN ring",
            "MATCH (a) RETURN bands.affinity(a, a, %s)",
            "MATCH (a) CALL bands.rings(a, '*', %s) YIELD band RETURN band",
            "MATCH (a) RETURN bands.between(a, a, %s)")) {
      String name = call.replaceAll(".*(bands\\.[\\w.]+).*", "$1");
      Matcher keys =
          KEYS.matcher(catchThrowable(() -> db.run(call.formatted("{unheardOf: 1}"))).getMessage());
      assertThat(keys.find()).isTrue();
      for (String key : keys.group(1).split(", ")) {
        lines.add(name + " key " + key);
        Throwable refusal = catchThrowable(() -> db.run(call.formatted("{" + key + ": 0.5}")));
        String message = refusal == null ? "" : refusal.getMessage();
        if (message.contains("one of")) {
          Pattern.compile("'\\w+'")
              .matcher(message)
              .results()
              .forEach(value -> lines.add(name + " key " + key + " takes " + value.group()));
        }
      }
    }
    Map<String, Object> row = db.row("CALL bands.discover('*', 'R', 2, {concurrency: 1})");
    ((Map<?, ?>) row.get("configuration"))
        .forEach((key, value) -> lines.add("default " + key + " = " + value));
    ((Map<?, ?>) row.get("phaseMillis"))
        .keySet()
        .forEach(key -> lines.add("phaseMillis has " + key));
    ((Map<?, ?>) ((List<?>) row.get("bands")).get(0))
        .keySet()
        .forEach(key -> lines.add("a band has " + key));
    return lines.stream();
  }

  /** The public members of the promised classes, and the place of each enum constant. */
  static Stream<String> javaMembers() {
    return JAVA_API.stream()
        .flatMap(type -> Stream.concat(Stream.of(type), Arrays.stream(type.getClasses())))
        .filter(type -> type.getName().startsWith("bands."))
        .flatMap(Surface::members);
  }

  private static Stream<String> members(Class<?> type) {
    Stream<String> constants =
        !type.isEnum()
            ? Stream.empty()
            : Arrays.stream(type.getEnumConstants())
                .map(
                    constant ->
                        type.getName() + " " + ((Enum<?>) constant).ordinal() + " " + constant);
    return Stream.concat(
        constants,
        Stream.of(type.getConstructors(), type.getDeclaredMethods(), type.getDeclaredFields())
            .flatMap(Arrays::stream)
            .filter(member -> Modifier.isPublic(member.getModifiers()))
            .map(
                member ->
                    member instanceof Executable callable
                        ? callable.toGenericString()
                        : member.toString())
            // Only an interface's users can tell an abstract method from another.
            .map(
                text ->
                    text.replaceAll(
                        type.isInterface() ? "public " : "public (abstract |final )?", "")));
  }
}
