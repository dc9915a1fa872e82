package org.beatbench.app.cli.records;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.beatbench.app.cli.options.Invocation;
import org.beatbench.app.cli.output.JsonObject;
import org.beatbench.app.cli.output.TextTable;
import org.beatbench.formats.record.ReadAs;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationSet;
import org.beatbench.signal.record.ClockTime;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.Lead;
import org.beatbench.signal.record.MultiRate;
import org.beatbench.signal.record.ReadingNotes;
import org.beatbench.signal.record.file.MarkFit;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(description = "Shows a record's leads, rate, length, annotators and what is wrong with its files.")
public final class InfoCommand implements Runnable {
    @ParentCommand
    private Invocation root;

    @Parameters(paramLabel = "RECORD")
    private Path path;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    private record Annotator(String name, int annotations, int beats, Map<String, Long> symbols) {}

    @Override
    public void run() {
        EcgRecord record = root.files().open(path);
        List<String> warnings = new ArrayList<>(ReadingNotes.checked(record));
        List<Annotator> annotators = new ArrayList<>();
        for (String name : record.annotators()) {
            try {
                AnnotationSet marks = record.annotations(name);
                warnings.addAll(marks.warnings());
                MarkFit.offBeats(record, name, marks).ifPresent(warnings::add);
                annotators.add(new Annotator(
                        name,
                        marks.all().size(),
                        marks.beats().size(),
                        marks.all().stream()
                                .collect(Collectors.groupingBy(
                                        Annotation::symbol, TreeMap::new, Collectors.counting()))));
            } catch (BadInputException e) {
                warnings.add(BadInputException.messageOf(e));
            }
        }
        warnings.forEach(root.console()::warn);
        if (json) {
            json(record, annotators)
                    .with("warnings", warnings)
                    .print(root.console().out());
        } else {
            print(record, annotators, root.console().out());
        }
    }

    private static JsonObject json(EcgRecord record, List<Annotator> annotators) {
        return new JsonObject()
                .with("record", record.name())
                .with("synthetic", record.synthetic())
                .with("rate_hz", MultiRate.of(record).rateHz())
                .with("length", MultiRate.of(record).count())
                .with("start", record.start().text())
                .with("seconds", record.length() / record.rateHz())
                .with(
                        "leads",
                        IntStream.range(0, record.leads().size())
                                .mapToObj(index -> json(record.leads().get(index))
                                        .with("samples_per_frame", record.samplesPerFrame(index)))
                                .toList())
                .with("annotators", annotators)
                .with("comments", record.comments())
                .with("read_as", ReadAs.of(record).map(InfoCommand::json).orElse(null));
    }

    private static JsonObject json(ReadAs readAs) {
        JsonObject json = new JsonObject().with("form", readAs.form());
        readAs.settings()
                .forEach((part, setting) -> json.with(
                        part.name().toLowerCase(Locale.ROOT),
                        new JsonObject()
                                .with("value", setting.value())
                                .with("basis", setting.basis().name().toLowerCase(Locale.ROOT))));
        return json;
    }

    private static JsonObject json(Lead lead) {
        return new JsonObject()
                .with("name", lead.name())
                .with("unit", lead.unit())
                .with("gain", lead.gain())
                .with("baseline", lead.baseline())
                .with("calibrated", lead.calibrated());
    }

    private static void print(EcgRecord record, List<Annotator> annotators, PrintWriter out) {
        MultiRate frames = MultiRate.of(record);
        out.println("Record " + record.title() + ": " + Decimal.exact(frames.rateHz()) + " Hz, " + frames.count()
                + " frames, " + ClockTime.format(record.length() / record.rateHz(), 3)
                + (record.start().text().isEmpty()
                        ? ""
                        : ", from " + record.start().text()));
        out.println();
        TextTable leads = new TextTable().row("Lead", "Name", "Hz", "Unit", "Gain", "Baseline");
        for (int i = 0; i < record.leads().size(); i++) {
            Lead lead = record.leads().get(i);
            leads.row(
                    i,
                    lead.name(),
                    Decimal.exact(frames.rateHz() * record.samplesPerFrame(i)),
                    lead.unit(),
                    Decimal.exact(lead.gain()),
                    Decimal.exact(lead.baseline()),
                    lead.calibrated() ? "" : "uncalibrated");
        }
        leads.print(out);
        out.println();
        ReadAs.of(record).ifPresent(readAs -> {
            out.println("Read as " + readAs.form() + ":");
            readAs.settings().forEach((part, setting) -> out.println("  " + part.words() + ": " + setting.words()));
            out.println();
        });
        if (annotators.isEmpty()) {
            out.println("No annotators.");
        }
        for (Annotator annotator : annotators) {
            out.println("Annotator " + annotator.name() + ": " + annotator.annotations() + " annotations, "
                    + annotator.beats() + " beats");
            out.println("  "
                    + annotator.symbols().entrySet().stream()
                            .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                            .map(count -> count.getKey() + " " + count.getValue())
                            .collect(Collectors.joining("   ")));
        }
        if (!record.comments().isEmpty()) {
            out.println();
            record.comments().forEach(comment -> out.println("# " + comment));
        }
    }
}
