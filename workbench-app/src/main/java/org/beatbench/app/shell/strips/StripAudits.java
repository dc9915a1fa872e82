package org.beatbench.app.shell.strips;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beatbench.app.session.DetectorChoices;
import org.beatbench.app.session.RecordSession;
import org.beatbench.app.session.Scope;
import org.beatbench.app.session.preferences.Preferences;
import org.beatbench.app.ui.background.Background;
import org.beatbench.app.ui.notices.Notice;
import org.beatbench.app.ui.notices.Notices;
import org.beatbench.signal.FileNames;
import org.beatbench.signal.files.Siblings;
import org.beatbench.signal.strips.DeviceCalls;
import org.beatbench.signal.strips.audit.StripAudit;

/** Begins and ends the audit of the listed records as strips, and remembers it for their folder. */
public final class StripAudits {
    private static final String TOPIC = "strips";
    private static final String ON = "on";

    /** An audit as it is remembered, with the table of a device's calls if that takes the detector's place. */
    public record Plan(StripAudit.Settings settings, Optional<Path> calls) {
        List<String> lines(boolean on) {
            return Stream.concat(
                            Stream.of(
                                    on ? ON : "off",
                                    settings.table().map(Path::toString).orElse(""),
                                    calls.map(Path::toString).orElse(""),
                                    settings.within(),
                                    settings.finding()),
                            settings.positive().stream())
                    .toList();
        }

        static Optional<Plan> of(List<String> lines) {
            return Optional.of(lines)
                    .filter(any -> lines.size() >= 5)
                    .map(any -> new Plan(
                            new StripAudit.Settings(
                                    file(lines.get(1)), lines.get(4), lines.get(3), lines.subList(5, lines.size())),
                            file(lines.get(2))));
        }

        static Optional<Path> file(String text) {
            return Optional.of(text.strip())
                    .filter(name -> !name.isEmpty())
                    .map(name -> Path.of(name).toAbsolutePath());
        }
    }

    private record Read(StripAudit audit, Optional<DeviceCalls> calls) {}

    private final RecordSession session;
    private final DetectorChoices choices;
    private final Scope scope;
    private final Preferences preferences;
    private final Notices notices;
    private final Background.Slot slot;
    private Optional<Plan> launched;
    private Runnable ask = () -> {};

    /** {@code launched} is the audit that the command line gave for the first records. */
    public StripAudits(
            RecordSession session,
            DetectorChoices choices,
            Scope scope,
            Preferences preferences,
            Background background,
            Notices notices,
            Optional<StripAudit.Settings> launched) {
        this.session = session;
        this.choices = choices;
        this.scope = scope;
        this.preferences = preferences;
        this.notices = notices;
        this.launched = launched.map(given -> new Plan(
                new StripAudit.Settings(
                        given.table().map(Path::toAbsolutePath), given.finding(), given.within(), given.positive()),
                Optional.empty()));
        slot = background.slot();
        session.givenProperty().addListener((changed, old, now) -> listed());
    }

    /** Sets what the offer of a table does. */
    public void onOffer(Runnable action) {
        ask = action;
    }

    private String key() {
        return "strips "
                + session.records().stream()
                        .limit(1)
                        .map(first -> String.valueOf(first.getParent()))
                        .collect(Collectors.joining());
    }

    Optional<Plan> remembered() {
        return Plan.of(preferences.list(key()));
    }

    List<Path> records() {
        return List.copyOf(session.records());
    }

    private void listed() {
        stop();
        Optional<Plan> plan = launched.or(
                () -> remembered().filter(any -> preferences.list(key()).get(0).equals(ON)));
        launched = Optional.empty();
        List<Path> records = records();
        plan.ifPresentOrElse(
                this::begin,
                () -> slot.run(
                        "Looking for labels",
                        progress -> tablesBeside(records),
                        tables -> notices.set(
                                TOPIC,
                                tables.stream()
                                        .limit(1)
                                        .map(table -> new Notice(
                                                Notice.Level.INFO,
                                                table.getFileName() + " may hold a label for each record.",
                                                List.of(new Notice.Remedy("Audit as strips…", () -> ask.run()))))
                                        .toList())));
    }

    /** Returns the files beside some records that are named like tables of labels, the last by name first. */
    static List<Path> tablesBeside(List<Path> records) {
        return records.stream()
                .limit(1)
                .flatMap(first -> Stream.of("reference", "label", "alarm")
                        .flatMap(start -> Siblings.startingWith(first, start).sorted(Comparator.reverseOrder()))
                        .map(first::resolveSibling)
                        .filter(file -> List.of("csv", "tsv", "txt").contains(FileNames.endingOf(file))))
                .toList();
    }

    public void begin(Plan plan) {
        List<Path> records = records();
        notices.clearFailures();
        slot.runAwaited(
                "Reading the labels",
                progress -> new Read(
                        plan.settings.read(records), plan.calls.map(file -> plan.settings.calls(file, records))),
                read -> {
                    stop();
                    if (choices.finderProperty().get().isEmpty()) {
                        choices.finderProperty().set(choices.finders().stream().findFirst());
                    }

                    if (!read.audit.prefers(choices.detectorProperty().get())) {
                        choices.detectors().stream()
                                .filter(read.audit::prefers)
                                .findFirst()
                                .ifPresent(choices.detectorProperty()::set);
                    }
                    choices.stripsProperty().set(Optional.of(read.audit));
                    read.calls.ifPresent(choices::add);
                    scope.wholeListProperty().set(true);
                    preferences.put(key(), plan.lines(true));
                    notices.set(
                            TOPIC,
                            Stream.concat(
                                            Stream.of(read.audit.sentence()),
                                            read.calls.stream().map(DeviceCalls::sentence))
                                    .map(Notice::info)
                                    .toList());
                });
    }

    /** Goes back to auditing beats, also when the folder is next opened. */
    public void end() {
        remembered().ifPresent(plan -> preferences.put(key(), plan.lines(false)));
        stop();
    }

    private void stop() {
        notices.set(TOPIC, List.of());
        if (choices.stripsProperty().get().isPresent()) {
            scope.wholeListProperty().set(false);
            if (choices.detectorProperty().get() instanceof DeviceCalls) {
                choices.detectorProperty().set(choices.detectors().get(0));
            }
            choices.detectors().removeIf(DeviceCalls.class::isInstance);
            choices.stripsProperty().set(Optional.empty());
        }
    }
}
