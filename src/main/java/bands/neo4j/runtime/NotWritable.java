package bands.neo4j.runtime;

import org.neo4j.graphdb.WriteOperationsNotAllowedException;
import org.neo4j.kernel.api.exceptions.Status;

/**
 * A write that this server may not make, in the plugin's words but with Neo4j's status code. A
 * driver needs that code, since on {@code NotALeader} it sends the query to the cluster's writer.
 */
public final class NotWritable extends IllegalStateException implements Status.HasStatus {
  private static final long serialVersionUID = 1;

  private final WriteOperationsNotAllowedException refusal;

  private NotWritable(String message, WriteOperationsNotAllowedException refusal) {
    super(message);
    this.refusal = refusal;
  }

  /**
   * Makes the error that tells the user of a failure. It keeps the status code if the failure, or
   * one of its causes, is a refusal to write. The failure is not given as the cause, since Neo4j
   * would then show that message alone.
   */
  public static IllegalStateException reworded(String message, RuntimeException failure) {
    Throwable cause = failure;
    while (cause != null && !(cause instanceof WriteOperationsNotAllowedException)) {
      cause = cause.getCause();
    }
    IllegalStateException error =
        cause instanceof WriteOperationsNotAllowedException refusal
            ? new NotWritable(message, refusal)
            : new IllegalStateException(message);
    error.addSuppressed(failure);
    return error;
  }

  @Override
  public Status status() {
    return refusal.status();
  }
}
