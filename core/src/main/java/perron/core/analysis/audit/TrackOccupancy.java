package perron.core.analysis.audit;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import perron.core.engine.codec.CheckpointCodec;
import perron.core.engine.history.TrainEvent;
import perron.core.railway.id.TrainId;
import perron.core.railway.net.Track;
import perron.core.railway.time.Time;
import perron.core.railway.timetable.Train;

/** The tracks under a train, and those granted to it, each with its place on the train's odometer. */
final class TrackOccupancy {
    record PlacedTrack(Track track, long startMm, long endMm) {}

    private final TrainId id;
    private final int lengthM;
    private final TrackGeometry geometry;
    private final Findings findings;
    /** From tail to head. */
    private final List<PlacedTrack> on = new ArrayList<>();
    /** From the tail to the end of the authority. */
    private final List<PlacedTrack> held = new ArrayList<>();
    /** Tracks that are granted but do not yet join the authority, since the grants of one move come in any order. */
    private final List<Track> unjoined = new ArrayList<>();

    /** Where its grants say that tracks begin which the head has yet to reach. */
    private final List<TrainEvent.Entered> expected = new ArrayList<>();

    private final SwitchAudit switches;
    private final ReleaseAudit releases;
    private @Nullable Track lastEntered;

    TrackOccupancy(Train train, AuditContext context) {
        this.id = train.id();
        this.lengthM = train.stock().lengthM();
        this.geometry = context.geometry();
        this.findings = context.findings();
        this.switches = new SwitchAudit(train, context);
        this.releases = new ReleaseAudit(train, context);
    }

    void keep(CheckpointCodec codec) {
        codec.keepAll("occupied", PlacedTrack.class, on);
        codec.keepAll("held", PlacedTrack.class, held);
        codec.keepAll("unjoined", Track.class, unjoined);
        codec.keepAll("expected", TrainEvent.Entered.class, expected);
        codec.scope("switches", switches::keep);
        codec.scope("releases", releases::keep);
        lastEntered = codec.maybe("last_entered", Track.class, lastEntered);
    }

    List<PlacedTrack> on() {
        return on;
    }

    @Nullable
    PlacedTrack head() {
        return last(on);
    }

    @Nullable
    PlacedTrack authority() {
        return last(held);
    }

    List<PlacedTrack> held() {
        return held;
    }

    SwitchAudit switches() {
        return switches;
    }

    ReleaseAudit releases() {
        return releases;
    }

    void granted(TrainEvent.Granted grant, MotionCurve.Point now) {
        granted(grant.track(), now);
        for (int i = 0; i < grant.with().size(); i++) {
            granted(grant.with().get(i), now);
        }
        for (int i = 0; i < grant.ahead().size(); i++) {
            if (!(grant.ahead().get(i).track() instanceof Track.Section)) {
                expected.add(grant.ahead().get(i));
            }
        }
    }

    /** Takes the next of the tracks that its grants have placed, if the head is past its start. */
    TrainEvent.@Nullable Entered reached(double headMm) {
        return !expected.isEmpty() && headMm > expected.get(0).atMm() + MotionCurve.SLACK_MM
                ? expected.remove(0)
                : null;
    }

    private void granted(Track track, MotionCurve.Point now) {
        if (track instanceof Track.Section) {
            switches.granted(track);
            return;
        }
        PlacedTrack end = authority();
        if (isPutDown(end, track)) {
            putDown(held, track, now);
            return;
        }
        unjoined.add(track);
        int i = 0;
        while (end != null && i < unjoined.size()) {
            if (geometry.follows(end.track, unjoined.get(i))) {
                end = place(end.track, unjoined.remove(i), end.endMm);
                held.add(end);
                i = 0;
            } else {
                i++;
            }
        }
    }

    /** @param mayMove whether it may come back onto the net elsewhere than it left, as after a cancellation */
    void entered(Time time, TrainEvent.Entered entry, MotionCurve motion, boolean mayMove) {
        Track track = entry.track();
        PlacedTrack head = head();
        if (isPutDown(head, track)) {
            MotionCurve.Point now = motion.at(time);
            if (now.speed() > 0
                    || (lastEntered != null && !mayMove && !lastEntered.part().equals(track.part()))) {
                jumps(time, track);
            }
            putDown(on, track, now);
        } else {
            if (head == null || !geometry.follows(head.track, track)) {
                jumps(time, track);
            } else if (entry.atMm() != head.endMm
                    || motion.at(time.plus(1)).mm() < entry.atMm() - MotionCurve.SLACK_MM) {
                findings.add(time, AuditCheck.CONTINUITY, track, "enters @ although its head is not there", id);
            }
            Track before = head == null ? track : head.track;
            on.add(place(before, track, entry.atMm()));
            switches.entered(time, before, on.get(on.size() - 1));
        }
        if (!holds(track)) {
            findings.add(time, AuditCheck.AUTHORITY, track, "enters @, which it has not been granted", id);
        }
        lastEntered = track;
    }

    void left(Time time, Track track, MotionCurve motion, MotionCurve.Point now) {
        if (track instanceof Track.Section) {
            released(time, track, motion, now);
            return;
        }
        PlacedTrack placed = take(on, track);
        PlacedTrack granted = take(held, track);
        if (placed == null) {
            findings.add(time, AuditCheck.CONTINUITY, track, "leaves @, which it is not on", id);
        } else if (on.isEmpty() ? !(track instanceof Track.Berth) || now.speed() > 0 : isUnder(placed, now)) {
            findings.add(time, AuditCheck.CONTINUITY, track, "gives up @ while it is still on it", id);
        } else if (granted != null) {
            releases.gaveBack(time, granted, held, motion);
        }
    }

    void released(Time time, Track track, MotionCurve motion, MotionCurve.Point now) {
        if (track instanceof Track.Section) {
            switches.gaveBack(time, track, releases.tailAtRelease(time, track, motion));
            return;
        }
        PlacedTrack placed = take(held, track);
        if (placed == null) {
            unjoined.remove(track);
        } else if (isUnder(placed, now)) {
            findings.add(time, AuditCheck.CONTINUITY, track, "gives up @ while it is still on it", id);
        } else {
            releases.gaveBack(time, placed, held, motion);
        }
    }

    private boolean holds(Track track) {
        for (PlacedTrack placed : held) {
            if (placed.track.part().equals(track.part()) && TrackGeometry.overlap(placed.track, track)) {
                return true;
            }
        }
        return false;
    }

    private void jumps(Time time, Track track) {
        findings.add(
                time,
                AuditCheck.CONTINUITY,
                track,
                "jumps to @ from " + (lastEntered == null ? "outside the net" : findings.name(lastEntered)),
                id);
    }

    private boolean isUnder(PlacedTrack placed, MotionCurve.Point now) {
        return now.mm() - lengthM * 1000.0 < placed.endMm - MotionCurve.SLACK_MM;
    }

    /** A train comes onto the net, or is shunted within a station, by being put down on a berth. */
    private static boolean isPutDown(@Nullable PlacedTrack before, Track track) {
        return track instanceof Track.Berth
                && (before == null || before.track.part().equals(track.part()));
    }

    private void putDown(List<PlacedTrack> tracks, Track berth, MotionCurve.Point now) {
        long headMm = Math.round(now.mm());
        long tailMm = headMm - lengthM * 1000L;
        tracks.replaceAll(old -> new PlacedTrack(old.track, tailMm, tailMm));
        tracks.add(new PlacedTrack(berth, tailMm, headMm));
    }

    private PlacedTrack place(Track before, Track track, long startMm) {
        return new PlacedTrack(track, startMm, startMm + geometry.lengthMm(before, track, lengthM));
    }

    private static @Nullable PlacedTrack take(List<PlacedTrack> tracks, Track track) {
        for (int i = 0; i < tracks.size(); i++) {
            if (Objects.equals(tracks.get(i).track, track)) {
                return tracks.remove(i);
            }
        }
        return null;
    }

    private static @Nullable PlacedTrack last(List<PlacedTrack> tracks) {
        return tracks.isEmpty() ? null : tracks.get(tracks.size() - 1);
    }
}
