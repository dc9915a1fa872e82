package org.beatbench.app.review;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.beatbench.app.paper.model.PaperModel;
import org.beatbench.app.paper.sheet.ContactSheet;
import org.beatbench.app.paper.trace.Viewport;
import org.beatbench.app.review.answers.BeatReview;
import org.beatbench.app.review.answers.ItemKeys;
import org.beatbench.app.review.answers.ListKeys;
import org.beatbench.app.review.answers.Reclassifying;
import org.beatbench.app.review.answers.SheetKeys;
import org.beatbench.app.review.answers.Undoing;
import org.beatbench.app.review.editing.SpanEditing;
import org.beatbench.app.review.groups.Shapes;
import org.beatbench.app.review.queue.AuditQueue;
import org.beatbench.app.review.queue.BeatCards;
import org.beatbench.app.review.queue.Suggestions;
import org.beatbench.app.review.result.Drawing;
import org.beatbench.app.session.Analysis;
import org.beatbench.app.session.Selection;
import org.beatbench.app.session.plugins.Plugins;
import org.beatbench.app.session.preferences.Preferences;
import org.beatbench.app.session.study.OpenStudy;
import org.beatbench.app.session.study.Snapshots;
import org.beatbench.app.session.wiring.Shared;
import org.beatbench.app.shell.exchange.Exchange;
import org.beatbench.app.ui.WorkspaceName;
import org.beatbench.app.ui.background.Background;
import org.beatbench.app.ui.notices.Notices;
import org.beatbench.formats.annotations.AnnotationFile;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.files.UserFolder;
import org.beatbench.signal.files.csv.CsvTable;
import org.beatbench.signal.study.changes.Choice;
import org.beatbench.signal.study.reviewed.ReviewedRecord;

/**
 * The audit's view models without a window. Background work runs only when a test lets it, in an order that a seed
 * chooses.
 */
final class Desk {
    private static final Plugins PLUGINS = new Plugins(new UserFolder(Path.of("no-such-folder")), failure -> {
        throw new AssertionError(failure);
    });

    final Shared shared;
    final OpenStudy openStudy;
    final BeatReview review;
    final AuditQueue queue;
    final ItemKeys answers;
    final Undoing undoing;
    final Reclassifying again;
    final ListKeys listed;
    final SpanEditing spans;
    final Exchange exchange;
    final Drawing drawing;
    final PaperModel paper;
    final ContactSheet sheet;
    private final Path folder;
    private final Random random;
    private final List<Runnable> work = new ArrayList<>();
    private final Queue<Runnable> window = new ConcurrentLinkedQueue<>();

    /** The study and all exports go into {@code folder}. */
    Desk(Path folder, long seed) {
        this.folder = folder;
        random = new Random(seed);
        Notices notices = new Notices();
        Background background = new Background(work::add, window::add, failure -> {
            throw new AssertionError(failure);
        });
        shared = Shared.of(
                PLUGINS,
                new UserFolder(folder),
                new Preferences(folder.resolve("settings.json"), background),
                folder.resolve("study.sqlite"),
                background,
                notices);
        openStudy = shared.openStudy();
        Analysis analysis = shared.analysis();
        Selection selection = shared.selection();
        Snapshots snapshots = shared.snapshots();
        review = new BeatReview(selection, background.keyQueue(), notices, openStudy, snapshots);
        queue = new AuditQueue(
                selection,
                snapshots,
                background,
                notices,
                openStudy,
                new Suggestions(snapshots, new Shapes(analysis, background), background));
        paper = new PaperModel(shared.session(), shared.choices(), selection, background, new Viewport(4));
        sheet = new BeatCards(queue, shared.listedBeats(), snapshots, selection)
                .sheet(paper.sheetProperty(), shared.isShown(WorkspaceName.REVIEW), openStudy, notices);
        listed = new ListKeys(snapshots, shared.listedBeats(), background, notices, openStudy, queue, sheet);
        answers = new ItemKeys(selection, review, queue, new SheetKeys(sheet, listed, snapshots, openStudy));
        undoing = new Undoing(shared.scope(), selection, background.keyQueue(), notices, openStudy, answers);
        again = new Reclassifying(snapshots, openStudy, background, notices, listed);
        spans = new SpanEditing(
                analysis, selection, shared.listedBeats(), notices, openStudy, snapshots, paper.calipers());
        exchange = new Exchange(snapshots, openStudy, selection, shared.listedBeats(), shared.exports());
        drawing = new Drawing(snapshots, openStudy, background, notices, shared.blindMode(), queue);
        openStudy.start();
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
        shared.choices().detectorProperty().set(shared.choices().detector(detector));
        shared.session().open(List.of(record));
        return settle();
    }

    Desk choose(String detector) {
        shared.choices().detectorProperty().set(shared.choices().detector(detector));
        return settle();
    }

    Desk give(long sample, Choice choice) {
        shared.selection().select(sample);
        answers.give(choice);
        return this;
    }

    ReviewedRecord audited() {
        return shared.snapshots().opened().orElseThrow();
    }

    String remark() {
        return shared.notices().remarkProperty().get();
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
