package org.beatbench.app.review.result;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import org.beatbench.app.session.Exports;
import org.beatbench.app.session.study.Snapshots;
import org.beatbench.app.ui.Actions;
import org.beatbench.app.ui.Dialogs;
import org.beatbench.signal.files.csv.CsvText;
import org.beatbench.signal.study.result.AuditResult;
import org.beatbench.signal.study.result.ResultText;
import org.beatbench.signal.study.reviewed.ReviewedRecord;
import org.controlsfx.control.action.ActionGroup;

/** The actions that the Review menu and the Result tab share. */
public record ResultCommands(Snapshots snapshots, Exports exports, Drawing drawing, Dialogs dialogs) {
    public ActionGroup menu() {
        return new ActionGroup(
                "Result and sample",
                Actions.of("Copy the result table", "", this::copy),
                Actions.of("Save the result table as CSV…", "", this::save),
                Actions.separator(),
                Actions.of("Draw a sample…", "", () -> drawing.ask(false, dialogs)),
                Actions.of("Draw a blind sample…", "", () -> drawing.ask(true, dialogs)),
                Actions.of("Discard the sample", "", drawing::discard));
    }

    void copy() {
        withRecords(records -> exports.background()
                .slot()
                .runAwaited("Counting the result", progress -> ResultText.pasted(AuditResult.of(records)), text -> {
                    Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.PLAIN_TEXT, text));
                    exports.notices().remark("The result table is copied.");
                }));
    }

    void save() {
        dialogs.chooseToSave("Save the result table as CSV", "result.csv")
                .ifPresent(file -> withRecords(records -> exports.save(
                        file, CsvText.ENDINGS, progress -> CsvText.bytes(ResultText.csv(AuditResult.of(records))))));
    }

    /** Waits for the detector and for earlier keys, so that what is filed covers all records and all answers. */
    private void withRecords(Consumer<List<ReviewedRecord>> action) {
        snapshots.onceFinished(true, exports.background().keyQueue(), exports.notices(), () -> {
            if (snapshots.wholeScope().isEmpty()) {
                exports.notices().remark("There is no result until a detector has run on a record.");
            } else {
                action.accept(snapshots.wholeScope());
            }
        });
    }
}
