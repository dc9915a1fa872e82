package org.beatbench.app.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationSet;
import org.beatbench.signal.csv.CsvText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(description = "Prints an annotation file as CSV.")
final class AnnotationsCommand implements Runnable {
    @ParentCommand
    private BeatbenchCommand root;

    @Parameters(paramLabel = "RECORD")
    private Path path;

    @Option(
            names = {"-a", "--annotator"},
            paramLabel = "NAME",
            description = "The annotation file's ending. Default: atr.")
    private String annotator = "atr";

    @Override
    public void run() {
        AnnotationSet marks = root.plugins().files().open(path).annotations(annotator);
        marks.warnings().forEach(root.console()::warn);
        PrintWriter out = root.console().out();
        out.print("sample,symbol,subtype,channel,number,text\n");
        for (Annotation mark : marks.all()) {
            // A file can define its own symbols; one character alone, such as + or =, is no formula.
            String symbol = mark.symbol().length() > 1 ? CsvText.guarded(mark.symbol()) : mark.symbol();
            out.print(CsvText.row(List.of(
                    mark.sample(),
                    symbol,
                    mark.subtype(),
                    mark.channel(),
                    mark.number(),
                    CsvText.guarded(mark.text()))));
        }
    }
}
