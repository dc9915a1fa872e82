package org.beatbench.formats.printed;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.Os;
import org.beatbench.signal.Progress;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.analysis.Setup;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.Signal;

/**
 * A command that a user typed, which is run once for each record through the system's shell. It gets the lead on its
 * standard input, and what it prints is kept in a temporary file.
 */
public final class Program implements Printouts {
    public static final int USUAL_LIMIT_SECONDS = 600;

    private static final long MOST_OUTPUT_BYTES = 256L << 20;
    private static final int ERROR_LINES = 12;
    private static final int BLOCK = 1 << 16;

    /** What a run left: the file of its output, or its failure. */
    private record Run(Path output, Optional<BadInputException> failure) {}

    private final String command;
    private final Duration limit;
    private final Setup feeding;
    private final Map<Path, Run> runs = new ConcurrentSkipListMap<>();

    /** {@code feeding} gives the lead, its noise and the beats that the program may use. */
    public Program(String command, Duration limit, Setup feeding) {
        if (command.isBlank() || limit.isNegative() || limit.isZero()) {
            throw new SettingException("a program needs a command, and a time limit above 0 seconds");
        }
        this.command = command;
        this.limit = limit;
        this.feeding = feeding;
    }

    @Override
    public String name() {
        String brief = command.replaceAll("\\S*[/\\\\]", "").strip();
        return brief.length() <= 40 ? brief : brief.substring(0, 39) + "…";
    }

    @Override
    public String author() {
        return "the program";
    }

    /** Returns the file of what it printed for a record, and runs it if it has not run on that one. */
    @Override
    public Path of(EcgRecord record, Progress progress) {
        Run run = runs.get(record.path());
        if (run == null) {
            run = run(record, progress);
            runs.put(record.path(), run);
        }
        if (run.failure.isPresent()) {
            throw run.failure.get();
        }
        return run.output;
    }

    @Override
    public List<Path> all() {
        List<Path> done = runs.values().stream()
                .filter(run -> run.failure.isEmpty())
                .map(Run::output)
                .toList();
        if (done.isEmpty()) {
            throw runs.values().stream()
                    .flatMap(run -> run.failure.stream())
                    .findFirst()
                    .orElseGet(() -> new BadInputException("there is no record with a signal to run the program on"));
        }
        return done;
    }

    private Run run(EcgRecord record, Progress progress) {
        try {
            Path folder = Files.createTempDirectory("beatbench-run-");
            List<Path> files = Stream.of("lead", "beats", "errors", record.name() + ".log")
                    .map(folder::resolve)
                    .toList();
            Stream.concat(Stream.of(folder), files.stream())
                    .forEach(file -> file.toFile().deleteOnExit());
            try {
                Detection fed = feeding.allPositions(record, progress.part(0, 100));
                write(fed.signal(), files.get(0));
                Files.write(
                        files.get(1),
                        Arrays.stream(fed.samples()).mapToObj(Long::toString).toList());
                // With /s, cmd drops the outer quotes and no others.
                ProcessBuilder builder = new ProcessBuilder(
                                Os.WINDOWS.isCurrent()
                                        ? List.of("cmd", "/d", "/s", "/c", '"' + command + '"')
                                        : List.of("sh", "-c", command))
                        .redirectInput(files.get(0).toFile())
                        .redirectError(files.get(2).toFile())
                        .redirectOutput(files.get(3).toFile());
                builder.environment()
                        .putAll(Map.of(
                                "BEATBENCH_RATE_HZ",
                                Decimal.exact(record.rateHz()),
                                "BEATBENCH_BEATS",
                                files.get(1).toString(),
                                "BEATBENCH_RECORD",
                                record.name()));
                Optional<String> fault = await(builder.start(), files.subList(2, 4), progress)
                        .or(() -> Optional.of("printed nothing")
                                .filter(any -> files.get(3).toFile().length() == 0));
                String said = fault.isEmpty() ? "" : lastLines(files.get(2));
                return new Run(
                        files.get(3),
                        fault.map(what -> new BadInputException(
                                record.path(),
                                "the program " + what
                                        + (said.isEmpty() ? "" : ". Its standard error ends:\n" + said))));
            } catch (BadInputException e) {
                return new Run(files.get(3), Optional.of(e));
            } finally {
                for (Path file : files.subList(0, 3)) {
                    Files.deleteIfExists(file);
                }
            }
        } catch (IOException e) {
            throw new BadInputException(record.path(), "the program could not be run: " + e.getMessage(), e);
        }
    }

    private static void write(Signal lead, Path file) throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            for (long from = 0; from < lead.length(); from += BLOCK) {
                for (float value : lead.read(from, Math.min(lead.length(), from + BLOCK))) {
                    out.write(Float.isNaN(value) ? "nan\n" : value + "\n");
                }
            }
        }
    }

    /**
     * Waits for the program, and says what went wrong, if anything. However this ends, so do the program and its
     * children.
     */
    private Optional<String> await(Process process, List<Path> outputs, Progress progress) {
        long end = System.nanoTime() + limit.toNanos();
        try {
            while (!process.waitFor(50, TimeUnit.MILLISECONDS)) {
                progress.report(-1);
                if (System.nanoTime() > end) {
                    return Optional.of("did not finish within its limit of " + Decimal.exact(limit.toMillis() / 1000.0)
                            + " s, and was stopped");
                }
                if (outputs.stream().anyMatch(file -> file.toFile().length() > MOST_OUTPUT_BYTES)) {
                    return Optional.of("printed over " + (MOST_OUTPUT_BYTES >> 20) + " MB, and was stopped");
                }
            }
            return Optional.of(process.exitValue())
                    .filter(status -> status != 0)
                    .map(status -> "ended with status " + status);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        } finally {
            List<ProcessHandle> children = process.descendants().toList();
            process.destroyForcibly();
            children.forEach(ProcessHandle::destroyForcibly);
            process.onExit().join();
        }
    }

    private static String lastLines(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            in.skipNBytes(Math.max(0, Files.size(file) - 2000));
            List<String> lines = new String(in.readNBytes(2000), StandardCharsets.UTF_8)
                    .strip()
                    .lines()
                    .toList();
            return String.join("\n", lines.subList(Math.max(0, lines.size() - ERROR_LINES), lines.size()))
                    .replaceAll("[\\p{Cc}&&[^\\n]]", " ");
        }
    }
}
