package perron.config.gtfs.sizing;

import org.jspecify.annotations.Nullable;
import perron.core.railway.timetable.Call;

/** One train's passage over one section: a run, placed in the day and held back by the train ahead. */
final class SectionPassage {
    final Section section;
    final SectionRun run;
    /** The same train's run here if it were late. */
    final SectionRun flatOut;
    /** The calls at the two ends; null where the journey has none. */
    final @Nullable Call from;

    final @Nullable Call to;
    /** When it would enter if nothing held it. */
    final int origin;
    /** How long the train ahead holds it back at the start of the section, and by the end. */
    int heldIn;

    int heldOut;
    /** How much it may be held by the end, and still make its next call in time. */
    int mayLose;
    /** When it expects the platform at the end to be free again, if it stops there and goes on. */
    int freesStation = Integer.MIN_VALUE / 2;

    Section.LaidTrack track;

    SectionPassage(SectionRun run, SectionRun flatOut, @Nullable Call from, @Nullable Call to, int origin) {
        this.section = run.section;
        this.run = run;
        this.flatOut = flatOut;
        this.from = from;
        this.to = to;
        this.origin = origin;
        this.track = section.tracks.get(0);
    }

    /** How much of a late start it can make up within the section. */
    int reserve() {
        return Math.max(0, run.leaves - flatOut.leaves);
    }

    /** How much longer it may be held by the end than it is already. */
    int spare() {
        return mayLose - heldOut;
    }

    /** When it asks for the section. */
    int asks() {
        return origin + run.asks;
    }

    int enters() {
        return origin + heldIn;
    }

    /** When its head is at the far end of the station or junction that ends the section. */
    int leaves() {
        return origin + run.leaves + heldOut;
    }

    /** When it needs the platform or the way through the junction at the end. */
    int asksForEnd() {
        return origin + run.asksForEnd + heldOut;
    }

    /** When its tail has left the station or junction at the start. */
    int clearsStart() {
        return enters() + run.clearsStart;
    }

    /** By how many seconds it would need the first block before the train ahead has freed it, with the shortest blocks. */
    int overlapIn(SectionPassage ahead) {
        return ahead.origin
                + ahead.run.freesFirst
                + (section.maxBlocks() == 1 ? ahead.heldOut : ahead.heldIn)
                - asks()
                - heldIn;
    }

    /** As {@link #overlapIn}, for the last block. */
    int overlapOut(SectionPassage ahead) {
        return ahead.origin + ahead.run.freesLast + ahead.heldOut - origin - run.asksForLast - heldOut;
    }
}
