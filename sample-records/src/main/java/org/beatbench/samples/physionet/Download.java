package org.beatbench.samples.physionet;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.DigestInputStream;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Hashes;
import org.beatbench.signal.Progress;
import org.beatbench.signal.WholeFile;

/**
 * Brings a database's records into a folder. A file gets its name only once its SHA-256 is right, so stopping at any
 * point is safe.
 */
public record Download(Mirror mirror, Database database, Path folder, Consumer<String> warn) {
    /** Downloads the wanted records, or all if none is named, and returns a sentence on what was done. */
    public String run(List<String> wanted, Progress progress) {
        Listing listing = Listing.fetch(mirror, database, share -> progress.report(0));
        Stream.concat(
                        listing.records().stream(),
                        listing.hashes().keySet().stream()
                                .filter(name -> name.matches("(.*[/\\\\])?\\.\\.([/\\\\].*)?|[/\\\\].*|.*:.*")))
                .filter(name -> !Listing.isSafe(name))
                .limit(3)
                .forEach(name -> warn.accept(listing.folder() + ": lists " + BadInputException.quoted(name)
                        + ", which could lie outside the folder, and is passed over"));
        List<String> records =
                listing.chosen(wanted).stream().filter(Listing::isSafe).toList();
        List<String> failures = new ArrayList<>();
        int fetched = 0;
        for (int index = 0; index < records.size(); index++) {
            List<String> files = listing.filesOf(records.get(index)).stream()
                    .filter(Listing::isSafe)
                    .toList();
            if (files.isEmpty()) {
                failures.add(records.get(index) + " has no files in SHA256SUMS.txt");
            }
            for (String name : files) {
                // Only the signal file moves the progress, since it is nearly all of a record's bytes.
                Progress part = progress.part(index, records.size());
                Optional<Boolean> fresh = fetch(
                        listing,
                        name,
                        name.endsWith(".dat")
                                ? part
                                : share -> part.report(
                                        files.stream()
                                                        .limit(files.indexOf(name))
                                                        .anyMatch(earlier -> earlier.endsWith(".dat"))
                                                ? 1
                                                : 0));
                if (fresh.isEmpty()) {
                    failures.add(name + " failed its SHA-256 check twice");
                    break;
                }
                fetched += fresh.get() ? 1 : 0;
            }
        }
        if (!failures.isEmpty() || records.isEmpty()) {
            throw new BadInputException(listing.folder() + ": "
                    + (records.isEmpty()
                            ? "lists no usable record"
                            : failures.size() + " of " + records.size() + " records are left out: "
                                    + String.join("; ", failures.subList(0, Math.min(3, failures.size())))));
        }
        return records.size() + (records.size() == 1 ? " record is" : " records are") + " in " + folder
                + ", checked by SHA-256. Files fetched: " + fetched + ".";
    }

    /**
     * Fetches a file unless it is already there and intact. Returns whether it had to be fetched, or empty if the
     * server's file twice failed its SHA-256 check.
     */
    private Optional<Boolean> fetch(Listing listing, String name, Progress progress) {
        Path file = folder.resolve(name);
        Path part = file.resolveSibling(file.getFileName() + ".part");
        try {
            requireInside(requireNonNull(file.toAbsolutePath().getParent()));
            progress.report(0);
            if (Files.isRegularFile(file) && hash(file).equals(listing.hashes().get(name))) {
                return Optional.of(false);
            }
            // There are two tries, since the first may have resumed a stale partial file.
            for (int attempt = 0; attempt < 2; attempt++) {
                mirror.complete(listing.folder().resolve(name), part, progress);
                if (hash(part).equals(listing.hashes().get(name))) {
                    setAside(file);
                    Files.move(part, file, StandardCopyOption.ATOMIC_MOVE);
                    return Optional.of(true);
                }
                Files.delete(part);
            }
            return Optional.empty();
        } catch (IOException e) {
            throw new BadInputException(file, e);
        }
    }

    /** Makes the folders down to this one, none of which may be a link that leads elsewhere. */
    private void requireInside(Path inner) throws IOException {
        Path step = folder.toAbsolutePath();
        WholeFile.createFolderOf(step.resolve("any"));
        Path root = step.toRealPath();
        for (Path name : step.relativize(inner)) {
            step = step.resolve(name);
            WholeFile.createFolderOf(step.resolve("any"));
            if (!step.toRealPath().startsWith(root)) {
                throw new BadInputException(step, "is a link that leads out of " + folder);
            }
        }
    }

    /**
     * Renames an existing file by adding {@code .old}, since a file that differs may hold someone's own corrections.
     */
    private void setAside(Path file) throws IOException {
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            Path old = Stream.iterate(file.getFileName() + ".old", name -> name + ".old")
                    .map(file::resolveSibling)
                    .filter(free -> !Files.exists(free, LinkOption.NOFOLLOW_LINKS))
                    .findFirst()
                    .orElseThrow();
            Files.move(file, old);
            warn.accept(file + ": was not PhysioNet's, and is kept as " + old.getFileName());
        }
    }

    private static String hash(Path file) throws IOException {
        try (DigestInputStream in = new DigestInputStream(Files.newInputStream(file), Hashes.sha256())) {
            in.transferTo(OutputStream.nullOutputStream());
            return HexFormat.of().formatHex(in.getMessageDigest().digest());
        }
    }
}
