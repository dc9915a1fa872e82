"""Labels beats for Beatbench: beatbench evaluate --run 'python3 classify.py' RECORDS"""
import os
import statistics
import sys

rate = float(os.environ["BEATBENCH_RATE_HZ"])
lead = [float(line) for line in sys.stdin]  # In mV; a gap is nan.
with open(os.environ["BEATBENCH_BEATS"]) as positions:
    beats = [int(line) for line in positions]

half = round(0.08 * rate)
cuts = [lead[max(0, beat - half):beat + half] for beat in beats]
areas = [sum(abs(value - cut[0]) for value in cut) for cut in cuts]
usual = statistics.median(areas) or 1
print("sample,label,score")
for beat, area in zip(beats, areas):
    # Put your model here. This one calls a beat ventricular if its QRS is much larger than usual.
    score = area / (area + 1.5 * usual) if area == area else 0
    print(f"{beat},{'V' if score > 0.5 else 'N'},{score:.4f}")
