package org.beatbench.formats.clinical;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.beatbench.formats.binary.Bytes;
import org.beatbench.formats.binary.NumberType;
import org.beatbench.formats.binary.StoredNumbers;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.FileStart;
import org.beatbench.signal.record.Lead;
import org.beatbench.signal.record.ReadOptions;
import org.beatbench.signal.record.StartTime;

/**
 * Opens the original waveforms of a DICOM file (PS3.3, C.10.9). Derived ones, such as median beats, are read only if
 * there are no others.
 */
public final class DicomReader extends ClinicalReader {
    /** The prefix that the SOP class ids of all waveforms share. */
    private static final String WAVEFORM_CLASSES = "1.2.840.10008.5.1.4.1.1.9.";

    /** A file names its class within this many bytes, so a shorter one is cut short and may have held waveforms. */
    private static final int CLASS_WITHIN = 256;

    private static final int CONTENT_DATE = 0x00080023;
    private static final int ACQUIRED = 0x0008002A;
    private static final int CONTENT_TIME = 0x00080033;
    private static final int CODE = 0x00080100;
    private static final int MEANING = 0x00080104;
    private static final int BORN = 0x00100030;
    private static final int SEX = 0x00100040;
    private static final int AGE = 0x00101010;
    private static final int OFFSET_MS = 0x00181068;
    private static final int ORIGINALITY = 0x003A0004;
    private static final int CHANNEL_COUNT = 0x003A0005;
    private static final int SAMPLE_COUNT = 0x003A0010;
    private static final int RATE = 0x003A001A;
    private static final int GROUP_LABEL = 0x003A0020;
    private static final int CHANNELS = 0x003A0200;
    private static final int CHANNEL_LABEL = 0x003A0203;
    private static final int SOURCE = 0x003A0208;
    private static final int SENSITIVITY = 0x003A0210;
    private static final int UNITS = 0x003A0211;
    private static final int CORRECTION = 0x003A0212;
    private static final int BASELINE = 0x003A0213;
    private static final int WAVEFORMS = 0x54000100;
    private static final int INTERPRETATION = 0x54001006;
    private static final int PADDING = 0x5400100A;
    private static final int SAMPLES = 0x54001010;

    private static final Map<String, NumberType> TYPES = Map.of(
            "SB", NumberType.INT8,
            "UB", NumberType.UINT8,
            "SS", NumberType.INT16,
            "US", NumberType.UINT16,
            "SL", NumberType.INT32,
            "UL", NumberType.UINT32);

    /** SCP-ECG and IEEE 11073 number the leads alike: the first eight from 1, and the others from 61. */
    private static final List<String> LEADS = List.of("I II V1 V2 V3 V4 V5 V6 III aVR aVL aVF".split(" "));

    private static final Pattern LEAD_CODE = Pattern.compile("(?:5\\.6\\.3-9-|2:)([1-8]|6[1-4])");

    public DicomReader() {
        super("dcm");
    }

    @Override
    public boolean recognises(FileStart start) {
        return (start.has(128, "DICM") || start.has(0, "\b\0") || start.has(0, "\2\0"))
                && (start.letters().contains(WAVEFORM_CLASSES)
                        || (start.has(128, "DICM") && start.letters().length() < CLASS_WITHIN));
    }

    @Override
    public EcgRecord open(Path file, ReadOptions options) {
        if (!recognises(FileStart.of(file))) {
            throw new BadInputException(file, "does not begin as a DICOM file of waveforms does");
        }
        try {
            return record(file, DicomSet.of(Bytes.of(file)));
        } catch (IOException e) {
            throw new BadInputException(file, e);
        }
    }

    private static EcgRecord record(Path file, DicomSet top) throws IOException {
        List<DicomSet> groups = top.items(WAVEFORMS).stream()
                .filter(group -> !top.isCutShort() || group.has(SAMPLES))
                .toList();
        List<DicomSet> recorded = new ArrayList<>();
        for (DicomSet group : groups) {
            if (!group.text(ORIGINALITY).equals("DERIVED")
                    && !group.text(GROUP_LABEL).matches("(?i).*(median|representative|average).*")) {
                recorded.add(group);
            }
        }
        if (groups.isEmpty()) {
            throw new BadInputException(file, "holds no waveform, or is cut short before it");
        }
        Strips strips = new Strips();
        List<String> warnings = new ArrayList<>();
        for (DicomSet group : recorded.isEmpty() ? groups.subList(0, 1) : recorded) {
            strips.add(group.decimal(RATE, 0), group.decimal(OFFSET_MS, 0) / 1000, channels(file, group, warnings));
        }
        if (top.isCutShort() && warnings.isEmpty()) {
            warnings.add("is cut short, so leads or later strips may be missing");
        }
        if (recorded.isEmpty()) {
            warnings.add("holds only a derived waveform, such as a median beat, and no recording");
        }
        warnings.addAll(strips.warnings());
        if (top.isCutShort()
                && strips.channels().stream()
                        .allMatch(channel -> channel.samples().length() == 0)) {
            throw new BadInputException(file, "is cut short before its samples");
        }
        StartTime start = Timestamps.parse(
                top.text(ACQUIRED).isEmpty() ? top.text(CONTENT_DATE) + top.text(CONTENT_TIME) : top.text(ACQUIRED));
        Optional<Integer> age = top.text(AGE).matches("\\d{3}Y")
                ? Optional.of(Integer.parseInt(top.text(AGE).substring(0, 3)))
                : ClinicalRecord.Facts.age(Timestamps.parse(top.text(BORN)).date(), start);
        return new ClinicalRecord(
                file,
                new ClinicalRecord.Facts(strips.rateHz(), start, age, top.text(SEX)),
                strips.channels(),
                warnings);
    }

    private static List<ClinicalRecord.Channel> channels(Path file, DicomSet group, List<String> warnings)
            throws IOException {
        NumberType type = TYPES.get(group.text(INTERPRETATION));
        if (type == null) {
            throw new BadInputException(
                    file,
                    "its samples are of the kind " + BadInputException.quoted(group.text(INTERPRETATION))
                            + "; only whole numbers of 8, 16 or 32 bits are read");
        }
        List<DicomSet> described = group.items(CHANNELS);
        int count = described.size();
        if (count == 0 || count > 512 || group.binary(CHANNEL_COUNT, NumberType.UINT16) != count) {
            throw new BadInputException(
                    file,
                    "describes " + count + " channels, which is not the number that it announces, or not 1 to 512");
        }
        long announced = (long) group.binary(SAMPLE_COUNT, NumberType.UINT32);
        List<ClinicalRecord.Channel> channels = new ArrayList<>();
        double padding = group.binary(PADDING, type);
        for (int index = 0; index < count; index++) {
            Lead lead = lead(described.get(index), index);
            StoredNumbers samples = group.series(file, SAMPLES, type, index, count, announced);
            channels.add(
                    padding == 0
                            ? new ClinicalRecord.Channel(
                                    lead, ZeroPadded.at(group.decimal(RATE, 0), samples), Double.NaN)
                            : new ClinicalRecord.Channel(lead, samples, padding));
        }
        if (channels.get(0).samples().length() < announced) {
            warnings.add("is cut short: expected " + announced + " frames, found "
                    + channels.get(0).samples().length());
        }
        return channels;
    }

    private static Lead lead(DicomSet channel, int index) throws IOException {
        Matcher code = LEAD_CODE.matcher(firstOf(channel, SOURCE, CODE));
        String name = firstOf(channel, SOURCE, MEANING).replaceAll("^Lead |\\s*\\(.*", "");
        if (code.matches()) {
            int number = Integer.parseInt(code.group(1));
            name = LEADS.get(number < 61 ? number - 1 : number - 53);
        } else if (name.isEmpty() || name.startsWith("Unspecified")) {
            name = channel.text(CHANNEL_LABEL);
        }
        return ClinicalRecord.lead(
                name.matches("[ -~]{1,64}") ? name : "ECG" + (index + 1),
                firstOf(channel, UNITS, CODE).replace("mm[Hg]", "mmHg"),
                channel.decimal(SENSITIVITY, 0) * channel.decimal(CORRECTION, 1),
                channel.decimal(BASELINE, 0));
    }

    private static String firstOf(DicomSet set, int sequence, int tag) throws IOException {
        List<DicomSet> items = set.items(sequence);
        return items.isEmpty() ? "" : items.get(0).text(tag);
    }
}
