package org.fmmde.pipeline.vintage;

import java.net.ProxySelector;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.hc.client5.http.auth.AuthScope;
import org.apache.hc.client5.http.auth.Credentials;
import org.apache.hc.client5.http.auth.CredentialsProvider;
import org.apache.hc.client5.http.auth.UsernamePasswordCredentials;
import org.apache.hc.client5.http.impl.routing.SystemDefaultRoutePlanner;
import org.apache.hc.core5.http.HttpException;
import org.apache.hc.core5.http.HttpHost;
import org.apache.hc.core5.http.protocol.HttpContext;
import org.fmmde.model.InputException;
import org.jspecify.annotations.Nullable;

/** The proxy that https_proxy, http_proxy and no_proxy name, or else Java's own properties. */
final class ProxyVariables extends SystemDefaultRoutePlanner implements CredentialsProvider {
  private final Map<String, String> environment;

  ProxyVariables(Map<String, String> environment) {
    super(ProxySelector.getDefault());
    this.environment = environment;
  }

  @Override
  protected @Nullable HttpHost determineProxy(HttpHost target, HttpContext context)
      throws HttpException {
    Optional<URI> proxy = proxy(target.getSchemeName());
    if (proxy.isEmpty()) {
      return super.determineProxy(target, context);
    }
    return isExempt(target.getHostName())
        ? null
        : new HttpHost(proxy.get().getHost(), proxy.get().getPort());
  }

  @Override
  public @Nullable Credentials getCredentials(AuthScope scope, HttpContext context) {
    return Stream.of("https", "http")
        .flatMap(scheme -> proxy(scheme).stream())
        .filter(proxy -> proxy.getHost().equalsIgnoreCase(scope.getHost()))
        .map(URI::getUserInfo)
        .filter(Objects::nonNull)
        .map(
            user ->
                new UsernamePasswordCredentials(
                    StringUtils.substringBefore(user, ":"),
                    StringUtils.substringAfter(user, ":").toCharArray()))
        .findFirst()
        .orElse(null);
  }

  /** The message leaves the value out, since it may hold a password. */
  private Optional<URI> proxy(String scheme) {
    String named = variable(scheme + "_proxy");
    try {
      return named.isEmpty()
          ? Optional.empty()
          : Optional.of(
              new URI(named.contains("://") ? named : "http://" + named).parseServerAuthority());
    } catch (URISyntaxException e) {
      throw new InputException(
          "the proxy in https_proxy or http_proxy is not an address such as http://proxy:3128. Correct or unset it");
    }
  }

  private boolean isExempt(String host) {
    return Arrays.stream(variable("no_proxy").split(",", -1))
        .map(entry -> entry.strip().replaceFirst("^\\*?\\.", "").replaceFirst(":\\d+$", ""))
        .anyMatch(entry -> entry.equals("*") || host.equals(entry) || host.endsWith("." + entry));
  }

  private String variable(String name) {
    return environment.getOrDefault(
        name, environment.getOrDefault(name.toUpperCase(Locale.ROOT), ""));
  }
}
