package perron.core.railway.signalling;

import perron.core.railway.net.Line;

/**
 * What keeps trains apart. Movement code sees only the stretches that it is granted and never learns which policy cut
 * them. Whatever a policy answers, trains that may not share track never collide and never deadlock.
 */
public interface Policy {
    /** The name by which a run records it. */
    String label();

    /**
     * Into how many stretches a line is cut, each granted and given back whole: from 1 to its length in metres. They are
     * its blocks if there are as many, and otherwise of equal length.
     */
    int stretches(Line line);

    /** Whether a stretch, a platform or a way through a junction is for one train at a time. */
    boolean exclusive();
}
