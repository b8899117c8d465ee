package perron.core.analysis.audit;

import java.util.ArrayList;
import java.util.List;
import perron.core.engine.codec.CheckpointCodec;
import perron.core.railway.id.TrainId;
import perron.core.railway.net.RailNet;
import perron.core.railway.net.Signalling;
import perron.core.railway.net.Track;
import perron.core.railway.time.Time;
import perron.core.railway.timetable.Train;

/**
 * Checks that one train keeps its track until its tail has left the overlap and the release and set-up times are over,
 * and that its shunts take their time.
 */
final class ReleaseAudit {
    /** A motion that the train followed until another took its place. */
    private record Past(MotionCurve motion, Time until) {}

    private final TrainId id;
    private final int lengthM;
    private final RailNet net;
    private final Findings findings;
    private final List<Past> past = new ArrayList<>();
    private Time shuntEnds = Time.ZERO;

    ReleaseAudit(Train train, AuditContext context) {
        this.id = train.id();
        this.lengthM = train.stock().lengthM();
        this.net = context.net();
        this.findings = context.findings();
    }

    void keep(CheckpointCodec codec) {
        codec.keepAll("past", Past.class, past);
        shuntEnds = codec.keep("shunt_ends", shuntEnds);
    }

    /** Remembers a motion for as long as a release may have begun during it. */
    void replaced(Time time, MotionCurve motion) {
        past.removeIf(old -> time.since(old.until) > net.maxMarginS());
        past.add(new Past(motion, time));
    }

    /** Where the tail was when the release of a track that is given back now must have begun. */
    double tailAtRelease(Time time, Track track, MotionCurve motion) {
        Signalling signalling = net.signalling(track.part());
        Time began = new Time(Math.max(0, time.seconds() - signalling.releaseS() - signalling.setupS()));
        MotionCurve then = motion;
        for (int i = past.size() - 1; i >= 0 && began.isBefore(past.get(i).until); i--) {
            then = past.get(i).motion;
        }
        return then.at(began).mm() - lengthM * 1000.0;
    }

    void shunts(Time time, Track to, Time until) {
        if (to instanceof Track.Berth berth
                && until.since(time) < net.station(berth.part()).shuntS(lengthM)) {
            findings.add(time, AuditCheck.CONTINUITY, to, "is shunted to @ in less time than that takes", id);
        }
        shuntEnds = until;
    }

    void moves(Time time, Track track) {
        if (time.isBefore(shuntEnds)) {
            findings.add(time, AuditCheck.CONTINUITY, track, "leaves @ before its shunt is over", id);
        }
    }

    /** @param held what the train still holds, from its tail on */
    void gaveBack(
            Time time, TrackOccupancy.PlacedTrack placed, List<TrackOccupancy.PlacedTrack> held, MotionCurve motion) {
        Track track = placed.track();
        if (held.isEmpty()) {
            return;
        }
        // A track that the train was shunted from has no length under it any more.
        if (placed.startMm() == placed.endMm()) {
            if (track instanceof Track.Berth) {
                moves(time, track);
            }
            return;
        }
        long clearMm = placed.endMm()
                + (track instanceof Track.Stretch ? net.signalling(track.part()).overlapM() * 1000L : 0);
        for (int i = 0; clearMm > placed.endMm() && i < held.size(); i++) {
            if (held.get(i).track() instanceof Track.Berth) {
                clearMm = Math.min(clearMm, Math.max(placed.endMm(), held.get(i).endMm() - lengthM * 1000L));
            }
        }
        boolean waits = clearMm > placed.endMm() || net.signalling(track.part()).marginS() > 0;
        if (waits && tailAtRelease(time, track, motion) < clearMm - MotionCurve.SLACK_MM) {
            findings.add(time, AuditCheck.CONTINUITY, track, "gives up @ before it has been released", id);
        }
    }
}
