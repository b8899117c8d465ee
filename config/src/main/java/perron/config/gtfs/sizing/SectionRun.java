package perron.config.gtfs.sizing;

import perron.core.railway.itinerary.BlockingTimes;
import perron.core.railway.motion.Motion;
import perron.core.railway.movement.Kinematics;
import perron.core.railway.net.Signalling;
import perron.core.railway.time.Time;
import perron.core.railway.timetable.Stock;

/**
 * The part of a motion that lies on one section, with its blocking times. Many passages share it. Places are in metres
 * from the start of the section, and times in seconds from when the head is there.
 */
final class SectionRun {
    final Section section;
    final Stock stock;
    final boolean fromRest;
    final boolean toRest;
    /** When the head is at the far end of the station or junction that ends the section. */
    final int leaves;
    /** When the train is granted the line, and the platform or the way through the junction at its end. */
    final int asks;

    final int asksForEnd;
    /** When the tail has left the station or junction at the start. */
    final int clearsStart;
    /** With the shortest blocks: when the first and the last can be granted again, and when the last is granted. */
    final int freesFirst;

    final int freesLast;
    final int asksForLast;

    private final Motion motion;
    private final long startMm;
    private final Time enters;

    SectionRun(Section section, Stock stock, Motion motion, long startMm, Time enters, boolean fromRest) {
        this.section = section;
        this.stock = stock;
        this.motion = motion;
        this.startMm = startMm;
        this.enters = enters;
        this.fromRest = fromRest;
        this.toRest = mm(section.lengthM) >= motion.end().mm();
        this.leaves = headAt(section.lengthM);
        this.asks = asksAt(0);
        this.asksForEnd = asksAt(section.lineM);
        this.clearsStart = clears(0);
        int blocks = section.maxBlocks();
        this.freesFirst = frees(section.lineM / blocks);
        this.freesLast = frees(section.lineM);
        this.asksForLast = asksAt(section.lineM - section.lineM / blocks);
    }

    /** When the train is granted the track beyond a signal. */
    int asksAt(int m) {
        return BlockingTimes.granted(stock, motion, mm(m)).since(enters);
    }

    /** When the tail has passed a point, or the train has stopped short of that. */
    int clears(int m) {
        Time cleared = BlockingTimes.cleared(stock, motion, mm(m));
        return (cleared == null ? Kinematics.stops(motion) : cleared).since(enters);
    }

    /** When a block that ends here can be granted to the next train. */
    int frees(int m) {
        Signalling signalling = section.assumed.signalling();
        return clears(m + signalling.overlapM()) + signalling.marginS();
    }

    /** The speed with the head at a point, in millimetres a second. */
    int speedAt(int m) {
        return Kinematics.at(motion, enters.plus(headAt(m))).speed();
    }

    private int headAt(int m) {
        Time reached = mm(m) >= motion.end().mm() ? null : Kinematics.reaches(motion, mm(m));
        return Math.max(0, (reached == null ? Kinematics.stops(motion) : reached).since(enters));
    }

    private long mm(int m) {
        return startMm + m * 1000L;
    }
}
