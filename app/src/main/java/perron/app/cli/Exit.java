package perron.app.cli;

/** The exit codes that scripts rely on. */
final class Exit {
    static final int FINE = 0;

    /** A safety violation, a stuck train, a replay that differs. */
    static final int FINDING = 1;

    static final int BAD_INPUT = 2;

    /** The machine failed us, and the run can be resumed. */
    static final int MACHINE = 3;

    /** A fault in Perron itself, which must not pass for a finding. */
    static final int BUG = 70;

    static final int BROKEN_PIPE = 141;

    private Exit() {}
}
