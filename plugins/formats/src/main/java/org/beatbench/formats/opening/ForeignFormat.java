package org.beatbench.formats.opening;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.beatbench.signal.record.FileStart;

/** A format that people bring and Beatbench does not read, known so that it can say what a file is. */
record ForeignFormat(String name, Kind kind, Predicate<FileStart> mark) {
    private static final String READ =
            "Beatbench reads WFDB, EDF, BDF, ISHNE, HL7 aECG, DICOM waveforms, MATLAB and NumPy arrays, and tables of numbers as text";
    static final String UNKNOWN = "is not a record, and no .hea file of that name lies beside it. " + READ;

    enum Kind {
        ECG,
        PRINTOUT,
        SPREADSHEET,
        ARCHIVE,
        OTHER
    }

    /** The first that fits is taken, so a special case stands before the general one. */
    private static final List<ForeignFormat> ALL = List.of(
            new ForeignFormat("a GE MUSE XML file", Kind.ECG, root("RestingECG")),
            new ForeignFormat("a GE XML file", Kind.ECG, root("CardiologyXML|sapphire")),
            new ForeignFormat("a Philips XML file", Kind.ECG, root("restingecgdata")),
            new ForeignFormat("a picture", Kind.PRINTOUT, root("svg")),
            new ForeignFormat("a web page", Kind.OTHER, root("html|HTML")),
            new ForeignFormat(
                    "Apple Health's export, whose ECGs lie in the folder electrocardiograms",
                    Kind.OTHER,
                    root("HealthData")),
            new ForeignFormat("a Schiller XML file", Kind.ECG, root(".*Schiller.*")),
            new ForeignFormat("a Mortara XML file", Kind.ECG, root(".+").and(begins(".*ACQUISITION_TIME"))),
            new ForeignFormat("XML, but no HL7 aECG", Kind.OTHER, root(".+")),
            new ForeignFormat(
                    "a PDF document in a DICOM file",
                    Kind.PRINTOUT,
                    begins(".{128}DICM.*\\Q1.2.840.10008.5.1.4.1.1.104.\\E")),
            new ForeignFormat("a DICOM picture or report without a waveform", Kind.PRINTOUT, begins(".{128}DICM")),
            new ForeignFormat(
                    "a spreadsheet or another office document",
                    Kind.SPREADSHEET,
                    begins("PK\3\4.*(xl/|\\[Content_Types]|opendocument)|\\xD0\\xCF\\x11\\xE0")),
            new ForeignFormat("a ZIP archive", Kind.ARCHIVE, begins("PK\3\4")),
            new ForeignFormat("an ISHNE annotation file without its Holter file", Kind.OTHER, begins("ANN  1\\.0")),
            new ForeignFormat("an SCP-ECG file", Kind.ECG, begins(".{16}SCPECG")),
            new ForeignFormat("a Kardia (AliveCor) recording", Kind.ECG, begins("ALIVE\0")),
            new ForeignFormat("an MFER file", Kind.ECG, begins("@ MFR ")),
            new ForeignFormat("a GDF file", Kind.ECG, begins("GDF [12]\\.")),
            new ForeignFormat(
                    "a BIOPAC AcqKnowledge file", Kind.ECG, begins("\\x00{2}[\\x1E-\\x2D]\\x00{3}..\\x00{2}.{13}[?@]")),
            new ForeignFormat("a PDF document", Kind.PRINTOUT, begins("%PDF-")),
            new ForeignFormat(
                    "a picture",
                    Kind.PRINTOUT,
                    begins("\\x89PNG|\\xFF\\xD8\\xFF|GIF8|II\\*\0|MM\0\\*|BM.{4}\0{4}|.{8}WEBP|.{4}ftyphei")),
            new ForeignFormat("a WAV sound file", Kind.OTHER, begins("RIFF.{4}WAVE")),
            new ForeignFormat("a compressed archive", Kind.ARCHIVE, begins("\\x1F\\x8B\\x08|7z\\xBC\\xAF")),
            new ForeignFormat("an HDF5 file", Kind.OTHER, begins("\\x89HDF")),
            new ForeignFormat("a Garmin FIT file", Kind.OTHER, begins(".{8}\\.FIT")),
            new ForeignFormat("a Parquet table", Kind.OTHER, begins("PAR1")),
            new ForeignFormat("a Python pickle", Kind.OTHER, begins("\\x80[\\x02-\\x05][\\x95c}\\]]")),
            new ForeignFormat("a JSON document", Kind.OTHER, begins("\\s*(\\[\\s*\\{|\\{\\s*\\n|\\{[^\\n]{400})")));

    private static Predicate<FileStart> root(String element) {
        return start -> start.xmlRoot().matches(element);
    }

    private static Predicate<FileStart> begins(String bytes) {
        Pattern pattern = Pattern.compile(bytes, Pattern.DOTALL);
        return start -> pattern.matcher(start.letters()).lookingAt();
    }

    static Optional<ForeignFormat> of(FileStart start) {
        return ALL.stream().filter(format -> format.mark.test(start)).findFirst();
    }

    boolean holdsEcg() {
        return kind == Kind.ECG;
    }

    /** Says why such a file cannot be opened, and what to do instead. */
    String refusal() {
        return "is " + name + ". " + READ
                + switch (kind) {
                    case PRINTOUT -> "; a printout has no samples, so ask for the signal itself";
                    case SPREADSHEET -> "; save it as CSV";
                    case ARCHIVE -> "; unpack it first";
                    case ECG, OTHER -> "; export it as one of those";
                };
    }
}
