package org.beatbench.signal.study.exchange;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.files.csv.CsvText;
import org.beatbench.signal.record.file.RecordIdentity;
import org.beatbench.signal.study.Answer;
import org.beatbench.signal.study.Entry;
import org.beatbench.signal.study.Origin;
import org.beatbench.signal.study.Readers;
import org.beatbench.signal.study.StudyLog;
import org.beatbench.signal.study.Target;
import org.beatbench.signal.study.VerdictForm;
import org.jspecify.annotations.Nullable;

/** Writes standing decisions as CSV, in the form that {@link ReviewImport} reads back without loss. */
public final class ReviewCsv {
    /** Programs rely on the order, so a new column goes at the end. */
    private static final String HEADER =
            "record,sample,verdict,label,tags,note,reviewer,time,kind,edit,to,detector,record_key,"
                    + "reference_label,detector_label,given,answered,model,threshold,lead,finder,beside,rate,record_prints,seconds,elapsed,noisy,final,drawn,finding\n";

    static final List<String> COLUMNS = List.of(HEADER.strip().split(","));

    private ReviewCsv() {}

    public static String text(StudyLog studyLog) {
        return text(studyLog, studyLog.all());
    }

    /** Returns the CSV text of some of a study's entries. */
    public static String text(StudyLog studyLog, List<Entry> entries) {
        StringBuilder text = new StringBuilder(HEADER);
        for (Entry entry : entries) {
            Answer answer = entry.decision().answer();
            Origin origin = answer == null ? Origin.BY_HAND : answer.origin();
            VerdictForm form = VerdictForm.of(entry.target(), entry.decision());
            RecordIdentity record = studyLog.record(entry.target().recordKey());
            // A draw has a column of its own, so that the released columns hold no new word.
            boolean drawn = entry.target().kind() == Target.Kind.DRAW;
            double seconds = entry.target().sample() / record.rateHz();
            text.append(CsvText.row(List.of(
                    CsvText.guarded(entry.recordName()),
                    entry.target().sample(),
                    word(form.verdict()),
                    CsvText.guarded(form.label()),
                    CsvText.guarded(String.join(";", form.tags())),
                    drawn ? "" : CsvText.guarded(entry.decision().note()),
                    CsvText.guarded(Readers.person(entry.reviewer())),
                    entry.time(),
                    word(drawn ? Target.Kind.BEAT : entry.target().kind()),
                    word(form.edit()),
                    Objects.toString(form.to(), ""),
                    CsvText.guarded(origin.source().detector()),
                    record.key(),
                    CsvText.guarded(origin.referenceLabel()),
                    CsvText.guarded(origin.detectorLabel()),
                    answer == null ? "" : word(origin.given()),
                    answer == null ? "" : answer.time(),
                    CsvText.guarded(origin.source().model()),
                    CsvText.guarded(origin.source().threshold()),
                    CsvText.guarded(origin.source().lead()),
                    CsvText.guarded(origin.source().finder()),
                    answer == null ? "" : Objects.toString(answer.beside(), ""),
                    record.rateHz() > 0 ? Decimal.exact(record.rateHz()) : "",
                    CsvText.guarded(record.printsText()),
                    Double.isFinite(seconds) ? Decimal.fixed(seconds, 3) : "",
                    Double.isFinite(seconds) ? elapsed(seconds) : "",
                    answer != null && answer.noisy() ? "1" : "",
                    Readers.isFinal(entry.reviewer()) ? "1" : "",
                    drawn ? entry.decision().note() : "",
                    entry.target().finding())));
        }
        return text.toString();
    }

    static String word(@Nullable Enum<?> constant) {
        return constant == null ? "" : constant.name().toLowerCase(Locale.ROOT);
    }

    /** Formats a time, always with hours, since a spreadsheet would take minutes and seconds for hours and minutes. */
    private static String elapsed(double seconds) {
        long ms = Math.round(1000 * Math.max(0, seconds));
        return String.format(
                Locale.ROOT, "%d:%02d:%02d.%03d", ms / 3_600_000, ms / 60_000 % 60, ms / 1000 % 60, ms % 1000);
    }
}
