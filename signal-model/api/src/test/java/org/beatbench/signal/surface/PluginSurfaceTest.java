package org.beatbench.signal.surface;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.annotation.ClassMapping;
import org.beatbench.signal.detect.BeatFinder;
import org.beatbench.signal.detect.RhythmClassifier;
import org.beatbench.signal.detect.SimpleDetector;
import org.beatbench.signal.engine.Engine;
import org.beatbench.signal.explain.Attention;
import org.beatbench.signal.explain.BeatWaves;
import org.beatbench.signal.explain.FeatureTable;
import org.beatbench.signal.explain.Reconstruction;
import org.beatbench.signal.explain.Remark;
import org.beatbench.signal.explain.RrWindow;
import org.beatbench.signal.explain.TemplateMatches;
import org.beatbench.signal.record.RecordReader;
import org.junit.jupiter.api.Test;

/** Holds the types that plugins are promised to the signatures that were released, and to the list in the manual. */
class PluginSurfaceTest {
    /** The interfaces, and the types that a plugin uses although no signature names them. */
    private static Set<Class<?>> promised() throws ClassNotFoundException {
        return PluginSurface.reachedFrom(
                SimpleDetector.class,
                BeatFinder.class,
                RhythmClassifier.class,
                Engine.class,
                RecordReader.class,
                BadInputException.class,
                ClassMapping.class,
                Attention.class,
                BeatWaves.class,
                FeatureTable.class,
                Reconstruction.class,
                Remark.class,
                RrWindow.class,
                TemplateMatches.class);
    }

    private static List<String> signatures() throws ClassNotFoundException {
        return promised().stream()
                .flatMap(type -> PluginSurface.signatures(type).stream())
                .toList();
    }

    private static List<String> released() throws IOException {
        try (InputStream in = PluginSurfaceTest.class.getResourceAsStream("released-signatures.txt")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
        }
    }

    private static String typeOf(String signature) {
        return signature.substring(0, signature.indexOf(':'));
    }

    @Test
    void everyReleasedSignatureIsStillThere() throws Exception {
        List<String> now = signatures();
        // At a release, this file takes the place of released-signatures.txt.
        Files.createDirectories(Path.of("target"));
        Files.write(Path.of("target", "plugin-signatures.txt"), now);
        assertThat(now).containsAll(released());
    }

    @Test
    void noReleasedTypeHasGainedAMethodThatPluginsMustImplement() throws Exception {
        List<String> released = released();
        Set<String> types = released.stream().map(PluginSurfaceTest::typeOf).collect(Collectors.toSet());
        assertThat(signatures())
                .filteredOn(line -> types.contains(typeOf(line)) && line.contains("abstract "))
                .isNotEmpty()
                .isSubsetOf(released);
    }

    @Test
    void theManualListsExactlyThePromisedTypes() throws Exception {
        String section = Files.readString(Path.of(System.getProperty("beatbench.root"), "docs/extending.md"))
                .split("## The types that plugins can rely on", 2)[1];
        List<String> listed = section.lines()
                .filter(line -> line.startsWith("| `"))
                .flatMap(row -> {
                    List<String> names = Pattern.compile("`([\\w.]+)`")
                            .matcher(row)
                            .results()
                            .map(name -> name.group(1))
                            .toList();
                    return names.stream().skip(1).map(name -> "org.beatbench." + names.get(0) + "." + name);
                })
                .toList();
        assertThat(listed)
                .containsExactlyInAnyOrderElementsOf(promised().stream()
                        .filter(type -> type.getEnclosingClass() == null)
                        .map(Class::getName)
                        .toList());
    }
}
