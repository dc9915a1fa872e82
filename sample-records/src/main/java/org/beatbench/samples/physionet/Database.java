package org.beatbench.samples.physionet;

import java.util.Locale;
import org.beatbench.signal.Decimal;

/** A database on PhysioNet. Its size is that of its records' files, roughly. */
public enum Database {
    MITDB(
            "MIT-BIH Arrhythmia",
            48,
            95,
            "Moody GB, Mark RG. The impact of the MIT-BIH Arrhythmia Database. IEEE Eng Med Biol 20(3):45-50, 2001"),
    AFDB(
            "MIT-BIH Atrial Fibrillation",
            25,
            640,
            "Moody GB, Mark RG. A new method for detecting atrial fibrillation using R-R intervals. Computers in Cardiology 10:227-230, 1983"),
    INCARTDB("St Petersburg INCART 12-lead Arrhythmia", 75, 830, "St Petersburg Institute of Cardiological Technics"),
    SVDB(
            "MIT-BIH Supraventricular Arrhythmia",
            78,
            55,
            "Greenwald SD. PhD thesis, Harvard-MIT Division of Health Sciences and Technology, 1990"),
    NSTDB(
            "MIT-BIH Noise Stress Test",
            15,
            30,
            "Moody GB, Muldrow WE, Mark RG. A noise stress test for arrhythmia detectors. Computers in Cardiology 11:381-384, 1984"),
    QTDB("QT", 105, 85, "Laguna P, Mark RG, Goldberger AL, Moody GB. Computers in Cardiology 24:673-676, 1997"),
    PTBDB(
            "PTB Diagnostic ECG",
            549,
            1800,
            "Bousseljot R, Kreiseler D, Schnabel A. Biomedizinische Technik 40(S1):317, 1995"),
    LTAFDB("Long Term AF", 84, 3600, "Petrutiu S, Sahakian AV, Swiryn S. Europace 9:466-470, 2007"),
    CUDB(
            "CU Ventricular Tachyarrhythmia",
            35,
            7,
            "Nolle FM, Badura FK, Catlett JM, Bowser RW, Sketch MH. Computers in Cardiology 13:515-518, 1986"),
    VFDB(
            "MIT-BIH Malignant Ventricular Ectopy",
            22,
            35,
            "Greenwald SD. MS thesis, MIT Department of Electrical Engineering and Computer Science, 1986");

    static final String VERSION = "1.0.0";

    private final String title;
    private final int records;
    private final int megabytes;
    private final String citation;

    Database(String title, int records, int megabytes, String citation) {
        this.title = title;
        this.records = records;
        this.megabytes = megabytes;
        this.citation = citation;
    }

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String title() {
        return title + " (" + id() + ")";
    }

    /** Returns the database's size, its licence and what to cite, each on a line of its own. */
    public String terms() {
        return records + " records, about " + Decimal.grouped(megabytes) + " MB in all and "
                + Decimal.significant(Math.rint(10.0 * megabytes / records) / 10) + " MB a record.\n"
                + "Licence: Open Data Commons Attribution 1.0 (ODC-By).\n"
                + "Cite: " + citation + ".\n"
                + "And: Goldberger AL et al. PhysioBank, PhysioToolkit, and PhysioNet. Circulation 101(23):e215-e220, 2000.";
    }
}
