package org.beatbench.app.cli.records;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.beatbench.app.cli.options.Invocation;
import org.beatbench.signal.FileNames;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationSet;
import org.beatbench.signal.files.csv.CsvText;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.MultiRate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(description = "Prints an annotation file as CSV.")
public final class AnnotationsCommand implements Runnable {
    @ParentCommand
    private Invocation root;

    @Parameters(paramLabel = "RECORD")
    private Path path;

    @Option(
            names = {"-a", "--annotator"},
            paramLabel = "NAME",
            description = "The annotation file's ending. Default: that of the file named, else atr, else the only one.")
    private @Nullable String annotator;

    @Option(names = "--high", description = "Count the fastest lead's samples rather than frames.")
    private boolean high;

    @Override
    public void run() {
        EcgRecord record = root.files().open(path);
        List<String> present = record.annotators();
        AnnotationSet marks = record.annotations(
                annotator != null
                        ? annotator
                        : present.stream()
                                .filter(name -> present.size() == 1 || name.equalsIgnoreCase(FileNames.endingOf(path)))
                                .filter(name -> !name.equals("edf"))
                                .findFirst()
                                .orElse("atr"));
        int frameSize = high ? 1 : MultiRate.of(record).size();
        marks.warnings().forEach(root.console()::warn);
        PrintWriter out = root.console().out();
        out.print("sample,symbol,subtype,channel,number,text\n");
        for (Annotation mark : marks.all()) {
            // A file can define its own symbols. A single character, such as + or =, is not a formula and needs no
            // guard.
            String symbol = mark.symbol().length() > 1 ? CsvText.guarded(mark.symbol()) : mark.symbol();
            out.print(CsvText.row(List.of(
                    Math.round((double) mark.sample() / frameSize),
                    symbol,
                    mark.subtype(),
                    mark.channel(),
                    mark.number(),
                    CsvText.guarded(mark.text()))));
        }
    }
}
