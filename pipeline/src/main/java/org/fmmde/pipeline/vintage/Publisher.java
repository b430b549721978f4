package org.fmmde.pipeline.vintage;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.IOUtils;
import org.apache.hc.client5.http.classic.methods.HttpGet;
import org.apache.hc.client5.http.config.ConnectionConfig;
import org.apache.hc.client5.http.impl.ChainElement;
import org.apache.hc.client5.http.impl.DefaultHttpRequestRetryStrategy;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.HttpRequest;
import org.apache.hc.core5.http.HttpResponse;
import org.apache.hc.core5.http.protocol.HttpContext;
import org.apache.hc.core5.util.TimeValue;
import org.apache.hc.core5.util.Timeout;
import org.fmmde.model.InputException;
import org.fmmde.model.Text;
import org.fmmde.pipeline.output.Version;

/** Downloads from the publisher's site, with time-outs and a few retries. */
public record Publisher(FetchOptions options, Map<String, String> environment) {
  private static final int RETRIES = 2;
  private static final List<Integer> BUSY = List.of(429, 500, 502, 503, 504);
  private static final Duration LONGEST_DOWNLOAD = Duration.ofMinutes(30);
  private static final long LONGEST_PAUSE_SECONDS = 60;

  /** The publisher cannot be reached, or will not serve a program. */
  public static final class Unavailable extends RuntimeException {
    Unavailable(String message) {
      super(message);
    }
  }

  /** The server answered, but is failing or busy, and may be asked for another file. */
  static final class Busy extends IOException {
    private Busy(String message) {
      super(message);
    }
  }

  /** A server that asks for a long pause is not asked again. */
  private static final class Retries extends DefaultHttpRequestRetryStrategy {
    Retries() {
      super(RETRIES, TimeValue.ofSeconds(1), List.of(), BUSY);
    }

    @Override
    public boolean retryRequest(HttpResponse response, int count, HttpContext context) {
      return super.retryRequest(response, count, context)
          && getRetryInterval(response, count, context).toSeconds() <= LONGEST_PAUSE_SECONDS;
    }

    @Override
    public TimeValue getRetryInterval(
        HttpRequest request, IOException failure, int count, HttpContext context) {
      return TimeValue.ofSeconds(count);
    }
  }

  String address(String path) {
    return options.base() + path;
  }

  /**
   * Downloads to a file, and gives the status of the answer: 200, or one that asking again will not
   * change.
   *
   * @throws IOException where every attempt failed
   */
  int download(String path, Path file, long limit) throws IOException {
    ProxyVariables proxies = new ProxyVariables(environment);
    Timeout timeout = Timeout.of(options.timeout());
    ConnectionConfig patience =
        ConnectionConfig.custom().setConnectTimeout(timeout).setSocketTimeout(timeout).build();
    try (CloseableHttpClient client =
        HttpClients.custom()
            .setConnectionManager(
                PoolingHttpClientConnectionManagerBuilder.create()
                    .setDefaultConnectionConfig(patience)
                    .build())
            .setUserAgent("fmmde/" + Version.number() + " (FRED-MD forecasting tool)")
            .setRoutePlanner(proxies)
            .setDefaultCredentialsProvider(proxies)
            .setRetryStrategy(new Retries())
            .disableContentCompression()
            // Inside the retries, so that a download which is cut short is tried again too.
            .addExecInterceptorAfter(
                ChainElement.RETRY.name(),
                "save",
                (request, scope, chain) -> {
                  if (options.base().startsWith("https:") && !"https".equals(request.getScheme())) {
                    throw new IOException(
                        "it redirects to an address without https, which is not safe to follow");
                  }
                  return save(chain.proceed(request, scope), path, file, limit);
                })
            .build()) {
      return client.execute(new HttpGet(address(path)), Publisher::status);
    }
  }

  private static int status(HttpResponse response) throws IOException {
    if (!BUSY.contains(response.getCode())) {
      return response.getCode();
    }
    String answer = "the server answered " + response.getCode();
    long pause = new Retries().getRetryInterval(response, 1, null).toSeconds();
    throw pause > LONGEST_PAUSE_SECONDS
        ? new IOException(answer + ", and asks for a pause of " + Text.duration((double) pause))
        : new Busy(answer);
  }

  private ClassicHttpResponse save(ClassicHttpResponse response, String path, Path file, long limit)
      throws IOException {
    if (response.getCode() != 200) {
      return response;
    }
    Instant deadline = Instant.now().plus(LONGEST_DOWNLOAD);
    InputStream in = response.getEntity().getContent();
    try (OutputStream out = Files.newOutputStream(file)) {
      while (IOUtils.copyLarge(in, out, 0, 8192) > 0) {
        if (Math.max(Files.size(file), response.getEntity().getContentLength()) > limit) {
          throw new InputException(
              "%s: it is more than %s MB, which is the limit. Check fetch.base"
                  .formatted(address(path), limit / 1_000_000));
        }
        if (Instant.now().isAfter(deadline)) {
          throw new IOException("the download is too slow");
        }
      }
    }
    return response;
  }
}
