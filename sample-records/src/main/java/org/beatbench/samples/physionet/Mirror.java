package org.beatbench.samples.physionet;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Progress;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.files.SavedText;

/** PhysioNet, or a server with the same files. Requests that fail on the way are tried again, with growing pauses. */
public final class Mirror {
    public static final String PHYSIONET = "https://physionet.org/files/";
    private static final int ATTEMPTS = 5;
    private static final int TIMEOUT_MS = 20_000;
    private static final int LISTING_BYTES = 16 << 20;

    private final URI base;
    private final Proxies proxies;
    private final Duration firstPause;

    public Mirror(String base) {
        this(base, System.getenv(), Duration.ofMillis(500));
    }

    Mirror(String base, Map<String, String> environment, Duration firstPause) {
        try {
            this.base = new URI(base.strip().replaceFirst("/*$", "/"));
        } catch (URISyntaxException e) {
            throw notAnAddress();
        }
        if (this.base.getHost() == null
                || !String.valueOf(this.base.getScheme()).matches("https?")
                || this.base.getUserInfo() != null) {
            throw notAnAddress();
        }
        proxies = new Proxies(environment);
        this.firstPause = firstPause;
    }

    private static SettingException notAnAddress() {
        return new SettingException("a mirror's address is of the form " + PHYSIONET);
    }

    /**
     * Returns the folders in which a database may lie, since the mirror's address can be that of all databases, of the
     * site, or of this database itself.
     */
    List<URI> folders(Database database) {
        String folder = database.id() + "/" + Database.VERSION + "/";
        return Stream.of(folder, "files/" + folder, "").map(base::resolve).toList();
    }

    /** Downloads a text file, or returns empty if the server has no such file. */
    Optional<String> text(URI address, Progress waiting) {
        return retrying(address, waiting, () -> 0, connection -> {
            if (connection.getResponseCode() == HttpURLConnection.HTTP_NOT_FOUND) {
                return Optional.empty();
            }
            try (InputStream in = body(address, connection)) {
                byte[] bytes = in.readNBytes(LISTING_BYTES);
                if (in.read() >= 0) {
                    throw new BadInputException(address + ": is over the limit of 16 MB for a listing");
                }
                requireAll(connection, bytes.length);
                return Optional.of(SavedText.decode(bytes));
            }
        });
    }

    /** Downloads the file into {@code part}, resuming after the bytes that it already holds. */
    void complete(URI address, Path part, Progress progress) {
        retrying(address, share -> progress.report(0), () -> part.toFile().length(), connection -> {
            long have = part.toFile().length();
            if (have > 0) {
                connection.setRequestProperty("Range", "bytes=" + have + "-");
            }
            // The part is as long as the file or longer; its hash will tell which.
            if (have > 0 && connection.getResponseCode() == 416) {
                return true;
            }
            long from = connection.getResponseCode() == HttpURLConnection.HTTP_PARTIAL ? have : 0;
            try (InputStream in = body(address, connection);
                    Sink out = new Sink(part, from > 0)) {
                byte[] buffer = new byte[1 << 16];
                long got = 0;
                for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                    out.write(buffer, count);
                    got += count;
                    progress.report(
                            Math.min(1, (double) (from + got) / Math.max(1, from + connection.getContentLengthLong())));
                }
                requireAll(connection, got);
                return true;
            }
        });
    }

    private static void requireAll(HttpURLConnection connection, long got) throws EOFException {
        if (got < connection.getContentLengthLong()) {
            throw new EOFException("the connection broke");
        }
    }

    private static InputStream body(URI address, HttpURLConnection connection) throws IOException {
        int status = connection.getResponseCode();
        if (status >= 500 || status == 429 || status == 408) {
            throw new IOException("the server answers " + status);
        }
        if (status / 100 != 2) {
            throw new BadInputException(address + ": "
                    + (status == 407
                            ? "the proxy wants a name and a password"
                            : status == 404
                                    ? "the server has no such file"
                                    : status / 100 == 3
                                            ? "the server has moved to "
                                                    + BadInputException.quoted(
                                                            String.valueOf(connection.getHeaderField("Location")))
                                            : "the server answers " + status));
        }
        return connection.getInputStream();
    }

    private interface Request<T> {
        T on(HttpURLConnection connection) throws IOException;
    }

    /**
     * Makes a request, and repeats it after a network failure. An attempt that has brought more bytes than any before
     * does not count as failed.
     */
    private <T> T retrying(URI address, Progress waiting, LongSupplier gained, Request<T> request) {
        long most = gained.getAsLong();
        for (int failures = 1; ; failures++) {
            try {
                HttpURLConnection connection = proxies.open(address);
                connection.setConnectTimeout(TIMEOUT_MS);
                connection.setReadTimeout(TIMEOUT_MS);
                return request.on(connection);
            } catch (IOException e) {
                failures = gained.getAsLong() > most ? 1 : failures;
                most = Math.max(most, gained.getAsLong());
                if (failures == ATTEMPTS) {
                    throw new BadInputException(address + ": "
                            + (e instanceof UnknownHostException
                                    ? "the host " + e.getMessage() + " cannot be found"
                                    : e.getMessage())
                            + ". Check the network or set https_proxy; another try goes on where this one stopped");
                }
                LockSupport.parkNanos(firstPause.toNanos() << (failures - 1));
                waiting.report(0);
            }
        }
    }

    /** Keeps the disk's failures apart from the network's, since trying again mends only the second. */
    private static final class Sink implements AutoCloseable {
        private final Path file;
        private final OutputStream out;

        Sink(Path file, boolean append) {
            this.file = file;
            try {
                out = Files.newOutputStream(
                        file,
                        StandardOpenOption.CREATE,
                        append ? StandardOpenOption.APPEND : StandardOpenOption.TRUNCATE_EXISTING,
                        LinkOption.NOFOLLOW_LINKS);
            } catch (IOException e) {
                throw new BadInputException(file, e);
            }
        }

        void write(byte[] bytes, int count) {
            try {
                out.write(bytes, 0, count);
            } catch (IOException e) {
                throw new BadInputException(file, e);
            }
        }

        @Override
        public void close() throws IOException {
            out.close();
        }
    }
}
