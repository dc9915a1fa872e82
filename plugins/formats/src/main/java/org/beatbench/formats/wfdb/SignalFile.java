package org.beatbench.formats.wfdb;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.FileNames;
import org.beatbench.signal.files.Siblings;

/** The samples of the signals that share a file. Signals count from 0 within the file. */
interface SignalFile {
    Path path();

    /** Returns how many whole frames the file holds. */
    long frames();

    /** Returns the value that a gap is stored as, which is also what a gap adds to a checksum. */
    int missingValue();

    /** Reads a signal's own samples in a range of frames, which must lie within the file. */
    int[] read(int signal, long fromFrame, long toFrame);

    /** Looks at the file that these lines of a header share, and fails with the reason if it cannot be read. */
    static SignalFile open(Path headerFile, Header header, List<Header.SignalLine> lines) {
        Header.SignalLine first = lines.get(0);
        boolean flac = Set.of(508, 516, 524).contains(first.format());
        if (!flac && SampleFormat.numbered(first.format()).isEmpty()) {
            throw new BadInputException(headerFile, first.format() + " is none of WFDB's signal formats");
        }
        if (lines.stream()
                .anyMatch(line -> line.format() != first.format()
                        || (flac && line.samplesPerFrame() != first.samplesPerFrame()))) {
            throw new BadInputException(headerFile, "gives more than one format for " + first.file());
        }
        Path path = find(headerFile, header, first.file());
        try (InputStream in = Files.newInputStream(path)) {
            String start = new String(in.readNBytes(64), StandardCharsets.ISO_8859_1);
            if (start.matches("(?is)\\W{0,8}(<!doctype|<html|version https://git-lfs).*")) {
                throw new BadInputException(
                        path, "is a web page or a link, not a signal file; download the file itself");
            }
            if (start.isEmpty()) {
                throw new BadInputException(path, "the signal file is empty");
            }
            SignalFile file = flac ? new FlacSignals(path, lines) : new PackedSignals(path, lines);
            if (file.frames() == 0) {
                throw new BadInputException(path, "the signal file ends before its first frame");
            }
            return file;
        } catch (IOException e) {
            throw new BadInputException(path, e);
        }
    }

    /**
     * Finds a signal file where the header says, else by its name without any folder, else by the header's own name, as
     * after a renaming. A name without an ending may stand for a .dat or .mat file.
     */
    private static Path find(Path headerFile, Header header, String named) {
        String plain = named.substring(Math.max(named.lastIndexOf('/'), named.lastIndexOf('\\')) + 1);
        int dot = plain.lastIndexOf('.');
        boolean alone = header.signals().stream().allMatch(line -> line.file().equals(named));
        String renamed = FileNames.nameOf(headerFile)
                + (plain.startsWith(header.name())
                        ? plain.substring(header.name().length())
                        : plain.substring(Math.max(0, dot)));
        return Stream.of(
                        named.contains(":") || named.startsWith("/") ? plain : named.replace('\\', '/'),
                        plain,
                        named,
                        alone || plain.startsWith(header.name()) ? renamed : plain)
                .distinct()
                .flatMap(name -> dot < 0 ? Stream.of(name, name + ".dat", name + ".mat") : Stream.of(name))
                .flatMap(name -> Siblings.find(headerFile, name).filter(Files::isRegularFile).stream())
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        headerFile.resolveSibling(plain.replaceAll("[\\p{Cntrl}<>:\"|?*]", "_")),
                        "the signal file is missing"));
    }
}
