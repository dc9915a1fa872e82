package org.beatbench.app.shell.exchange;

import java.util.List;
import javafx.beans.value.ObservableValue;
import org.beatbench.app.session.Scope;
import org.beatbench.app.ui.Actions;
import org.beatbench.app.ui.Dialogs;
import org.beatbench.app.ui.WorkspaceName;
import org.beatbench.signal.Decimal;
import org.controlsfx.control.action.Action;
import org.controlsfx.control.action.ActionGroup;

/**
 * The commands that keep strips and write a report: in Summary that of the open record, in Device that of the board,
 * and elsewhere that of the audit.
 */
public final class ReportCommands {
    private final Action write;
    private final Action keep;
    private final Action strips;

    public ReportCommands(
            Exchange exchange,
            KeptStrips kept,
            Scope scope,
            ObservableValue<WorkspaceName> shown,
            Action ofBoard,
            Dialogs dialogs) {

        write = Actions.of("", "Shortcut+P", () -> {
            if (shown.getValue() == WorkspaceName.DEVICE) {
                Actions.run(ofBoard);
                return;
            }
            boolean one = shown.getValue() == WorkspaceName.SUMMARY;
            exchange.withConclusions(one, conclusions -> {
                String subject = one || !scope.wholeListProperty().get()
                        ? "record " + conclusions.records().get(0).record().name()
                        : "all " + Decimal.counted(conclusions.records().size(), "record");
                String title = one ? "The report on " + subject : "The audit report on " + subject;
                dialogs.askAtLength(
                        title,
                        "Your conclusion, which may stay empty. Enter saves it and asks for the file; Shift+Enter begins a new line.",
                        conclusions.own(),
                        text -> {
                            exchange.openStudy()
                                    .record(
                                            one ? "Conclusion on the record" : "Conclusion of the audit",
                                            List.of(conclusions.writing(text)));
                            dialogs.chooseToSave(
                                            title,
                                            (one ? "" : "audit-")
                                                    + subject.replaceFirst("^record ", "")
                                                            .replace(' ', '-') + ".pdf")
                                    .ifPresent(one ? exchange::recordReport : exchange::report);
                        });
            });
        });
        write.textProperty().bind(shown.map(name -> switch (name) {
            case SUMMARY -> "Write the report on this record…";
            case DEVICE -> ofBoard.getText();
            default -> "Write the audit report…";
        }));
        keep = Actions.once("Keep this strip for the report…", "I", () -> kept.keep(dialogs));
        strips = new ActionGroup(
                "Strips for the report",
                keep,
                Actions.once("Remove the kept strip", "Shift+I", kept::remove),
                Actions.of("Go to the next kept strip", "Shift+G", kept::showNext));
    }

    public Action write() {
        return write;
    }

    public Action keep() {
        return keep;
    }

    Action strips() {
        return strips;
    }
}
