package org.beatbench.signal.study.resolve;

import org.beatbench.signal.study.Answer;

/** The part of a reviewer's span that no weightier one covers, from sample {@code from} up to {@code to}. */
public record Span(long from, long to, LoggedAnswer said) {
    public Answer answer() {
        return said.answer();
    }
}
