package org.beatbench.app.cli.options;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.beatbench.app.cli.output.Console;
import org.beatbench.formats.opening.RecordFiles;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.FileNames;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.ReadingNotes;
import org.beatbench.signal.scoring.Split;
import org.jspecify.annotations.Nullable;

/** Does one job for each of several records, on all cores. A bad record is reported and the rest are done. */
public final class Batch {
    private final Console console;
    private final RecordFiles files;
    private final List<Path> records = new ArrayList<>();
    private final List<String> failures = new ArrayList<>();

    public Batch(Invocation root, List<Path> given) {
        console = root.console();
        files = root.files();
        Set<Path> seen = new HashSet<>();
        for (Path named : given) {
            reporting(() -> root.sets()
                    .expand(named)
                    .forEach(path -> reporting(() -> {
                        List<Path> expanded = files.expand(path);
                        files.leftOut(path, expanded).ifPresent(console::warn);
                        expanded.stream()
                                .filter(found -> seen.add(found.toAbsolutePath().normalize()))
                                .forEach(records::add);
                    })));
        }
    }

    /** Does some work, and reports its failure as that of one record. */
    public void reporting(Runnable work) {
        try {
            work.run();
        } catch (BadInputException e) {
            report(e);
        }
    }

    public List<Path> paths() {
        return List.copyOf(records);
    }

    /**
     * Does some of a later job on each record, on all cores. It says nothing of failures, since that job meets them
     * again.
     */
    public void ahead(Consumer<EcgRecord> work) {
        records.parallelStream().forEach(path -> {
            try {
                work.accept(files.open(path));
            } catch (BadInputException later) {
                // The job itself reports it, in the records' order.
            }
        });
    }

    /** Drops the tables of a job, which a folder of text files lists as records. */
    public void without(List<Path> tables) {
        records.removeIf(path -> tables.stream()
                .anyMatch(table -> table.toAbsolutePath()
                        .normalize()
                        .equals(path.toAbsolutePath().normalize())));
    }

    public void keep(Predicate<Path> wanted) {
        records.removeIf(wanted.negate());
    }

    /** Keeps the records of one half of MIT-BIH. */
    public Batch only(@Nullable Split split) {
        if (split != null
                && records.removeIf(path -> !split.records().contains(FileNames.nameOf(path)))
                && records.isEmpty()) {
            report(new BadInputException("none of the records belongs to " + split));
        }
        return this;
    }

    /** Refuses a second record of the same name, since files in an output folder go by that name. */
    public Batch withDistinctNames() {
        Map<String, Path> first = new HashMap<>();
        for (Path path : List.copyOf(records)) {
            Path other = first.putIfAbsent(FileNames.nameOf(path), path);
            if (other != null) {
                records.remove(path);
                report(new BadInputException(
                        path, "has the same name as " + other + ", so their files would be mixed up"));
            }
        }
        return this;
    }

    /**
     * Runs a job on each record, and returns the results in the records' order. The job's second argument takes
     * warnings, which are printed in that order too.
     */
    public <T> List<T> map(BiFunction<EcgRecord, Consumer<String>, T> job) {
        return mapAnnotated((record, warn) -> {
            ReadingNotes.checked(record).forEach(warn);
            return job.apply(record, warn);
        });
    }

    /** As {@link #map}, for a job that reads no signal and so need not hear that a signal file is missing. */
    public <T> List<T> mapAnnotated(BiFunction<EcgRecord, Consumer<String>, T> job) {
        record Started<R>(Path path, Future<R> result, Set<String> warnings) {}
        ExecutorService pool = Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
        try {
            List<Started<T>> jobs = records.stream()
                    .map(path -> {
                        Set<String> warnings = new LinkedHashSet<>();
                        return new Started<T>(
                                path, pool.submit(() -> job.apply(files.open(path), warnings::add)), warnings);
                    })
                    .toList();
            List<T> results = new ArrayList<>();
            for (Started<T> started : jobs) {
                try {
                    results.add(started.result().get());
                    started.warnings().forEach(console::warn);
                } catch (ExecutionException e) {
                    report(naming(started.path(), Objects.requireNonNullElse(e.getCause(), e)));
                }
            }
            return results;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        } finally {
            pool.shutdownNow();
        }
    }

    /** Adds the record to a failure that does not name it, as a plugin's cannot, where there are several records. */
    private Throwable naming(Path record, Throwable failure) {
        String message = String.valueOf(failure.getMessage());
        return records.size() > 1 && failure instanceof BadInputException && !message.contains(FileNames.nameOf(record))
                ? new BadInputException(record, message, failure)
                : failure;
    }

    public int status() {
        return failures.isEmpty() ? Console.DONE : Console.FAILED;
    }

    /** Returns why records were left out, so far. */
    public List<String> failures() {
        return List.copyOf(failures);
    }

    private void report(Throwable failure) {
        failures.add(BadInputException.messageOf(failure));
        console.fail(failure);
    }
}
