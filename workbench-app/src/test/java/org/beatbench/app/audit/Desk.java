package org.beatbench.app.audit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.beatbench.app.background.Background;
import org.beatbench.app.editing.SpanEditing;
import org.beatbench.app.exchange.Exchange;
import org.beatbench.app.groups.Shapes;
import org.beatbench.app.notices.Notices;
import org.beatbench.app.plugins.Plugins;
import org.beatbench.app.review.BeatReview;
import org.beatbench.app.review.Reviewing;
import org.beatbench.app.session.Workspace;
import org.beatbench.app.strip.StripModel;
import org.beatbench.app.strip.Viewport;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.csv.CsvTable;
import org.beatbench.signal.files.Outputs;
import org.beatbench.signal.files.UserFolder;
import org.beatbench.signal.study.answering.Choice;
import org.beatbench.signal.study.audit.Audited;
import org.beatbench.signal.wfdb.AnnotationFile;

/** The audit's view models without a window. Background work runs only when a test lets it, in an order that a seed chooses. */
final class Desk {
    private static final Plugins PLUGINS = new Plugins(new UserFolder(Path.of("no-such-folder")), failure -> {
        throw new AssertionError(failure);
    });

    final Workspace workspace;
    final Reviewing reviewing;
    final BeatReview review;
    final AuditQueue queue;
    final Answers answers;
    final ListAnswers listed;
    final SpanEditing spans;
    final Exchange exchange;
    private final Path folder;
    private final Random random;
    private final List<Runnable> work = new ArrayList<>();
    private final Queue<Runnable> window = new ConcurrentLinkedQueue<>();

    /** The study and all exports go into {@code folder}. */
    Desk(Path folder, long seed) {
        this.folder = folder;
        random = new Random(seed);
        Notices notices = new Notices();
        workspace = Workspace.of(
                PLUGINS,
                new Background(work::add, window::add, failure -> {
                    throw new AssertionError(failure);
                }),
                notices);
        reviewing = new Reviewing(workspace, folder.resolve("study.sqlite"));
        review = new BeatReview(workspace, reviewing);
        queue = new AuditQueue(workspace, reviewing, new Suggestions(workspace, new Shapes(workspace)));
        listed = new ListAnswers(workspace, reviewing, queue);
        answers = new Answers(workspace, reviewing, review, queue, listed);
        spans = new SpanEditing(workspace, reviewing, new StripModel(workspace, new Viewport(4)).calipers());
        exchange = new Exchange(workspace, reviewing, new Outputs(folder.resolve("written")));
        reviewing.start();
    }

    /** Lets at most so many pieces of work finish. */
    Desk pass(int pieces) {
        for (int piece = 0; piece < pieces && !(work.isEmpty() && window.isEmpty()); piece++) {
            boolean inWindow = work.isEmpty() || (!window.isEmpty() && random.nextBoolean());
            (inWindow ? window.remove() : work.remove(random.nextInt(work.size()))).run();
        }
        return this;
    }

    Desk settle() {
        return pass(Integer.MAX_VALUE);
    }

    Desk open(Path record, String detector) {
        workspace.choices().detectorProperty().set(workspace.choices().detector(detector));
        workspace.session().open(List.of(record));
        return settle();
    }

    Desk choose(String detector) {
        workspace.choices().detectorProperty().set(workspace.choices().detector(detector));
        return settle();
    }

    Desk give(long sample, Choice choice) {
        workspace.selection().select(sample);
        answers.give(choice);
        return this;
    }

    Audited audited() {
        return reviewing.ofOpenRecord().getValue().orElseThrow();
    }

    String remark() {
        return workspace.notices().remarkProperty().get();
    }

    List<Annotation> exported() {
        exchange.exportCorrected(folder.resolve("out.rev"));
        settle();
        return AnnotationFile.read(folder.resolve("out.rev"), audited().record())
                .all();
    }

    List<CsvTable.Row> decisions() {
        settle();
        exchange.exportDecisions(folder.resolve("out.csv"));
        settle();
        return CsvTable.read(folder.resolve("out.csv"), List.of("record"));
    }
}
