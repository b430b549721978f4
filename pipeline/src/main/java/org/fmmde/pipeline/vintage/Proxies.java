package org.fmmde.pipeline.vintage;

import java.io.IOException;
import java.net.Authenticator;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;
import org.fmmde.model.InputException;
import org.jspecify.annotations.Nullable;

/**
 * Opens connections through the proxy that https_proxy, http_proxy and no_proxy name, or else as
 * Java's own properties say.
 */
record Proxies(Map<String, String> environment) {
  HttpURLConnection open(URI address) throws IOException {
    String named = variable(address.getScheme() + "_proxy");
    if (named.isEmpty()) {
      return (HttpURLConnection) address.toURL().openConnection();
    }
    if (isExempt(address.getHost())) {
      return (HttpURLConnection) address.toURL().openConnection(Proxy.NO_PROXY);
    }
    URI proxy = parse(named);
    HttpURLConnection connection =
        (HttpURLConnection)
            address
                .toURL()
                .openConnection(
                    new Proxy(
                        Proxy.Type.HTTP,
                        new InetSocketAddress(
                            proxy.getHost(), proxy.getPort() < 0 ? 80 : proxy.getPort())));
    if (proxy.getUserInfo() != null) {
      connection.setAuthenticator(
          new Authenticator() {
            @Override
            protected @Nullable PasswordAuthentication getPasswordAuthentication() {
              return getRequestorType() != RequestorType.PROXY
                  ? null
                  : new PasswordAuthentication(
                      StringUtils.substringBefore(proxy.getUserInfo(), ":"),
                      StringUtils.substringAfter(proxy.getUserInfo(), ":").toCharArray());
            }
          });
    }
    return connection;
  }

  /** The message leaves the value out, since it may hold a password. */
  private static URI parse(String named) {
    try {
      return new URI(named.contains("://") ? named : "http://" + named).parseServerAuthority();
    } catch (URISyntaxException e) {
      throw new InputException(
          "the proxy in https_proxy or http_proxy is not an address such as http://proxy:3128. Correct or unset it");
    }
  }

  private boolean isExempt(String host) {
    return Arrays.stream(variable("no_proxy").split(",", -1))
        .map(entry -> entry.strip().replaceFirst("^\\*?\\.", "").replaceFirst(":\\d+$", ""))
        .anyMatch(
            entry ->
                entry.equals("*")
                    || (!entry.isEmpty() && (host.equals(entry) || host.endsWith("." + entry))));
  }

  private String variable(String name) {
    return environment.getOrDefault(
        name, environment.getOrDefault(name.toUpperCase(Locale.ROOT), ""));
  }
}
