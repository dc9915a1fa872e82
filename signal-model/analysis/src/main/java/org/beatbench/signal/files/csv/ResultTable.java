package org.beatbench.signal.files.csv;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/** The CSV files that Beatbench writes and that are no records, each known by its first line. */
public enum ResultTable {
    SCORES("detect", "sample,label,score,(.*,)?threshold,engine,model(,card)?"),
    DIFFERENCES("live", "sample,desktop,board,origin"),
    BOARD_RUN("board compare", "record,sample,reference,desktop_label,.*"),
    DECISIONS(
            "review export", "record,sample,verdict,label,tags,note,reviewer,time,kind,edit,to,detector,record_key.*"),
    AUDIT("review result", "record,kind,all,reference_wrong,.*"),
    RECORDS("summary", "record,seconds,label,call,.*"),
    LABELS("review export", "record,label,given_label,.*"),
    CHANGES("evaluate", "record,sample,change,reference,.*"),
    PAIRED("compare", "sample,firmware_label,desktop_label,.*"),
    RHYTHMS("rhythms", "record,kind,class,from,to,beats,seconds"),
    PLAYED("board drive", "# Beatbench played .*"),
    ANNOTATIONS("annotations", "sample,symbol,subtype,channel,number,text");

    private static final int LONGEST_HEADER = 1024;

    private final String command;
    private final String header;

    ResultTable(String command, String header) {
        this.command = command;
        this.header = header;
    }

    /** Returns the name of the command that writes this table. */
    public String command() {
        return command;
    }

    /** Returns the kind of table in a file; empty for any other file, and for one that cannot be read. */
    public static Optional<ResultTable> of(Path file) {
        if (!Files.isRegularFile(file)) {
            return Optional.empty();
        }
        try (InputStream in = Files.newInputStream(file)) {
            String first = new String(in.readNBytes(LONGEST_HEADER), StandardCharsets.UTF_8)
                    .replace("\uFEFF", "")
                    .lines()
                    .findFirst()
                    .orElse("");
            return Arrays.stream(values())
                    .filter(table -> first.matches(table.header))
                    .findFirst();
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    public boolean isIn(Path file) {
        return of(file).equals(Optional.of(this));
    }
}
