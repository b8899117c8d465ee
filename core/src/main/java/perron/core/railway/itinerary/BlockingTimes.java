package perron.core.railway.itinerary;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import perron.core.railway.id.StationId;
import perron.core.railway.motion.Motion;
import perron.core.railway.movement.Kinematics;
import perron.core.railway.movement.RunToStop;
import perron.core.railway.net.Signalling;
import perron.core.railway.net.Station;
import perron.core.railway.net.Track;
import perron.core.railway.time.Time;
import perron.core.railway.timetable.Stock;

/**
 * For how long a train that nothing hinders keeps each block, section, way and platform from other trains: from when its
 * route begins to be set until the track has been released behind it. It runs as the simulator would drive it, on its
 * preferred platforms. One that a long layover would send to a spare siding is taken to stay at its platform.
 */
public final class BlockingTimes {
    /**
     * One track's blocking time, which includes its start and not its end. Two trains hinder each other where theirs
     * overlap.
     *
     * @param journey the index of the train's journey for which the track is granted
     */
    public record Blocking(int journey, Track track, Time from, Time until) {}

    /** Track that the train has asked for or holds. */
    private static final class Hold {
        final int journey;
        final Track track;
        /** The odometer at the signal at which it is granted. */
        final long signalMm;
        /** The odometer at which the tail is clear of it, and at which it is also clear of its overlap. */
        final long clearMm;

        long freeMm;

        @Nullable
        Time granted;

        Hold(int journey, Track track, long signalMm, long clearMm, int overlapM) {
            this.journey = journey;
            this.track = track;
            this.signalMm = signalMm;
            this.clearMm = clearMm;
            this.freeMm = clearMm + overlapM * 1000L;
        }
    }

    private final Itinerary itinerary;
    private final Stock stock;
    private final long trainMm;
    private final List<Hold> holds = new ArrayList<>();
    private final List<Blocking> blockings = new ArrayList<>();
    /** Where the train's head stands, and from when it is ready to go on. */
    private long odometerMm;

    private Time ready = Time.ZERO;
    private Time arrived = Time.ZERO;
    /** When the last track behind it, and the last section, can be granted again. */
    private Time freeBehind = Time.ZERO;

    private Time sectionsFree = Time.ZERO;

    private BlockingTimes(Itinerary itinerary) {
        this.itinerary = itinerary;
        this.stock = itinerary.stock();
        this.trainMm = stock.lengthM() * 1000L;
    }

    /** The blocking times of all of a train's journeys, in the order of their starts. */
    public static List<Blocking> of(Itinerary itinerary) {
        BlockingTimes times = new BlockingTimes(itinerary);
        Piece at = null;
        for (int journey = 0; journey < itinerary.journeys(); journey++) {
            if (itinerary.course(journey).runs()) {
                at = times.run(journey, at);
            }
        }
        return times.blockings.stream()
                .sorted(Comparator.comparing(Blocking::from))
                .toList();
    }

    /** The last second before a train would have to brake for a signal that its motion takes it past. */
    public static Time granted(Stock stock, Motion motion, long signalMm) {
        return Kinematics.exceeds(motion, knot -> RunToStop.stoppingPoint(stock, knot), signalMm)
                .plus(-1);
    }

    /** The first second at which its tail is clear of a point; null if it stops before that. */
    public static @Nullable Time cleared(Stock stock, Motion motion, long mm) {
        return Kinematics.reaches(motion, mm + stock.lengthM() * 1000L);
    }

    /**
     * @param before the platform at which the train stands; null if it is not on the net
     * @return the same after the journey
     */
    private @Nullable Piece run(int journey, @Nullable Piece before) {
        Piece at = begin(journey, before);
        ItineraryMark end = itinerary.end(journey);
        while (!at.mark().equals(end)) {
            at = runToNextStop(at);
        }
        if (!itinerary.leavesAfter(journey)) {
            return at;
        }
        // A train that leaves the net has no tail to clear, and its platform can be granted again at once.
        Time left = Time.max(arrived.plus(stock.dwellS()), freeBehind);
        releaseAll(left.plus(-itinerary.net().signalling(at.track().part()).marginS()));
        ready = Time.max(left.plus(1), arrived.plus(stock.turnaroundS() - stock.dwellS()));
        return null;
    }

    /** Puts the train at the platform from which the journey starts. */
    private Piece begin(int journey, @Nullable Piece before) {
        ItineraryMark start = new ItineraryMark(journey, 0);
        if (before != null && itinerary.step(start).offers(before.track())) {
            return new Piece(start, before.track(), before.lengthM());
        }
        Piece platform = itinerary
                .move(start, itinerary.step(start).preferredTrack(), before)
                .last();
        Time granted = before == null
                ? Time.max(ready, itinerary.entry(journey))
                : arrived.plus(Math.min(stock.dwellS(), stock.turnaroundS()));
        if (before == null) {
            ready = granted.plus(granted.equals(Time.ZERO) ? 0 : stock.dwellS());
        } else {
            platform.locks().forEach(lock -> holdFrom(granted, journey, lock.section()));
            Station station = itinerary.net().station((StationId) before.track().part());
            Time shunted = granted.plus(station.shuntS(stock.lengthM()));
            releaseAll(shunted);
            ready = Time.max(ready, freeBehind);
        }
        holdFrom(granted, journey, platform.track());
        return platform;
    }

    private void holdFrom(Time granted, int journey, Track track) {
        Hold hold = new Hold(journey, track, odometerMm, odometerMm + trainMm, 0);
        hold.granted = granted;
        holds.add(hold);
    }

    private Piece runToNextStop(Piece from) {
        int journey = from.mark().journey();
        Time now = Time.max(
                ready,
                itinerary.call(journey, itinerary.step(from.mark()).call()).departure());
        Piece stop = askUpToStop(from);
        List<Step> path = itinerary.path(journey);
        Motion.Knot knot = Motion.standing(now, odometerMm).end();
        long startMm = odometerMm;
        for (Step step : path.subList(from.mark().step() + 1, stop.mark().step() + 1)) {
            if (step.call() == Step.NO_CALL && !step.stop()) {
                continue;
            }
            // The driver plans afresh at each passing time.
            Leg leg = new Leg(stock, startMm);
            leg.add(path.get(from.mark().step()), new Piece(from.mark(), from.track(), 0));
            leg.addUpToStop(path, from.mark().step() + 1);
            Motion motion = leg.toCall(knot, itinerary, journey, step.call());
            Time until = step.stop()
                    ? Kinematics.stops(motion)
                    : requireNonNull(Kinematics.reaches(motion, leg.callMm(step.call())));
            follow(motion, now, until);
            now = until;
            knot = Kinematics.at(motion, now);
            odometerMm = leg.endMm();
        }
        boolean last = stop.mark().equals(itinerary.end(journey));
        arrived = now;
        ready = now.plus(
                last
                        ? stock.turnaroundS()
                        : itinerary.leastStandS(
                                stop.mark(), itinerary.step(stop.mark()).call()));
        return stop;
    }

    /** Lists the track of each route up to the next stop, and gives that stop's platform. */
    private Piece askUpToStop(Piece from) {
        Piece at = from;
        long endMm = odometerMm;
        do {
            ItineraryMark next = at.mark().next();
            long signalMm = endMm;
            for (Piece piece : itinerary
                    .move(next, itinerary.step(next).preferredTrack(), at)
                    .pieces()) {
                int journey = piece.mark().journey();
                for (Piece.Lock lock : piece.locks()) {
                    holds.add(new Hold(journey, lock.section(), signalMm, endMm + lock.toM() * 1000L + trainMm, 0));
                }
                endMm += piece.lengthM() * 1000L;
                if (piece.track() instanceof Track.Berth) {
                    // An overlap ends with the next platform, so that a train that stands there is clear of it.
                    for (Hold hold : holds) {
                        hold.freeMm = Math.min(hold.freeMm, Math.max(hold.clearMm, endMm));
                    }
                }
                holds.add(new Hold(journey, piece.track(), signalMm, endMm + trainMm, piece.overlapM()));
                at = piece;
            }
        } while (!itinerary.step(at.mark()).stop());
        return at;
    }

    /** Notes what is granted and released while the train follows a motion. */
    private void follow(Motion motion, Time from, Time until) {
        for (Hold hold : holds) {
            if (hold.granted == null) {
                Time granted = granted(stock, motion, hold.signalMm);
                hold.granted = granted.isBefore(until) ? Time.max(from, granted) : null;
            }
        }
        // Track goes back in the order in which it lies, but a section does not wait for the block before it.
        boolean pieceHeld = false;
        for (Iterator<Hold> each = holds.iterator(); each.hasNext(); ) {
            Hold hold = each.next();
            Time cleared = Kinematics.reaches(motion, hold.freeMm);
            if (cleared == null || cleared.isAfter(until) || (pieceHeld && !(hold.track instanceof Track.Section))) {
                pieceHeld = true;
            } else {
                release(hold, Time.max(from, cleared));
                each.remove();
            }
        }
    }

    private void releaseAll(Time cleared) {
        holds.forEach(hold -> release(hold, cleared));
        holds.clear();
    }

    private void release(Hold hold, Time cleared) {
        Signalling signalling = itinerary.net().signalling(hold.track.part());
        boolean section = hold.track instanceof Track.Section;
        Time free = Time.max(cleared.plus(signalling.marginS()), section ? sectionsFree : freeBehind);
        sectionsFree = section ? free : sectionsFree;
        freeBehind = Time.max(freeBehind, free);
        blockings.add(new Blocking(
                hold.journey,
                hold.track,
                requireNonNull(hold.granted).plus(-signalling.setupS()),
                free.plus(-signalling.setupS())));
    }
}
