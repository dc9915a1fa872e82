package org.beatbench.app.ui.notices;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.beatbench.signal.BadInputException;

/** Holds the current notices by topic. Setting a topic replaces all of its earlier notices. */
public final class Notices {
    private static final String FAILURES = "failures";

    private final Map<String, List<Notice>> byTopic = new LinkedHashMap<>();
    private final StringProperty remark = new SimpleStringProperty("");
    private final Set<String> dismissed = new HashSet<>();
    private final ObservableList<Notice> shown = FXCollections.observableArrayList();

    /** A passing remark for the status bar, such as that a search found nothing. */
    public StringProperty remarkProperty() {
        return remark;
    }

    /** Returns the notices to show, each text once: errors first, then those with buttons, then the rest by level. */
    public ObservableList<Notice> shown() {
        return shown;
    }

    public void set(String topic, List<Notice> notices) {
        byTopic.put(topic, notices);
        update();
    }

    public void fail(Throwable failure) {
        if (System.getenv("BEATBENCH_DEBUG") != null) {
            failure.printStackTrace(new PrintWriter(System.err, true, StandardCharsets.UTF_8));
        }
        Notice notice = Notice.error(BadInputException.messageOf(failure));
        dismissed.remove(notice.text());
        set(
                FAILURES,
                Stream.concat(Stream.of(notice), byTopic.getOrDefault(FAILURES, List.of()).stream())
                        .toList());
    }

    /** Forgets the failures of earlier attempts, when the user begins a new one. */
    public void clearFailures() {
        set(FAILURES, List.of());
    }

    /** Hides a notice. It shows again only if it is withdrawn and then raised anew. */
    public void dismiss(Notice notice) {
        dismissed.add(notice.text());
        update();
    }

    private void update() {
        List<Notice> all = byTopic.values().stream()
                .flatMap(List::stream)
                .sorted(Comparator.comparing((Notice notice) -> notice.level() != Notice.Level.ERROR)
                        .thenComparing(notice -> notice.remedies().isEmpty())
                        .thenComparing(Notice::level))
                .toList();
        dismissed.retainAll(all.stream().map(Notice::text).collect(Collectors.toSet()));
        Set<String> seen = new HashSet<>(dismissed);
        List<Notice> visible =
                all.stream().filter(notice -> seen.add(notice.text())).toList();
        if (!visible.equals(shown)) {
            shown.setAll(visible);
        }
    }

    /** Shows a remark in the status bar, until the next remark or the next selection. */
    public void remark(String text) {
        remark.set(text);
    }
}
