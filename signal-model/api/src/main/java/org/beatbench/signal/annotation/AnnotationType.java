package org.beatbench.signal.annotation;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What an annotation marks: one of WFDB's codes with its symbol, or a type that its file defines. */
public record AnnotationType(int code, String symbol, String description) {
    public static final int MAX_CODE = 49;

    private static final List<AnnotationType> STANDARD = standardTypes("""
            1 N Normal beat
            2 L Left bundle branch block beat
            3 R Right bundle branch block beat
            4 a Aberrated atrial premature beat
            5 V Premature ventricular beat (PVC)
            6 F Fusion of ventricular and normal beat
            7 J Junctional premature beat
            8 A Atrial premature beat (PAC)
            9 S Supraventricular premature beat
            10 E Ventricular escape beat
            11 j Junctional escape beat
            12 / Paced beat
            13 Q Unclassifiable beat
            14 ~ Change in signal quality
            16 | Artefact that resembles a QRS
            18 s ST change
            19 T T wave change
            20 * Systole
            21 D Diastole
            22 " Comment
            23 = Measurement
            24 p P wave peak
            25 B Bundle branch block beat
            26 ^ Pacemaker spike without capture
            27 t T wave peak
            28 + Rhythm change
            29 u U wave peak
            30 ? Beat seen while learning
            31 ! Ventricular flutter wave
            32 [ Start of ventricular flutter or fibrillation
            33 ] End of ventricular flutter or fibrillation
            34 e Atrial escape beat
            35 n Supraventricular escape beat
            36 @ Link to other data
            37 x Blocked P wave
            38 f Fusion of paced and normal beat
            39 ( Start of a wave
            40 ) End of a wave
            41 r R-on-T PVC
            """);
    private static final Map<String, AnnotationType> BY_SYMBOL =
            STANDARD.stream().collect(Collectors.toMap(AnnotationType::symbol, type -> type));

    public static final AnnotationType RHYTHM = of("+");
    public static final AnnotationType PACED = of("/");
    public static final AnnotationType QUALITY = of("~");
    public static final AnnotationType VF_START = of("[");
    public static final AnnotationType VF_END = of("]");

    private static final Map<String, AnnotationType> BEATS =
            beats().collect(Collectors.toMap(AnnotationType::symbol, type -> type));

    public static AnnotationType of(int code) {
        return STANDARD.get(code);
    }

    public static AnnotationType of(String symbol) {
        return Optional.ofNullable(BY_SYMBOL.get(symbol))
                .orElseThrow(() -> new IllegalArgumentException("no annotation has the symbol " + symbol));
    }

    /** The beat type with this symbol, if there is one. */
    public static Optional<AnnotationType> beat(String symbol) {
        return Optional.ofNullable(BEATS.get(symbol));
    }

    public static Stream<AnnotationType> beats() {
        return STANDARD.stream().filter(AnnotationType::isBeat);
    }

    public boolean isBeat() {
        return ClassMapping.EC57.classOf(this).isPresent();
    }

    private static List<AnnotationType> standardTypes(String table) {
        AnnotationType[] types = new AnnotationType[MAX_CODE + 1];
        Arrays.setAll(types, code -> new AnnotationType(code, "[" + code + "]", "Undefined type"));
        table.lines().map(line -> line.split(" ", 3)).forEach(row -> {
            int code = Integer.parseInt(row[0]);
            types[code] = new AnnotationType(code, row[1], row[2]);
        });
        return List.of(types);
    }
}
