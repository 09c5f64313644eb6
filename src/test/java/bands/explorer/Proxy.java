package bands.explorer;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;

/** Stands between the page and the test's server, on loopback, and disturbs single requests. */
final class Proxy implements AutoCloseable {
  private static final String ALLOWED_ORIGIN = "Access-Control-Allow-Origin";

  /** What happens to the next request whose body holds a text. The server always runs it. */
  static final class Fault {
    private final String text;
    private final CompletableFuture<Void> answered = new CompletableFuture<>();
    private final CompletableFuture<Boolean> delivers = new CompletableFuture<>();
    private final CompletableFuture<Void> sent = new CompletableFuture<>();

    private Fault(String text) {
      this.text = text;
    }

    /** Waits until the server has answered the request. */
    void awaitAnswer() {
      answered.orTimeout(1, TimeUnit.MINUTES).join();
    }

    /** Lets the reply through to the page. */
    void release() {
      delivers.complete(true);
      sent.orTimeout(1, TimeUnit.MINUTES).join();
    }
  }

  /** A request to the Query API, and the server's reply. */
  record Passed(String request, String reply) {}

  private final String target;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final HttpServer listener;
  private final List<Fault> faults = new CopyOnWriteArrayList<>();
  private final List<Passed> passed = new CopyOnWriteArrayList<>();
  private volatile UnaryOperator<String> rewrite = UnaryOperator.identity();
  private volatile String origin = "*";

  Proxy(String target) throws IOException {
    this.target = target;
    listener = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    listener.createContext("/", this::handle);
    listener.setExecutor(threads);
    listener.start();
  }

  String address() {
    return "http://127.0.0.1:" + listener.getAddress().getPort();
  }

  /** Holds back the reply to the next request with this text, until it is released. */
  Fault delay(String text) {
    Fault fault = new Fault(text);
    faults.add(fault);
    return fault;
  }

  /** Loses the reply to the next request with this text. */
  Fault drop(String text) {
    Fault fault = delay(text);
    fault.delivers.complete(false);
    return fault;
  }

  void rewriteRequests(UnaryOperator<String> change) {
    rewrite = change;
  }

  /** Answers as a server does that allows only the pages of one origin. */
  void allowOnly(String allowed) {
    origin = allowed;
  }

  List<Passed> passed() {
    return passed;
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      String body = new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8);
      Optional<Fault> fault =
          faults.stream().filter(one -> body.contains(one.text) && faults.remove(one)).findFirst();
      HttpResponse<String> reply = forward(exchange, rewrite.apply(body));
      if (!body.isEmpty()) {
        passed.add(new Passed(body, reply.body()));
      }
      fault.ifPresent(one -> one.answered.complete(null));
      boolean delivers = fault.isEmpty() || fault.get().delivers.get();
      reply.headers().map().entrySet().stream()
          .filter(header -> header.getKey().startsWith("access-control-"))
          .forEach(header -> exchange.getResponseHeaders().put(header.getKey(), header.getValue()));
      exchange.getResponseHeaders().set(ALLOWED_ORIGIN, origin);
      // A lost reply ends after its headers, since a browser repeats a request that got nothing.
      byte[] bytes = (delivers ? reply.body() : "").getBytes(StandardCharsets.UTF_8);
      exchange.sendResponseHeaders(reply.statusCode(), bytes.length == 0 ? -1 : bytes.length);
      exchange.getResponseBody().write(bytes);
      fault.ifPresent(one -> one.sent.complete(null));
    } catch (InterruptedException | ExecutionException closed) {
      Thread.currentThread().interrupt();
    }
  }

  private HttpResponse<String> forward(HttpExchange exchange, String body)
      throws IOException, InterruptedException {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(target + exchange.getRequestURI().getRawPath()))
            .method(exchange.getRequestMethod(), HttpRequest.BodyPublishers.ofString(body));
    exchange.getRequestHeaders().entrySet().stream()
        .filter(header -> header.getKey().matches("(?i)acce(pt|ss-.*)|auth.*|content-type|origin"))
        .forEach(header -> request.header(header.getKey(), header.getValue().get(0)));
    return client.send(request.build(), HttpResponse.BodyHandlers.ofString());
  }

  @Override
  public void close() {
    listener.stop(0);
    threads.shutdownNow();
  }
}
