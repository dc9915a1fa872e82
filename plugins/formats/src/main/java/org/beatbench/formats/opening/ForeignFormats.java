package org.beatbench.formats.opening;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.beatbench.signal.record.FileStart;

/** The formats that people bring and Beatbench does not read, so that it can say what a file is. */
final class ForeignFormats {
    private static final String READ =
            "Beatbench reads WFDB, EDF, BDF, ISHNE, HL7 aECG, DICOM waveforms, MATLAB and NumPy arrays, and tables of numbers as text";
    private static final String ANOTHER_EXPORT = "; export it as one of those";
    private static final String NO_SAMPLES = "; a printout has no samples, so ask for the signal itself";

    private ForeignFormats() {}

    /** Says why such a file cannot be opened; empty if its format is unknown. */
    static Optional<String> refusal(FileStart start) {
        return name(start).map(name -> "is " + name + ". " + READ + advice(name));
    }

    /** Whether the file is of an unsupported format that holds an ECG's samples. */
    static boolean isEcg(FileStart start) {
        return name(start)
                .filter(name -> name.matches(".*(SCP|Kardia|MFER|GDF|GE |Philips|BIOPAC).*"))
                .isPresent();
    }

    static String unknown() {
        return "is not a record, and no .hea file of that name lies beside it. " + READ;
    }

    private static String advice(String name) {
        return name.matches(".*(PDF|picture).*")
                ? NO_SAMPLES
                : name.contains("spreadsheet")
                        ? "; save it as CSV"
                        : name.contains("archive") ? "; unpack it first" : ANOTHER_EXPORT;
    }

    private static Optional<String> name(FileStart start) {
        String root = start.xmlRoot();
        if (!root.isEmpty()) {
            return Optional.of(xml(root, start));
        }
        if (start.has(128, "DICM")) {
            return Optional.of(
                    start.letters().contains("1.2.840.10008.5.1.4.1.1.104.")
                            ? "a PDF document in a DICOM file"
                            : "a DICOM picture or report without a waveform");
        }
        if (start.has(0, "PK\3\4")) {
            return Optional.of(
                    start.letters().matches("(?s).*(xl/|\\[Content_Types]|opendocument).*")
                            ? "a spreadsheet or another office document"
                            : "a ZIP archive");
        }
        Map<String, Boolean> marks = new LinkedHashMap<>();
        marks.put("an ISHNE annotation file without its Holter file", start.has(0, "ANN  1.0"));
        marks.put("an SCP-ECG file", start.has(16, "SCPECG"));
        marks.put("a Kardia (AliveCor) recording", start.has(0, "ALIVE\0"));
        marks.put("an MFER file", start.has(0, "@ MFR "));
        marks.put("a GDF file", start.has(0, "GDF 1.") || start.has(0, "GDF 2."));
        marks.put(
                "a BIOPAC AcqKnowledge file",
                start.letters().matches("(?s)\\x00{2}[\\x1E-\\x2D]\\x00{3}..\\x00{2}.{13}[?@].*"));
        marks.put("a PDF document", start.has(0, "%PDF-"));
        marks.put(
                "a picture",
                Stream.of("\u0089PNG", "\u00FF\u00D8\u00FF", "GIF8", "II*\0", "MM\0*")
                                .anyMatch(mark -> start.has(0, mark))
                        || (start.has(0, "BM") && start.has(6, "\0\0\0\0"))
                        || start.has(8, "WEBP")
                        || start.has(4, "ftyphei"));
        marks.put("a WAV sound file", start.has(0, "RIFF") && start.has(8, "WAVE"));
        marks.put("a spreadsheet or another office document", start.has(0, "\u00D0\u00CF\u0011\u00E0"));
        marks.put("a compressed archive", start.has(0, "\u001F\u008B\b") || start.has(0, "7z\u00BC\u00AF"));
        marks.put("an HDF5 file", start.has(0, "\u0089HDF"));
        marks.put("a Garmin FIT file", start.has(8, ".FIT"));
        marks.put("a Parquet table", start.has(0, "PAR1"));
        marks.put("a Python pickle", start.letters().matches("(?s)\\x80[\\x02-\\x05][\\x95c}\\]].*"));
        marks.put("a JSON document", start.letters().matches("(?s)\\s*(\\[\\s*\\{|\\{\\s*\\n|\\{[^\\n]{400}).*"));
        return marks.keySet().stream().filter(marks::get).findFirst();
    }

    private static String xml(String root, FileStart start) {
        return switch (root) {
            case "RestingECG" -> "a GE MUSE XML file";
            case "CardiologyXML", "sapphire" -> "a GE XML file";
            case "restingecgdata" -> "a Philips XML file";
            case "svg" -> "a picture";
            case "html", "HTML" -> "a web page";
            case "HealthData" -> "Apple Health's export, whose ECGs lie in the folder electrocardiograms";
            default ->
                root.contains("Schiller")
                        ? "a Schiller XML file"
                        : start.letters().contains("ACQUISITION_TIME") ? "a Mortara XML file" : "XML, but no HL7 aECG";
        };
    }
}
