package org.beatbench.app.cli.options;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.beatbench.signal.strips.audit.StripAudit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that make each record one item, with one label. */
public final class StripOptions {
    @Option(
            names = "--labels",
            paramLabel = "FILE",
            description = "Judge each record as one strip, against its label in this table.")
    private @Nullable Path labels;

    @Option(
            names = "--finding",
            paramLabel = "KIND",
            description =
                    "What the strips are judged for: a kind of event of summary, or several with commas. Default: af.")
    private @Nullable String finding;

    @Option(
            names = "--positive",
            paramLabel = "WORD",
            split = ",",
            description = "The labels that mean yes. Without it, all must be customary words.")
    private List<String> positive = List.of();

    @Option(
            names = "--within",
            paramLabel = "FROM-TO",
            description = "Count only what is found between these seconds of a strip.")
    private @Nullable String within;

    /** Returns the audit that the options describe, if any was given. */
    public Optional<StripAudit.Settings> settings() {
        if (labels == null && finding == null && within == null && positive.isEmpty()) {
            return Optional.empty();
        }
        StripAudit.Settings settings = new StripAudit.Settings(
                Optional.ofNullable(labels),
                Objects.requireNonNullElse(finding, "af"),
                Objects.requireNonNullElse(within, ""),
                positive);
        // A mistyped finding or window is reported before any record is read.
        settings.question();
        return Optional.of(settings);
    }

    public List<Path> files() {
        return Stream.ofNullable(labels).toList();
    }
}
