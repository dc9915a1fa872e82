package org.beatbench.signal.study.groups;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.scoring.ComparedBeat;

/**
 * Learns from a reviewer's answers in one record what the like beats are, and which beat is worth asking about next. It
 * never looks at the reference.
 *
 * <p>It is a Gaussian process over the detector's errors. Each beat starts with class probabilities from the detector's
 * label and score, and an answer moves those of the beats that resemble it in shape, in timing or in both. A question
 * is worth the number of labels that its answer can be expected to put right. The constants were chosen on svdb.
 */
public final class Learner {
    /**
     * The chance that a flagged beat's label is wrong. It stays below a half, so that no label changes without an
     * answer.
     */
    private static final float FLAGGED_ERROR = 0.49f;

    /**
     * The chance of an error for a beat called normal is this least one, plus shares for its score and for coming
     * early.
     */
    private static final double LEAST_ERROR = 0.02;

    private static final double SCORE_ERROR = 0.4;
    private static final double EARLY_ERROR = 0.3;
    private static final double MOST_ERROR = 0.45;

    /** The squared distances at which likeness has fallen to a quarter. */
    private static final double SHAPE_REACH = 9;

    private static final double TIMING_REACH = 1.125;

    /** What shape alone and timing alone count for, where both together count 1. */
    private static final double SHAPE_ALONE = 1.6;

    private static final double TIMING_ALONE = 0.1;

    /** How far an answer may be the odd one out among its like. */
    private static final double ANSWER_NOISE = 0.16;

    /** A beat this much like an answered one gets a suggestion even where that confirms the detector. */
    private static final double MUCH_ALIKE = 0.8;

    /** Past this squared distance, a reviewer would not call two shapes alike. */
    private static final double LIKE_SHAPE = 2;

    private static final int CLASSES = BeatClass.values().length;

    /** A question's worth is summed over this many beats, which stand for all. */
    private static final int TARGETS = 700;

    /** The work grows with the cube of the answers, so only the latest count. */
    public static final int MOST_ANSWERS = 300;

    private final Findings findings;
    private final BeatSpace space;
    private final BeatShapes shapes;

    /** How far each beat's probabilities may be from their prior. */
    private final float[] doubts;

    /** The mean of the beats that the detector calls normal. */
    private final float[] normal;

    private final int[] targets;
    private final float[] targetWeights;

    /** For each beat that has been weighed as a question, its covariance with each target. */
    private final Map<Integer, float[]> covariances = new ConcurrentHashMap<>();

    public Learner(Findings findings, BeatShapes shapes) {
        this.findings = findings;
        space = new BeatSpace(shapes, findings);
        int count = shapes.count();
        this.shapes = shapes;
        doubts = new float[count];
        double[] chances = new double[count];
        for (int beat = 0; beat < count; beat++) {
            float[] prior = prior(beat);
            chances[beat] = 1 - prior[best(prior)];
            doubts[beat] = (float) Math.pow(chances[beat], 0.125);
        }
        normal = space.mean(IntStream.range(0, count)
                .filter(beat -> best(prior(beat)) == BeatClass.N.ordinal())
                .toArray());
        // Systematic sampling in proportion to the chance of an error; a beat that is hit twice counts once.
        double step = Arrays.stream(chances).sum() / TARGETS;
        IntStream.Builder chosen = IntStream.builder();
        double sum = step / 2;
        for (int beat = 0; beat < count; beat++) {
            sum += Math.min(step, chances[beat]);
            if (sum >= step) {
                sum -= step;
                chosen.add(beat);
            }
        }
        targets = chosen.build().toArray();
        targetWeights = new float[targets.length];
        IntStream.range(0, targets.length)
                .forEach(i -> targetWeights[i] = (float) Math.max(1, step / chances[targets[i]]));
    }

    private float[] prior(int beat) {
        ComparedBeat compared = findings.beats().get(beat);
        BeatClass label = Objects.requireNonNullElse(findings.label(compared), BeatClass.N);
        float score = Float.isFinite(findings.score(compared))
                ? Math.min(1, findings.score(compared) / Math.max(1e-6f, 2 * findings.threshold()))
                : 0.5f;
        float[] prior = new float[CLASSES];
        if (label == BeatClass.N) {
            double early = Math.max(0, Math.min(1, (0.95 - shapes.relativeInterval(beat)) / 0.2));
            double error = Math.min(MOST_ERROR, LEAST_ERROR + SCORE_ERROR * Math.sqrt(score) + EARLY_ERROR * early);
            prior[BeatClass.S.ordinal()] = (float) (0.75 * error);
            prior[BeatClass.V.ordinal()] = (float) (0.25 * error);
            prior[0] = (float) (1 - error);
        } else {
            double error = FLAGGED_ERROR;
            prior[0] = (float) (0.6 * error);
            prior[(label == BeatClass.S ? BeatClass.V : BeatClass.S).ordinal()] = (float) (0.4 * error);
            prior[label.ordinal()] = (float) (1 - error);
        }
        return prior;
    }

    private static int best(float[] shares) {
        int best = 0;
        for (int kind = 1; kind < shares.length; kind++) {
            best = shares[kind] > shares[best] ? kind : best;
        }
        return best;
    }

    /** Returns how alike two beats are, from 1 for the same beat down to 0. */
    private static float likeness(float[] one, float[] other) {
        double shape = 1 / (1 + BeatSpace.shapeDistance(one, other) / SHAPE_REACH);
        double timing = 1 / (1 + BeatSpace.timingDistance(one, other) / TIMING_REACH);
        return (float) ((SHAPE_ALONE * shape * shape + TIMING_ALONE * timing * timing + shape * shape * timing * timing)
                / (1 + SHAPE_ALONE + TIMING_ALONE));
    }

    private float covariance(int one, int other) {
        return doubts[one] * doubts[other] * likeness(space.point(one), space.point(other));
    }

    /** Returns what these answers teach. Their keys are the beats' indices in the findings, the oldest answer first. */
    public Belief after(Map<Integer, BeatClass> answers) {
        return new Belief(answers.entrySet().stream()
                .skip(Math.max(0, answers.size() - MOST_ANSWERS))
                .toList());
    }

    /** The class probabilities of all beats after some answers. */
    public final class Belief {
        private final int[] answered;
        private final float[][] points;
        private final List<BeatClass> answers;

        /** Multiplies a vector by the inverse of the answered beats' covariance matrix. */
        private final UnaryOperator<double[]> solver;

        /** For each class, how far each answer moves a beat's probability for each unit of covariance with it. */
        private final double[][] weights = new double[CLASSES][];

        private Belief(List<Map.Entry<Integer, BeatClass>> given) {
            answered = given.stream().mapToInt(Map.Entry::getKey).toArray();
            points = Arrays.stream(answered).mapToObj(space::point).toArray(float[][]::new);
            answers = given.stream().map(Map.Entry::getValue).toList();
            solver = answered.length == 0 ? UnaryOperator.identity() : decomposed();
            for (int kind = 0; kind < CLASSES; kind++) {
                double[] surprises = new double[answered.length];
                for (int i = 0; i < answered.length; i++) {
                    surprises[i] = (answers.get(i).ordinal() == kind ? 1 : 0) - prior(answered[i])[kind];
                }
                weights[kind] = solver.apply(surprises);
            }
        }

        private UnaryOperator<double[]> decomposed() {
            double[][] matrix =
                    Arrays.stream(answered).mapToObj(this::toAnswered).toArray(double[][]::new);
            for (int i = 0; i < matrix.length; i++) {
                matrix[i][i] *= 1 + ANSWER_NOISE;
            }
            DecompositionSolver cholesky =
                    new CholeskyDecomposition(new Array2DRowRealMatrix(matrix, false)).getSolver();
            return vector -> cholesky.solve(new ArrayRealVector(vector, false)).toArray();
        }

        /** Returns a beat's covariance with each answered beat. */
        private double[] toAnswered(int beat) {
            double[] row = new double[answered.length];
            float[] point = space.point(beat);
            for (int i = 0; i < row.length; i++) {
                row[i] = doubts[beat] * doubts[answered[i]] * likeness(point, points[i]);
            }
            return row;
        }

        private static double dot(double[] one, double[] other) {
            double sum = 0;
            for (int i = 0; i < one.length; i++) {
                sum += one[i] * other[i];
            }
            return sum;
        }

        private float[] shares(int beat, double[] toAnswered) {
            float[] shares = prior(beat);
            for (int kind = 0; kind < CLASSES; kind++) {
                shares[kind] += (float) dot(toAnswered, weights[kind]);
            }
            return shares;
        }

        /**
         * Returns a beat's likeliest class, if the answers have changed or confirmed it and one of them gave that class
         * to a beat of like shape.
         */
        public Optional<BeatClass> suggestion(int beat) {
            double[] row = toAnswered(beat);
            BeatClass label = BeatClass.values()[best(shares(beat, row))];
            boolean changed = label.ordinal() != best(prior(beat));
            if (!changed
                    && IntStream.range(0, row.length)
                            .noneMatch(i -> row[i] > MUCH_ALIKE * doubts[beat] * doubts[answered[i]])) {
                return Optional.empty();
            }
            // A fusion beat is partly a normal one, so it would pass for the like of any narrow beat.
            double reach = label == BeatClass.F
                    ? Math.min(LIKE_SHAPE, BeatSpace.shapeDistance(space.point(beat), normal))
                    : LIKE_SHAPE;
            boolean givenToItsLike = IntStream.range(0, answered.length)
                    .anyMatch(i ->
                            answers.get(i) == label && BeatSpace.shapeDistance(space.point(beat), points[i]) <= reach);
            return givenToItsLike ? Optional.of(label) : Optional.empty();
        }

        /** Returns these beats in the order of what asking about each is worth. */
        public int[] mostUsefulFirst(int[] candidates) {
            double[][] known = Arrays.stream(targets).mapToObj(this::toAnswered).toArray(double[][]::new);
            float[][] shares = IntStream.range(0, targets.length)
                    .mapToObj(i -> shares(targets[i], known[i]))
                    .toArray(float[][]::new);
            double[] worth = Arrays.stream(candidates)
                    .mapToDouble(beat -> worth(beat, known, shares))
                    .toArray();
            return IntStream.range(0, candidates.length)
                    .boxed()
                    .sorted(Comparator.comparingDouble(i -> -worth[i]))
                    .mapToInt(i -> candidates[i])
                    .toArray();
        }

        private double worth(int beat, double[][] known, float[][] targetShares) {
            double[] row = toAnswered(beat);
            double[] solved = solver.apply(row);
            float[] own = shares(beat, row);
            double prior = covariance(beat, beat);
            double variance = Math.max(0, prior - dot(row, solved)) + ANSWER_NOISE * prior;
            float[] shared = toTargets(beat);
            double worth = 0;
            for (int i = 0; i < targets.length; i++) {
                double pull = (shared[i] - dot(solved, known[i])) / variance;
                float[] old = targetShares[i];
                int was = best(old);
                for (int answer = 0; answer < 3; answer++) {
                    float chance = Math.max(0.02f, Math.min(1, own[answer]));
                    double kept = old[was] + pull * ((was == answer ? 1 : 0) - own[was]);
                    worth += chance * targetWeights[i] * Math.max(0, old[answer] + pull * (1 - own[answer]) - kept);
                }
            }
            return worth;
        }
    }

    private float[] toTargets(int beat) {
        return covariances.computeIfAbsent(beat, key -> {
            float[] row = new float[targets.length];
            IntStream.range(0, row.length).forEach(i -> row[i] = covariance(beat, targets[i]));
            return row;
        });
    }

    /** Returns a spread of the beats in which errors are likeliest, to choose questions from. */
    public int[] candidates() {
        return IntStream.range(0, targets.length)
                .filter(i -> i % 3 == 0)
                .map(i -> targets[i])
                .toArray();
    }
}
