package bands.parallel;

import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Lends workspaces, such as large scratch arrays, to parallel tasks. It makes a new one only when
 * all are in use, so there are never more of them than tasks that run at once.
 */
public final class Pool<T> {
  private final Supplier<T> factory;
  private final Queue<T> idle = new ConcurrentLinkedQueue<>();

  public Pool(Supplier<T> factory) {
    this.factory = factory;
  }

  /**
   * Runs the task with a workspace that no other task is using, and gives its result. The workspace
   * is as the last task left it.
   */
  public <R> R with(Function<T, R> task) {
    T workspace = Objects.requireNonNullElseGet(idle.poll(), factory);
    R result = task.apply(workspace);
    idle.add(workspace);
    return result;
  }
}
