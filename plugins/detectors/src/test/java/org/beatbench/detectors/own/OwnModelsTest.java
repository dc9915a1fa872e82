package org.beatbench.detectors.own;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.flatbuffers.FlatBufferBuilder;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.detectors.TestLeads;
import org.beatbench.detectors.Values;
import org.beatbench.detectors.autoencoder.Autoencoder;
import org.beatbench.detectors.matchedfilter.MatchedFilter;
import org.beatbench.inference.micro.MicroEngine;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Progress;
import org.beatbench.signal.TestData;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.detect.making.ModelImporter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tensorflow.lite.schema.BufferT;
import org.tensorflow.lite.schema.BuiltinOperator;
import org.tensorflow.lite.schema.Model;
import org.tensorflow.lite.schema.ModelT;
import org.tensorflow.lite.schema.OperatorCodeT;
import org.tensorflow.lite.schema.OperatorT;
import org.tensorflow.lite.schema.SubGraphT;
import org.tensorflow.lite.schema.TensorT;

class OwnModelsTest {
    private final OwnModels importer = new OwnModels();

    @TempDir
    Path folder;

    private static float[] scores(BeatClassifier classifier) {
        return classifier
                .score(TestLeads.synthetic(80), classifier.engineFor(new MicroEngine()), Progress.NONE)
                .scores();
    }

    /** One float operator from 16 values to two. As a dense layer, its second output is the ninth value less 2. */
    private Path floatModel(int code) throws IOException {
        ByteBuffer weights =
                ByteBuffer.allocate(128).order(ByteOrder.LITTLE_ENDIAN).putFloat(4 * (16 + 8), 1);
        ByteBuffer biases =
                ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN).putFloat(4, -2);
        ModelT model = new ModelT();
        model.setVersion(3);
        model.setBuffers(Stream.of(new byte[0], weights.array(), biases.array())
                .map(bytes -> {
                    BufferT buffer = new BufferT();
                    buffer.setData(IntStream.range(0, bytes.length)
                            .map(i -> bytes[i] & 0xFF)
                            .toArray());
                    return buffer;
                })
                .toArray(BufferT[]::new));
        int[][] shapes = {{1, 16}, {2, 16}, {2}, {1, 2}};
        SubGraphT graph = new SubGraphT();
        graph.setTensors(IntStream.range(0, 4)
                .mapToObj(index -> {
                    TensorT tensor = new TensorT();
                    tensor.setShape(shapes[index]);
                    tensor.setBuffer(index % 3);
                    return tensor;
                })
                .toArray(TensorT[]::new));
        OperatorT operator = new OperatorT();
        operator.setInputs(new int[] {0, 1, 2});
        operator.setOutputs(new int[] {3});
        graph.setOperators(new OperatorT[] {operator});
        graph.setInputs(new int[] {0});
        graph.setOutputs(new int[] {3});
        OperatorCodeT kind = new OperatorCodeT();
        kind.setBuiltinCode(code);
        kind.setDeprecatedBuiltinCode((byte) code);
        kind.setCustomCode("Mystery");
        model.setOperatorCodes(new OperatorCodeT[] {kind});
        model.setSubgraphs(new SubGraphT[] {graph});
        FlatBufferBuilder out = new FlatBufferBuilder();
        Model.finishModelBuffer(out, Model.pack(out, model));
        return Files.write(folder.resolve("float.tflite"), out.sizedByteArray());
    }

    @Test
    void theShippedAutoencoderDescribedByHandScoresAsItDoesByItsCard() throws IOException {
        Path file = Files.write(
                folder.resolve("my model.tflite"),
                new Autoencoder.Dense().carded().model().bytes());
        Path saved = importer.open(file)
                .copyInto(Map.of("cut", "r-to-r", "high-pass", "0.5", "low-pass", "50"), folder.resolve("models"));
        BeatClassifier own = importer.load(saved).orElseThrow();
        assertThat(own.id()).isEqualTo("own-my-model");
        assertThat(scores(own)).containsExactly(scores(new Autoencoder.Dense()), within(1e-3f));
    }

    @Test
    void aFloatModelRunsOnTfliteAndGivesTheSoftmaxOfItsLogits() throws IOException {
        ModelImporter.Candidate candidate = importer.open(floatModel(BuiltinOperator.FULLY_CONNECTED));
        assertThat(candidate.inWords()).contains("float32 [1, 16]", "tflite engine, and on no board");
        BeatClassifier own = candidate.detector(Map.of("scale", "mV"));
        LeadBeats given = TestLeads.synthetic(80);
        long[] beats = given.samples();
        assertThat(scores(own))
                .containsExactly(
                        Values.of(
                                80, beat -> 1 / (1 + Math.exp(2 - given.lead().read(beats[beat], beats[beat] + 1)[0]))),
                        within(1e-5f));
        assertThat(own.probe(given)).isEmpty();
        assertThatThrownBy(() -> candidate.detector(Map.of("classes", "N,S,V"))).hasMessageContaining("gives 2 values");
        assertThatThrownBy(() -> candidate.detector(Map.of("classes", "autoencoder")))
                .hasMessageContaining("takes 16 and gives 2");
    }

    @Test
    void anUnknownOperatorAWrongShapeAndADamagedFileGetAMessage() throws IOException {
        Path custom = floatModel(BuiltinOperator.CUSTOM);
        assertThatThrownBy(() -> importer.open(custom))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("float.tflite", "Mystery");
        Path twoInputs = Files.write(
                folder.resolve("two.tflite"),
                new MatchedFilter().carded().model().bytes());
        ModelImporter.Candidate unclear = importer.open(twoInputs);
        assertThat(unclear.inWords()).contains("int8 [1, 64]", "int8 [1, 4]");
        assertThatThrownBy(() -> unclear.detector(Map.of()))
                .hasMessageContaining("the other input takes 4 values; say in rr");
        Path cut = Files.write(
                folder.resolve("cut.tflite"),
                Arrays.copyOf(new Autoencoder.Dense().carded().model().bytes(), 90_000));
        assertThatThrownBy(() -> importer.open(cut)).hasMessageContainingAll("cut.tflite", "damaged");
    }

    @Test
    void aCardOfVersionOneStillLoads() throws IOException {
        TestData.fixture(getClass(), "own-v1.json", folder);
        assertThat(scores(importer.load(TestData.fixture(getClass(), "own-v1.tflite", folder))
                        .orElseThrow()))
                .hasSize(80)
                .doesNotContain(Float.NaN);
    }

    @Test
    void aCardOfEitherVersionOpensAgainWithItsSettings() throws IOException {
        TestData.fixture(getClass(), "own-v1.json", folder);
        Path model = TestData.fixture(getClass(), "own-v1.tflite", folder);
        BeatClassifier first = importer.load(model).orElseThrow();
        ModelImporter.Candidate again = importer.reopen(first).orElseThrow();
        again.writeCard(Map.of(), again.card().orElseThrow());
        BeatClassifier rewritten = importer.load(model).orElseThrow();
        assertThat(scores(rewritten)).containsExactly(scores(first));
        assertThat(rewritten.cardHash()).isEqualTo(first.cardHash());

        Files.move(
                TestData.fixture(getClass(), "own-v2.json", folder),
                folder.resolve("own-v1.json"),
                StandardCopyOption.REPLACE_EXISTING);
        BeatClassifier second = importer.load(model).orElseThrow();
        assertThat(importer.reopen(second).orElseThrow().completed(Map.of()))
                .containsAllEntriesOf(Map.of(
                        "phase",
                        "zero-phase",
                        "notch",
                        "60",
                        "over",
                        "record",
                        "gain",
                        "0.5",
                        "epsilon",
                        "0.00000001"));
        assertThat(second.cardHash()).isNotEqualTo(first.cardHash());
    }
}
