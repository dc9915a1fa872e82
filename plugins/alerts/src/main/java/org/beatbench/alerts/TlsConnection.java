package org.beatbench.alerts;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.util.Objects;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.internal.NetworkModule;

/**
 * A TLS connection for Paho. Paho's own class names the host to the server even if that is an IPv6 address, which Java
 * refuses.
 */
final class TlsConnection implements NetworkModule {
    /** Paho's reader must wake now and then to see whether it should end. */
    private static final int READ_WAIT_MS = 1000;

    private final URI address;
    private final MqttConnectOptions options;
    private volatile Socket socket = new Socket();

    TlsConnection(String address, MqttConnectOptions options) {
        this.address = URI.create(address);
        this.options = options;
    }

    @Override
    public void start() throws IOException {
        String authority = address.getAuthority();
        int colon = authority.lastIndexOf(':');
        String host = authority.substring(0, colon).replaceAll("[\\[\\]]", "");
        int port = Integer.parseInt(authority.substring(colon + 1));
        int patienceMs = 1000 * options.getConnectionTimeout();
        socket.connect(new InetSocketAddress(host, port), patienceMs);
        SSLSocketFactory factory = (SSLSocketFactory)
                Objects.requireNonNullElseGet(options.getSocketFactory(), SSLSocketFactory::getDefault);
        SSLSocket secure = (SSLSocket) factory.createSocket(socket, host, port, true);
        socket = secure;
        SSLParameters checks = secure.getSSLParameters();
        checks.setEndpointIdentificationAlgorithm("HTTPS");
        secure.setSSLParameters(checks);
        secure.setSoTimeout(patienceMs);
        secure.startHandshake();
        secure.setSoTimeout(READ_WAIT_MS);
    }

    @Override
    public InputStream getInputStream() throws IOException {
        return socket.getInputStream();
    }

    @Override
    public OutputStream getOutputStream() throws IOException {
        return socket.getOutputStream();
    }

    @Override
    public void stop() throws IOException {
        socket.close();
    }

    @Override
    public String getServerURI() {
        return address.toString();
    }
}
