package org.beatbench.signal.review;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * A study file. A method that returns has put its step on the disk; one that fails has changed nothing. Several
 * processes may share a study, since each step is worked out from the file's state under its write lock.
 */
public final class Study {
    private final StudyFile file;
    private final Clock clock;
    private Reviews reviews = Reviews.NONE;

    /** The file is made by the first step; until then the study is empty. */
    public Study(Path file, Clock clock) {
        this.file = new StudyFile(file);
        this.clock = clock;
    }

    public Path file() {
        return file.path();
    }

    public StudyRuns runs() {
        return new StudyRuns(file);
    }

    public StudyAlerts alerts() {
        return new StudyAlerts(file);
    }

    /** The study as it is now, with what other processes have added. */
    public synchronized Reviews read() {
        reviews = file.read(Reviews.NONE, (database, sql) -> catchUp(database));
        return reviews;
    }

    /** Records changes as one step. Changes that change nothing leave no trace. */
    public Reviews record(String title, String reviewer, List<Change> changes) {
        return append(Step.Kind.CHANGE, reviewer, now -> {
            Map<Target, Entry> entries = new LinkedHashMap<>();
            for (Change change : changes) {
                Entry earlier = entries.get(change.target());
                Decision old = earlier == null ? now.own(change.target(), reviewer) : earlier.decision();
                entries.put(
                        change.target(),
                        new Entry(
                                change.target(),
                                change.recordName(),
                                reviewer,
                                time(),
                                change.edit().apply(old)));
            }
            return new Draft(
                    title,
                    entries.values().stream()
                            .filter(entry -> !entry.decision().equals(now.own(entry.target(), reviewer)))
                            .toList());
        });
    }

    /** What an import did with its entries. */
    public record Merged(Reviews reviews, int applied, int unchanged, int outdated) {
        public String sentence() {
            return "Imported " + applied + (applied == 1 ? " decision" : " decisions")
                    + (unchanged == 0 ? "" : "; already in the study: " + unchanged)
                    + (outdated == 0 ? "" : "; passed over because the study has a later one: " + outdated) + ".";
        }
    }

    /** Takes over entries with their own reviewers and times, as one step. None replaces a later decision of its reviewer. */
    public Merged merge(String title, String author, List<Entry> entries) {
        int[] counts = new int[3];
        Reviews after = append(
                Step.Kind.CHANGE,
                author,
                now -> new Draft(
                        title,
                        entries.stream()
                                .filter(entry -> {
                                    boolean later = now.on(entry.target()).stream()
                                            .anyMatch(old -> old.reviewer().equals(entry.reviewer())
                                                    // A spreadsheet may drop the milliseconds.
                                                    && old.time().getEpochSecond()
                                                            > entry.time().getEpochSecond());
                                    int fate = now.own(entry.target(), entry.reviewer())
                                                    .equals(entry.decision())
                                            ? 1
                                            : later ? 2 : 0;
                                    counts[fate]++;
                                    return fate == 0;
                                })
                                .toList()));
        return new Merged(after, counts[0], counts[1], counts[2]);
    }

    /** Undoes or redoes the author's latest step, if there is one, by a further step. */
    public Reviews reverse(Step.Kind kind, String author) {
        return append(
                kind,
                author,
                now -> now.reversedBy(kind, author)
                        .map(step -> {
                            Reviews before = now.before(step);
                            return new Draft(
                                    step.title(),
                                    step.entries().stream()
                                            .map(entry -> new Entry(
                                                    entry.target(),
                                                    entry.recordName(),
                                                    entry.reviewer(),
                                                    time(),
                                                    before.own(entry.target(), entry.reviewer())))
                                            .toList());
                        })
                        .orElse(new Draft("", List.of())));
    }

    private record Draft(String title, List<Entry> entries) {}

    private synchronized Reviews append(Step.Kind kind, String author, Function<Reviews, Draft> plan) {
        return file.write((database, sql) -> {
            Draft draft = plan.apply(catchUp(database));
            if (!draft.entries().isEmpty()) {
                Step step = new Step(lastStep() + 1, kind, draft.title(), author, draft.entries());
                StudyRows.write(database, step);
                sql.execute("COMMIT");
                reviews = reviews.plus(List.of(step));
            }
            return reviews;
        });
    }

    private Reviews catchUp(Connection database) throws SQLException {
        List<Step> known = reviews.steps();
        List<Step> tail = StudyRows.readAfter(database, lastStep() - 1);
        // The last step that we know is read again: if it differs, the file was replaced, say from a backup.
        boolean continues = !known.isEmpty() && !tail.isEmpty() && tail.get(0).equals(known.get(known.size() - 1));
        reviews = continues
                ? reviews.plus(tail.subList(1, tail.size()))
                : Reviews.NONE.plus(known.isEmpty() ? tail : StudyRows.readAfter(database, 0));
        return reviews;
    }

    private long lastStep() {
        return reviews.steps().isEmpty()
                ? 0
                : reviews.steps().get(reviews.steps().size() - 1).id();
    }

    private Instant time() {
        return clock.instant().truncatedTo(ChronoUnit.MILLIS);
    }
}
