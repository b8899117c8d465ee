package perron.app.terminal;

/** Reads {@code --threads}. */
public final class Threads extends Within {
    Threads() {
        super(1, 1024);
    }
}
