package org.beatbench.alerts;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.beatbench.alerts.af.Alert;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.internal.NetworkModule;
import org.eclipse.paho.client.mqttv3.internal.wire.MqttWireMessage;

/**
 * Stands between the socket and Paho, which would allocate whatever length a packet claims. An oversized message comes
 * through with {@link #CUT} for its payload, so it can be acknowledged and reported.
 */
final class BoundedPackets extends InputStream {
    static final byte[] CUT = "\0cut".getBytes(StandardCharsets.US_ASCII);
    private static final int PUBLISH = 3;

    private final InputStream socket;
    private ByteArrayInputStream packet = new ByteArrayInputStream(new byte[0]);

    BoundedPackets(InputStream socket) {
        this.socket = socket;
    }

    @Override
    public int read() throws IOException {
        fill();
        return packet.read();
    }

    @Override
    public int read(byte[] bytes, int from, int count) throws IOException {
        fill();
        return packet.read(bytes, from, count);
    }

    @Override
    public int available() {
        return packet.available();
    }

    /**
     * Reads the next packet once the last is used up. Paho's short time-out may end the wait for a packet's first byte,
     * but not the reading of its rest.
     */
    private void fill() throws IOException {
        int first = packet.available() > 0 ? -1 : socket.read();
        if (first < 0) {
            return;
        }
        int length = 0;
        for (int shift = 0, more = 0x80; more != 0 && shift < 28; shift += 7) {
            int next = take(1)[0];
            length |= (next & 0x7F) << shift;
            more = next & 0x80;
        }
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        if (first >> 4 == PUBLISH && length >= 2) {
            body.writeBytes(take(2));
            body.writeBytes(take(Math.min(
                    length - 2,
                    (ByteBuffer.wrap(body.toByteArray()).getShort() & 0xFFFF) + ((first & 6) == 0 ? 0 : 2))));
        }
        int rest = length - body.size();
        body.writeBytes(rest <= Alert.LIMIT_BYTES ? take(rest) : CUT);
        for (int left = rest <= Alert.LIMIT_BYTES ? 0 : rest; left > 0; left -= 1 << 16) {
            take(Math.min(left, 1 << 16));
        }
        ByteArrayOutputStream whole = new ByteArrayOutputStream();
        whole.write(first);
        whole.writeBytes(MqttWireMessage.encodeMBI(body.size()));
        body.writeTo(whole);
        packet = new ByteArrayInputStream(whole.toByteArray());
    }

    private byte[] take(int count) throws IOException {
        byte[] bytes = new byte[count];
        for (int at = 0; at < count; ) {
            try {
                int read = socket.read(bytes, at, count - at);
                if (read < 0) {
                    throw new EOFException();
                }
                at += read;
            } catch (SocketTimeoutException slow) {
                // The keep-alive closes the socket if the broker has really gone.
            }
        }
        return bytes;
    }

    /** Wraps a Paho connection so that it reads through {@link BoundedPackets}. */
    record Over(NetworkModule network) implements NetworkModule {
        @Override
        public void start() throws IOException, MqttException {
            network.start();
        }

        @Override
        public InputStream getInputStream() throws IOException {
            return new BoundedPackets(network.getInputStream());
        }

        @Override
        public OutputStream getOutputStream() throws IOException {
            return network.getOutputStream();
        }

        @Override
        public void stop() throws IOException {
            network.stop();
        }

        @Override
        public String getServerURI() {
            return network.getServerURI();
        }
    }
}
