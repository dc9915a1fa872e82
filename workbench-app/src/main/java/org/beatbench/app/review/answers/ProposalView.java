package org.beatbench.app.review.answers;

import java.util.List;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.VBox;
import org.beatbench.app.paper.sheet.Card;
import org.beatbench.app.paper.sheet.CardGrid;
import org.beatbench.app.session.Scope;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.background.Background;
import org.beatbench.app.ui.notices.Notices;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.record.ClockTime;
import org.beatbench.signal.study.changes.Proposal;
import org.kordamp.ikonli.feather.Feather;

/** Covers the window with the beats that a step would answer, a page at a time, until it is applied or cancelled. */
public final class ProposalView extends VBox {
    private static final int COLUMNS = 7;
    private static final int ROWS = 5;
    private static final int PAGE = COLUMNS * ROWS;

    private final Scope scope;
    private final Notices notices;
    private final ListKeys answers;
    private final CardGrid cards;
    private final IntegerProperty page = new SimpleIntegerProperty();

    private final Label title = Controls.named("proposal-title", Controls.heading(""));
    private final Label effects = Controls.named("proposal-effects", Controls.paragraph(""));
    private final Label pages = Controls.muted("");
    private final Button apply;

    public ProposalView(Scope scope, Background background, Notices notices, ListKeys answers) {
        this.scope = scope;

        this.notices = notices;
        this.answers = answers;
        cards = new CardGrid(background);
        setId("proposal");
        getStyleClass().add("panel");
        apply = Controls.named(
                "proposal-apply", Controls.styled(Controls.button("Apply (Enter)", answers::confirm), "accent"));
        getChildren()
                .addAll(
                        title,
                        effects,
                        Controls.growing(cards),
                        Controls.row(
                                Controls.iconButton(Feather.CHEVRON_LEFT, "Previous page (Page Up)", () -> turn(-1)),
                                Controls.iconButton(Feather.CHEVRON_RIGHT, "Next page (Page Down)", () -> turn(1)),
                                pages,
                                Controls.spring(),
                                Controls.button("Cancel (Esc)", answers::cancel),
                                apply));
        answers.proposalProperty().addListener((changed, old, now) -> page.set(0));
        Follow.now(() -> answers.proposalProperty().get().ifPresent(this::show), answers.proposalProperty(), page);
    }

    /** Handles a key. This view gets every key while it is shown. */
    public void press(KeyCode key) {
        switch (key) {
            case ENTER -> answers.confirm();
            case ESCAPE -> answers.cancel();
            case PAGE_DOWN, RIGHT -> turn(1);
            case PAGE_UP, LEFT -> turn(-1);
            default -> notices.remark(key.isModifierKey() ? "" : "Press Enter to apply this, or Esc to cancel.");
        }
    }

    private List<Proposal.Card> items() {
        return answers.proposalProperty().get().map(Proposal::items).orElse(List.of());
    }

    private void turn(int pagesOn) {
        page.set(Math.max(0, Math.min((items().size() - 1) / PAGE, page.get() + pagesOn)));
    }

    private void show(Proposal proposal) {
        List<Proposal.Card> items = items();
        int from = Math.min(items.size(), page.get() * PAGE);
        List<Proposal.Card> shown = items.subList(from, Math.min(items.size(), from + PAGE));
        title.setText(proposal.title() + ": " + Decimal.grouped(items.size()) + " " + proposal.noun(items.size())
                + (proposal.seconds() > 0 ? ", " + ClockTime.length(proposal.seconds()) + " in all" : ""));
        effects.setText((proposal.effects() + " " + proposal.omissions()).strip());
        pages.setText(
                items.isEmpty()
                        ? "There is nothing to apply."
                        : (from + 1) + " to " + (from + shown.size()) + " of " + Decimal.grouped(items.size()) + ". "
                                + CardGrid.LEGEND);
        apply.setDisable(items.isEmpty());
        cards.show(
                shown.stream().map(ProposalView::tile).toList(),
                COLUMNS,
                ROWS,
                scope.wholeListProperty().get());
    }

    private static CardGrid.Tile tile(Proposal.Card card) {
        boolean overturns = card.effect() == Proposal.Effect.OVERTURNS;
        return new CardGrid.Tile(
                Card.of(
                        card.item(),
                        overturns
                                ? "Reference: " + card.reference()
                                : card.item().words().brief(),
                        card.sign(),
                        overturns),
                false,
                false);
    }
}
