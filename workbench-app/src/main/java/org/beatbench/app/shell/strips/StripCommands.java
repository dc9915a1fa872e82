package org.beatbench.app.shell.strips;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.beatbench.app.session.DetectorChoices;
import org.beatbench.app.session.Exports;
import org.beatbench.app.session.study.Snapshots;
import org.beatbench.app.ui.Actions;
import org.beatbench.app.ui.Dialogs;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.files.csv.CsvText;
import org.beatbench.signal.strips.StripLabels;
import org.beatbench.signal.strips.audit.StripAudit;
import org.beatbench.signal.study.exchange.ReviewedLabels;
import org.beatbench.signal.study.reviewed.ReviewedRecord;
import org.beatbench.signal.study.summary.RecordRow;
import org.controlsfx.control.action.Action;
import org.controlsfx.control.action.ActionGroup;

/** The menu for an audit of whole strips. */
public record StripCommands(
        StripAudits audits, DetectorChoices choices, Snapshots snapshots, Exports exports, Dialogs dialogs) {
    public ActionGroup menu() {
        Runnable ask = () -> new StripsDialog(audits, exports.background(), dialogs).show();
        audits.onOffer(ask);
        Action end = Actions.of("Audit beats again", "", audits::end);
        Action labels = Actions.of(
                "Export the reviewed labels…",
                "",
                () -> save(
                        "Export the reviewed labels",
                        "reviewed-labels.csv",
                        labelled(choices.stripsProperty().get().flatMap(StripAudit::labels))));
        Stream.of(end, labels)
                .forEach(action ->
                        action.disabledProperty().bind(choices.stripsProperty().map(Optional::isEmpty)));
        return new ActionGroup(
                "Strips",
                Actions.of("Audit the records as strips…", "", ask),
                end,
                labels,
                Actions.of(
                        "Save the table of records…",
                        "",
                        () -> save(
                                "Save the table of records",
                                "records.csv",
                                records -> RecordRow.csv(
                                        records.stream().map(RecordRow::of).toList()))));
    }

    private static Function<List<ReviewedRecord>, String> labelled(Optional<StripLabels> given) {
        return records -> ReviewedLabels.csv(records, given);
    }

    /** Waits for the detector and for earlier keys, so that the table covers the scope and all answers. */
    private void save(String title, String name, Function<List<ReviewedRecord>, String> table) {

        dialogs.chooseToSave(title, name)
                .ifPresent(file ->
                        snapshots.onceFinished(true, exports.background().keyQueue(), exports.notices(), () -> {
                            List<ReviewedRecord> records = snapshots.wholeScope();
                            exports.save(
                                    file,
                                    CsvText.ENDINGS,
                                    " It has " + Decimal.counted(records.size(), "record") + ".",
                                    progress -> CsvText.bytes(table.apply(records)));
                        }));
    }
}
