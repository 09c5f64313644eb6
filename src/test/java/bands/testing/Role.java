package bands.testing;

import bands.tools.support.Cypher;
import bands.tools.support.Embedded;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import org.neo4j.graphdb.Transaction;
import org.neo4j.internal.kernel.api.connectioninfo.ClientConnectionInfo;
import org.neo4j.internal.kernel.api.security.AccessMode;
import org.neo4j.internal.kernel.api.security.AuthSubject;
import org.neo4j.internal.kernel.api.security.PermissionState;
import org.neo4j.internal.kernel.api.security.PrivilegeAction;
import org.neo4j.internal.kernel.api.security.SecurityContext;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.internal.GraphDatabaseAPI;
import org.neo4j.token.TokenHolders;

/**
 * Runs queries as a user with few privileges. Community Edition has no roles, but its kernel
 * enforces any {@link AccessMode}, so this stands in for one. A new role may execute procedures and
 * traverse the graph, and nothing else.
 */
public final class Role implements Cypher, InvocationHandler {
  private static final Pattern NEVER_GRANTED =
      Pattern.compile(
          "allows(SetLabel|RemoveLabel|(Create|Delete)(Node|Relationship)|SchemaWrites|ShowIndex|ShowConstraint)");

  private final GraphDatabaseAPI database;
  private final TokenHolders tokens;
  private final Set<String> readable = new HashSet<>();
  private final Set<String> settable = new HashSet<>();
  private final List<String> forbiddenTries = new CopyOnWriteArrayList<>();
  private String hiddenLabel = "";
  private boolean createsNames;

  public Role(Embedded db) {
    database = (GraphDatabaseAPI) db.database();
    tokens = database.getDependencyResolver().resolveDependency(TokenHolders.class);
  }

  /** GRANT READ on these properties. */
  public Role reading(String... properties) {
    readable.addAll(List.of(properties));
    return this;
  }

  /** GRANT SET PROPERTY on these properties. */
  public Role setting(String... properties) {
    settable.addAll(List.of(properties));
    return this;
  }

  /** GRANT CREATE NEW PROPERTY NAME. */
  public Role creatingNames() {
    createsNames = true;
    return this;
  }

  /** DENY TRAVERSE on the nodes with this label. */
  public Role notSeeing(String label) {
    hiddenLabel = label;
    return this;
  }

  /** What the queries have tried although no privilege of this class allows it. */
  public List<String> forbiddenTries() {
    return forbiddenTries;
  }

  @Override
  public List<Map<String, Object>> run(String query, Map<String, Object> parameters) {
    AccessMode mode =
        (AccessMode)
            Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {AccessMode.class}, this);
    SecurityContext user =
        new SecurityContext(
            AuthSubject.AUTH_DISABLED, mode, ClientConnectionInfo.EMBEDDED_CONNECTION, "neo4j");
    try (Transaction transaction =
        database.beginTransaction(KernelTransaction.Type.IMPLICIT, user)) {
      List<Map<String, Object>> rows = transaction.execute(query, parameters).stream().toList();
      transaction.commit();
      return rows;
    }
  }

  @Override
  public Object invoke(Object mode, Method method, Object[] arguments)
      throws ReflectiveOperationException {
    String name = method.getName();
    if (NEVER_GRANTED.matcher(name).matches()) {
      forbiddenTries.add(name);
      return method.getReturnType() == boolean.class ? (Object) false : PermissionState.NOT_GRANTED;
    }
    int hidden = hiddenLabel.isEmpty() ? -1 : tokens.labelTokens().getIdByName(hiddenLabel);
    return switch (name) {
      case "allowsTraverseAllLabels", "allowsTraverseAllNodesWithLabel" -> hidden < 0;
      case "disallowsTraverseLabel" -> arguments[0].equals(hidden);
      case "allowsTraverseNode" ->
          Arrays.stream((int[]) arguments[0]).noneMatch(id -> id == hidden);
      case "allowsTraverseNodeWithPropertyRules" ->
          Arrays.stream((int[]) arguments[1]).noneMatch(id -> id == hidden);
      case "allowsReadPropertyAllLabels",
          "allowsReadPropertyAllRelTypes",
          "allowsSeePropertyKeyToken" ->
          has(readable, arguments[0]);
      case "disallowsReadPropertyForSomeLabel" -> !has(readable, arguments[0]);
      case "allowsReadNodeProperty", "allowsReadRelationshipProperty" ->
          has(readable, arguments[1]);
      case "allowsReadNodeProperties" ->
          Arrays.stream((int[]) arguments[1]).allMatch(id -> has(readable, id));
      case "allowsSetProperty" -> has(settable, arguments[1]);
      case "allowsTokenCreates" ->
          PermissionState.fromAllowList(
              createsNames && arguments[0] == PrivilegeAction.CREATE_PROPERTYKEY);
      case "shouldBoostProcedure", "shouldBoostFunction" -> PermissionState.NOT_GRANTED;
      default -> method.invoke(AccessMode.Static.FULL, arguments);
    };
  }

  private boolean has(Set<String> properties, Object id) {
    return properties.stream().map(tokens.propertyKeyTokens()::getIdByName).anyMatch(id::equals);
  }
}
