package org.beatbench.app.ui.plot;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import javafx.css.CssMetaData;
import javafx.css.SimpleStyleableObjectProperty;
import javafx.css.Styleable;
import javafx.css.StyleableProperty;
import javafx.css.converter.ColorConverter;
import javafx.scene.control.Label;
import javafx.scene.control.Labeled;
import javafx.scene.paint.Color;
import javafx.scene.text.Font;
import javafx.scene.text.FontWeight;

/** An invisible node through which CSS hands colours and a font to a canvas. */
final class Palette extends Label {
    private static final List<CssMetaData<Palette, Color>> INKS =
            Arrays.stream(Ink.values()).map(Palette::describe).toList();
    private static final List<CssMetaData<? extends Styleable, ?>> ALL =
            Stream.<CssMetaData<? extends Styleable, ?>>concat(Labeled.getClassCssMetaData().stream(), INKS.stream())
                    .toList();

    private final List<SimpleStyleableObjectProperty<Color>> colours = INKS.stream()
            .map(ink -> new SimpleStyleableObjectProperty<>(ink, this, ink.getProperty(), Color.GRAY))
            .toList();
    private Font bold = getFont();

    Palette(Runnable whenChanged) {
        getStyleClass().setAll("palette");
        setManaged(false);
        setMouseTransparent(true);
        colours.forEach(colour -> colour.addListener((changed, old, now) -> whenChanged.run()));
        fontProperty().addListener((changed, old, font) -> {
            bold = Font.font(font.getFamily(), FontWeight.BOLD, font.getSize());
            whenChanged.run();
        });
    }

    Color colour(Ink ink) {
        return colours.get(ink.ordinal()).get();
    }

    Font bold() {
        return bold;
    }

    @Override
    public List<CssMetaData<? extends Styleable, ?>> getControlCssMetaData() {
        return ALL;
    }

    private static CssMetaData<Palette, Color> describe(Ink ink) {
        return new CssMetaData<>(ink.cssName(), ColorConverter.getInstance(), Color.GRAY) {
            @Override
            public boolean isSettable(Palette palette) {
                return true;
            }

            @Override
            public StyleableProperty<Color> getStyleableProperty(Palette palette) {
                return palette.colours.get(ink.ordinal());
            }
        };
    }
}
