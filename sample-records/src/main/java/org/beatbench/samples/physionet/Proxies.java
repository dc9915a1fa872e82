package org.beatbench.samples.physionet;

import java.io.IOException;
import java.net.Authenticator;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.beatbench.signal.BadInputException;
import org.jspecify.annotations.Nullable;

/** Connects through the proxy that the usual variables name, or else through Java's own settings. */
record Proxies(Map<String, String> environment) {
    HttpURLConnection open(URI address) throws IOException {
        Optional<String> named = variable(address.getScheme() + "_proxy").or(() -> variable("all_proxy"));
        if (named.isEmpty()) {
            return (HttpURLConnection) address.toURL().openConnection();
        }
        if (isExempt(address.getHost().toLowerCase(Locale.ROOT))) {
            return (HttpURLConnection) address.toURL().openConnection(Proxy.NO_PROXY);
        }
        URI proxy = parse(named.get());
        boolean socks = proxy.getScheme().startsWith("socks");
        HttpURLConnection connection = (HttpURLConnection) address.toURL()
                .openConnection(new Proxy(
                        socks ? Proxy.Type.SOCKS : Proxy.Type.HTTP,
                        new InetSocketAddress(
                                proxy.getHost(), proxy.getPort() >= 0 ? proxy.getPort() : socks ? 1080 : 80)));
        if (proxy.getUserInfo() != null) {
            // Java would otherwise withhold a password that the user has put there for just this purpose.
            System.getProperties().putIfAbsent("jdk.http.auth.tunneling.disabledSchemes", "");
            connection.setAuthenticator(new Login(proxy.getUserInfo().split(":", 2)));
        }
        return connection;
    }

    /** Parses a proxy's address. The error message does not quote it, since it may hold a password. */
    private static URI parse(String text) {
        try {
            return new URI(text.contains("://") ? text : "http://" + text).parseServerAuthority();
        } catch (URISyntaxException e) {
            throw new BadInputException("the proxy variable is not of the form http://user:password@host:port");
        }
    }

    private Optional<String> variable(String name) {
        return Stream.of(name, name.toUpperCase(Locale.ROOT))
                .map(environment::get)
                .filter(value -> value != null && !value.isBlank())
                .findFirst()
                .map(String::strip);
    }

    private boolean isExempt(String host) {
        return host.matches("localhost|127(\\.\\d+){3}|\\[::1]")
                || Pattern.compile("[,\\s]+")
                        .splitAsStream(variable("no_proxy").orElse("").toLowerCase(Locale.ROOT))
                        .map(entry -> entry.replaceAll("^\\*?\\.|:\\d+$", ""))
                        .anyMatch(entry -> entry.equals("*") || host.equals(entry) || host.endsWith("." + entry));
    }

    private static final class Login extends Authenticator {
        private final String[] parts;

        Login(String[] parts) {
            this.parts = parts;
        }

        @Override
        protected @Nullable PasswordAuthentication getPasswordAuthentication() {
            return getRequestorType() == RequestorType.PROXY
                    ? new PasswordAuthentication(parts[0], (parts.length > 1 ? parts[1] : "").toCharArray())
                    : null;
        }
    }
}
