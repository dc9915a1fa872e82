package org.beatbench.app.paper.model;

/** Whether a contact sheet covers the paper, and in which form. */
public enum SheetView {
    CLOSED,
    CARDS,
    SUPERIMPOSED
}
