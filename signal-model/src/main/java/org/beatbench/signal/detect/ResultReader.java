package org.beatbench.signal.detect;

import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.engine.Engine;
import org.beatbench.signal.Progress;

/** A classifier that runs no model: it reads the beats and the labels that other firmware gave a record. */
public interface ResultReader extends BeatClassifier {
 /** {@code desktop} supplies beats that the desktop knows, against which the clock of the results is set. */
 Detection read(EcgRecord record, Detection desktop);

 /** Whether the results hold scores, so that a threshold means something. */
 boolean hasScores();

 @Override
 default BeatScores score(LeadBeats beats, Engine engine, Progress progress) {
  throw new SettingException(id() + " holds printed results, and cannot classify other beats");
 }
}
