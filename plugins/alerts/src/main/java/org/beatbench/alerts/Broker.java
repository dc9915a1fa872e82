package org.beatbench.alerts;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.WholeFile;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;

/**
 * An MQTT broker, and the topic under which alerts go. The password lives only here, and is never written anywhere.
 *
 * @param authority a PEM file of the certificates to trust in place of the system's
 */
public record Broker(String url, String topic, String user, char[] password, Optional<Path> authority) {
    public static final String USUAL_TOPIC = "beatbench/alerts";
    private static final Pattern URL =
            Pattern.compile("(?i)(mqtts?|tcp|ssl)://([\\w.-]+|\\[[\\da-f:]+])(?::(\\d{1,5}))?/?");

    public Broker {
        // The message does not quote the invalid URL, since it may hold a password.
        if (!URL.matcher(url).matches()) {
            throw new SettingException(
                    "a broker's URL is mqtt://HOST or mqtts://HOST, with any :PORT and without a user or password");
        }
        requireTopic(topic);
        Matcher parts = parts(url);
        if (password.length > 0 && !isSecure(parts) && !parts.group(2).matches("localhost|127\\.0\\.0\\.1|\\[::1]")) {
            throw new SettingException("a password is sent to another machine only over TLS; use mqtts://");
        }
    }

    static void requireTopic(String topic) {
        if (!topic.matches("[^#+\\p{Cc}/$][^#+\\p{Cc}]{0,200}(?<!/)")) {
            throw new SettingException("a topic has no # or +, and no / at its ends");
        }
    }

    private static Matcher parts(String url) {
        Matcher parts = URL.matcher(url);
        if (!parts.matches()) {
            throw new IllegalStateException("the constructor has checked the URL");
        }
        return parts;
    }

    private static boolean isSecure(Matcher parts) {
        return parts.group(1).matches("(?i)mqtts|ssl");
    }

    /** Returns the URL in Paho's form: {@code tcp://} or {@code ssl://}, and always with a port. */
    String address() {
        Matcher parts = parts(url);
        return (isSecure(parts) ? "ssl://" : "tcp://") + parts.group(2) + ":"
                + Objects.toString(parts.group(3), isSecure(parts) ? "8883" : "1883");
    }

    MqttConnectOptions options() {
        MqttConnectOptions options = new MqttConnectOptions();
        options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
        options.setConnectionTimeout(10);
        options.setKeepAliveInterval(20);
        if (!user.isEmpty()) {
            options.setUserName(user);
            options.setPassword(password);
        }
        if (authority.isPresent() && isSecure(parts(url))) {
            options.setSocketFactory(trusting(authority.get()));
        }
        return options;
    }

    private static SSLSocketFactory trusting(Path file) {
        try {
            KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
            store.load(null, null);
            for (Certificate certificate : CertificateFactory.getInstance("X.509")
                    .generateCertificates(new ByteArrayInputStream(WholeFile.read(file, "a certificate file", 4)))) {
                store.setCertificateEntry("trusted-" + store.size(), certificate);
            }
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(store);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, trust.getTrustManagers(), null);
            return context.getSocketFactory();
        } catch (GeneralSecurityException | IOException e) {
            throw new BadInputException(file, "is not a certificate in PEM form", e);
        }
    }

    @Override
    public String toString() {
        return url;
    }
}
