package org.beatbench.reports.sheet;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;

/**
 * A4 pages that fill from the top. Positions are millimetres from a page's top left corner, so strips print true to
 * scale.
 */
public final class Sheet implements AutoCloseable {
    public static final double LEFT = 15;
    public static final double WIDTH = 180;
    public static final int BLACK = 0x16191D;
    public static final int GREY = 0x59636E;
    public static final int RULE = 0xD0D7DE;
    public static final double LARGE = 10.5;
    public static final double BODY = 9;
    public static final double SMALL = 7.5;
    private static final double TABLE = 8.5;
    private static final double ROW = 4.4;
    private static final double CELL_GAP = 3;
    private static final double FIELD_NAME = 26;
    private static final double HEADING = 13;
    private static final double SUBHEADING = 8;

    /** A taller table is split, since keeping it whole could leave most of a page blank. */
    private static final double TALLEST_WHOLE = 190;

    private static final double TOP = 16;
    private static final double BOTTOM = 279;
    private static final double POINTS_A_MM = 72 / 25.4;
    private static final String FONT = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";

    private final PDDocument document = new PDDocument();
    private final PDFont font;
    private final String footer;
    private final String banner;
    private PDPageContentStream page;
    private double cursor = TOP;

    /** Headings wait for what they head, so that none is left alone at the foot of a page. */
    private String heading = "";

    private String subheading = "";

    /** {@code banner} stands above every page, unless it is empty. */
    public Sheet(String title, String footer, String banner) throws IOException {
        this.banner = banner;
        this.footer = footer;
        document.getDocumentInformation().setTitle(title);
        try (InputStream in = requireNonNull(PDDocument.class.getResourceAsStream(FONT))) {
            font = PDType0Font.load(document, in);
        }
        page = addPage(document);
    }

    private static PDPageContentStream addPage(PDDocument document) throws IOException {
        PDPage added = new PDPage(PDRectangle.A4);
        document.addPage(added);
        return new PDPageContentStream(document, added);
    }

    /** Starts a new page unless this height still fits on the present one, below any heading that waits. */
    public void keepTogether(double height) throws IOException {
        double headed = heading.isEmpty() ? height : HEADING + Math.max(height, 5 * ROW);
        if (cursor > TOP && cursor + headed + (subheading.isEmpty() ? 0 : SUBHEADING) > BOTTOM) {
            finishPage();
            page = addPage(document);
            cursor = TOP;
        }
        if (!heading.isEmpty()) {
            text(heading, LEFT, cursor + 9, 12, BLACK);
            line(RULE, 0.2, LEFT, cursor + 10.8, LEFT + WIDTH, cursor + 10.8);
            cursor += HEADING;
        }
        if (!subheading.isEmpty()) {
            text(subheading, LEFT, cursor + 7, 11, BLACK);
            cursor += SUBHEADING;
        }
        heading = "";
        subheading = "";
    }

    /** Takes room for one block, and returns its top. */
    public double take(double height) throws IOException {
        keepTogether(height);
        cursor += height;
        return cursor - height;
    }

    public void heading(String text) {
        heading = text;
    }

    public void subheading(String text) {
        subheading = text;
    }

    /** Writes a name, and beside it a text that may wrap. */
    public void field(String name, String text) throws IOException {
        keepTogether(BODY / 2);
        text(name, LEFT, cursor + 0.38 * BODY, BODY, GREY);
        paragraph(text, BODY, BLACK, FIELD_NAME);
    }

    /** Writes a paragraph, wrapping it at spaces, or inside a word that is wider than the page. */
    public void paragraph(String text, double size, int colour) throws IOException {
        paragraph(text, size, colour, 0);
    }

    private void paragraph(String text, double size, int colour, double indent) throws IOException {
        boolean inQuote = false;
        for (String given : text.lines().toList()) {
            for (String rest = printable(given); !rest.isEmpty(); ) {
                int end = 0;
                for (double used = 0; end < rest.length(); end++) {
                    used += width(rest.substring(end, end + 1), size);
                    if (used > WIDTH - indent) {
                        end = rest.lastIndexOf(' ', end) > 0 ? rest.lastIndexOf(' ', end) : end;
                        break;
                    }
                }
                String line = rest.substring(0, end);
                draw(VisualOrder.of(line, inQuote), LEFT + indent, take(size / 2) + 0.38 * size, size, colour);
                inQuote = line.lastIndexOf('“') > line.lastIndexOf('”') || (inQuote && !line.contains("”"));
                rest = rest.substring(end).stripLeading();
            }
        }
    }

    /**
     * Writes a table, on one page unless it is very long. The first row is the header, and is repeated on each page.
     * The first {@code leftColumns} are aligned left, and the others right.
     */
    public void table(List<List<String>> rows, int leftColumns) throws IOException {
        int columns = rows.get(0).size();
        double[] widths = new double[columns];
        for (List<String> row : rows) {
            for (int column = 0; column < row.size(); column++) {
                widths[column] = Math.max(widths[column], width(row.get(column), TABLE) + CELL_GAP);
            }
        }
        double spare = Math.min(2 * CELL_GAP, (WIDTH - Arrays.stream(widths).sum()) / columns);
        Arrays.setAll(widths, column -> widths[column] + spare);
        keepTogether(ROW * (ROW * rows.size() <= TALLEST_WHOLE ? rows.size() : 8) + 4);
        take(2);
        for (int index = 0; index < rows.size(); index++) {
            // The last three rows stay together.
            double needed = index == rows.size() - 3 ? 3 * ROW : ROW;
            if (index > 0 && cursor + needed > BOTTOM) {
                keepTogether(needed);
                row(rows.get(0), widths, leftColumns, GREY);
            }
            // A row of one cell heads those below it.
            row(
                    rows.get(index),
                    widths,
                    leftColumns,
                    index == 0 || rows.get(index).size() == 1 ? GREY : BLACK);
        }
        take(1.5);
    }

    private void row(List<String> cells, double[] widths, int leftColumns, int colour) throws IOException {
        double base = take(ROW) + 3.3;
        double left = LEFT;
        for (int column = 0; column < cells.size(); column++) {
            if (column < leftColumns) {
                text(cells.get(column), left, base, TABLE, colour);
            } else {
                textBefore(cells.get(column), left + widths[column], base, TABLE, colour);
            }
            left += widths[column];
        }
        if (colour == GREY) {
            line(RULE, 0.1, LEFT, base + 1, LEFT + Arrays.stream(widths).sum(), base + 1);
        }
    }

    public void text(String text, double x, double baseline, double size, int colour) throws IOException {
        draw(VisualOrder.of(printable(text), false), x, baseline, size, colour);
    }

    private void draw(String letters, double x, double baseline, double size, int colour) throws IOException {
        page.setNonStrokingColor(red(colour), green(colour), blue(colour));
        page.beginText();
        page.setFont(font, (float) size);
        page.newLineAtOffset(points(x), height(baseline));
        page.showText(letters);
        page.endText();
    }

    public void textBefore(String text, double right, double baseline, double size, int colour) throws IOException {
        text(text, right - width(text, size), baseline, size, colour);
    }

    public void textAround(String text, double middle, double baseline, double size, int colour) throws IOException {
        text(text, middle - width(text, size) / 2, baseline, size, colour);
    }

    /** Keeps the end of a name that is too long, since the names of records mostly differ there. */
    public static String shortened(String name, int longest) {
        return name.length() > longest ? "…" + name.substring(name.length() - longest) : name;
    }

    public double width(String text, double size) throws IOException {
        return font.getStringWidth(printable(text)) / 1000 * size / POINTS_A_MM;
    }

    /** Replaces each character that the font lacks by its code point, so that nothing is dropped silently. */
    private String printable(String text) throws IOException {
        StringBuilder out = new StringBuilder();
        for (int point : text.codePoints().toArray()) {
            String letter = Character.isWhitespace(point) ? " " : Character.toString(point);
            try {
                out.append(font.encode(letter).length > 0 ? letter : "");
            } catch (IllegalArgumentException noGlyph) {
                out.append(String.format(Locale.ROOT, "[U+%04X]", point));
            }
        }
        return out.toString();
    }

    public void fill(int colour, double x, double y, double width, double height) throws IOException {
        page.setNonStrokingColor(red(colour), green(colour), blue(colour));
        page.addRect(points(x), height(y + height), points(width), points(height));
        page.fill();
    }

    public void line(int colour, double thickness, double x1, double y1, double x2, double y2) throws IOException {
        curve(colour, thickness, new double[] {x1, x2}, new double[] {y1, y2});
    }

    /** Draws a line through the points, with a break wherever y is NaN. */
    public void curve(int colour, double thickness, double[] x, double[] y) throws IOException {
        page.setStrokingColor(red(colour), green(colour), blue(colour));
        page.setLineWidth(points(thickness));
        page.setLineJoinStyle(1);
        for (int i = 0; i < x.length; i++) {
            if (Double.isNaN(y[i])) {
                continue;
            }
            if (i > 0 && !Double.isNaN(y[i - 1])) {
                page.lineTo(points(x[i]), height(y[i]));
            } else {
                page.moveTo(points(x[i]), height(y[i]));
            }
        }
        page.stroke();
    }

    public byte[] finish() throws IOException {
        finishPage();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        document.save(bytes);
        return bytes.toByteArray();
    }

    private void finishPage() throws IOException {
        if (!banner.isEmpty()) {
            textBefore(banner, LEFT + WIDTH, TOP - 5, BODY, BLACK);
        }
        text(footer, LEFT, BOTTOM + 8, SMALL, GREY);
        textBefore("Page " + document.getNumberOfPages(), LEFT + WIDTH, BOTTOM + 8, SMALL, GREY);
        page.close();
    }

    @Override
    public void close() throws IOException {
        document.close();
    }

    private static float points(double millimetres) {
        return (float) (millimetres * POINTS_A_MM);
    }

    private static float height(double fromTop) {
        return PDRectangle.A4.getHeight() - points(fromTop);
    }

    private static float red(int colour) {
        return green(colour >> 8);
    }

    private static float green(int colour) {
        return blue(colour >> 8);
    }

    private static float blue(int colour) {
        return (colour & 0xFF) / 255f;
    }
}
