package perron.api;

/**
 * A signalling policy of your own, which decides how closely trains follow each other on each line. Whatever it
 * answers, trains neither collide nor deadlock.
 *
 * <p>It is asked once for each line, and a run stores the answers. Every command can therefore read, verify and fork
 * that run without your code.
 */
@FunctionalInterface
public interface Policy {
    /**
     * Into how many equal stretches a line is cut: from 1 to its length in metres. A stretch holds one train, and is
     * granted and given back whole.
     */
    int stretches(Line line);
}
