package perron.core.railway.net;

/**
 * What the signalling of a line, junction or station adds to a train's blocking time there.
 *
 * @param setupS how long it takes to set a route
 * @param releaseS how long track stays locked after a train's tail has cleared it
 * @param overlapM how far beyond a line's signal the track must be clear before a train may run up to that signal
 */
public record Signalling(int setupS, int releaseS, int overlapM) {
    public static final Signalling INSTANT = new Signalling(0, 0, 0);

    /** Only a line has an overlap in metres. A throat names the sections of its own. */
    Signalling withoutOverlap() {
        return overlapM == 0 ? this : new Signalling(setupS, releaseS, 0);
    }

    /** The least time from one train's clearing a track to the next one's being granted it. */
    public int marginS() {
        return releaseS + setupS;
    }
}
