package bands.parallel;

import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.function.Supplier;

/** Workspaces for parallel tasks: makes one for each task that runs at once, and reuses them. */
public final class Pool<T> {
  private final Supplier<T> factory;
  private final Queue<T> idle = new ConcurrentLinkedQueue<>();

  public Pool(Supplier<T> factory) {
    this.factory = factory;
  }

  public <R> R with(Function<T, R> task) {
    T workspace = Objects.requireNonNullElseGet(idle.poll(), factory);
    R result = task.apply(workspace);
    idle.add(workspace);
    return result;
  }
}
