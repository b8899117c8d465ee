package perron.core.analysis.audit;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import perron.core.engine.codec.CheckpointCodec;
import perron.core.railway.id.NodeId;
import perron.core.railway.id.PlaceId;
import perron.core.railway.id.TrainId;
import perron.core.railway.net.Switches;
import perron.core.railway.net.Track;
import perron.core.railway.time.Time;
import perron.core.railway.timetable.Train;

/** Checks that one train holds the sections that it runs over and its overlaps, and keeps to turnout speeds. */
final class SwitchAudit {
    /**
     * A section that the train must hold until its tail is past {@code endMm}.
     *
     * @param kmh the turnout speed from {@code startMm} on; null if there is none
     */
    private record Needed(
            Track section,
            long startMm,
            long endMm,
            @Nullable Double kmh) {}

    private final TrainId id;
    private final int lengthM;
    private final TrackGeometry geometry;
    private final Findings findings;
    private final List<Track> granted = new ArrayList<>();
    private final List<Needed> needed = new ArrayList<>();

    SwitchAudit(Train train, AuditContext context) {
        this.id = train.id();
        this.lengthM = train.stock().lengthM();
        this.geometry = context.geometry();
        this.findings = context.findings();
    }

    void keep(CheckpointCodec codec) {
        codec.keepAll("granted", Track.class, granted);
        codec.keepAll("needed", Needed.class, needed);
    }

    void granted(Track section) {
        granted.add(section);
    }

    /** Checks the switches that begin where the head passes from one track to the next. */
    void entered(Time time, Track before, TrackOccupancy.PlacedTrack placed) {
        Switches switches = geometry.switches(before, placed.track());
        PlaceId place = placed.track() instanceof Track.Stretch
                ? before.part()
                : placed.track().part();
        int count = switches.sections().size();
        for (int i = 0; i < count; i++) {
            long fromMm = switches.lengthM() * i / count * 1000L;
            long toMm = switches.lengthM() * (i + 1) / count * 1000L;
            need(
                    time,
                    new Needed(
                            new Track.Section(
                                    (NodeId) place, switches.sections().get(i)),
                            placed.startMm() + fromMm,
                            placed.startMm() + toMm,
                            switches.speedKmh()),
                    "runs over @, which it has not been granted");
        }
        if (before instanceof Track.Stretch line
                && placed.track() instanceof Track.Berth berth
                && geometry.platform(berth).fits(lengthM)) {
            long tailMm = placed.endMm() - lengthM * 1000L;
            for (String section : geometry.way(line, berth).overlap()) {
                need(
                        time,
                        new Needed(new Track.Section(berth.part(), section), tailMm, tailMm, null),
                        "runs in without its overlap, @");
            }
        }
    }

    private void need(Time time, Needed section, String complaint) {
        needed.add(section);
        if (!granted.contains(section.section)) {
            findings.add(time, AuditCheck.AUTHORITY, section.section, complaint, id);
        }
    }

    /** Checks the running between two readings of the odometer, and that the authority does not end on switches. */
    void ran(Time time, MotionCurve motion, double fromMm, double toMm, List<TrackOccupancy.PlacedTrack> held) {
        for (int i = 0; i < needed.size(); i++) {
            Needed section = needed.get(i);
            double clearMm = section.endMm + lengthM * 1000.0 - MotionCurve.SLACK_MM;
            double speed =
                    motion.fastest(Math.max(fromMm, section.startMm + MotionCurve.SLACK_MM), Math.min(toMm, clearMm));
            if (section.kmh != null && speed > section.kmh / 0.0036 + MotionCurve.SLACK_SPEED) {
                String text = String.format(
                        Locale.ROOT,
                        "runs at %.1f km/h over @, where the turnout allows %.1f",
                        speed * 0.0036,
                        section.kmh);
                findings.add(time, AuditCheck.SPEED, section.section, text, id);
            }
            if (granted.contains(section.section) && endsNeedlesslyOn(section, clearMm, held)) {
                findings.add(
                        time,
                        AuditCheck.AUTHORITY,
                        section.section,
                        "has a route that would leave it standing on @",
                        id);
            }
        }
    }

    /** A route may end with the tail on switches only if a whole line after them was too short to stand clear on. */
    private boolean endsNeedlesslyOn(Needed section, double clearMm, List<TrackOccupancy.PlacedTrack> held) {
        if (held.isEmpty() || held.get(held.size() - 1).endMm() >= clearMm) {
            return false;
        }
        return held.stream()
                .noneMatch(placed -> placed.endMm() > section.startMm
                        && placed.track() instanceof Track.Stretch stretch
                        && geometry.endsLine(stretch)
                        && !geometry.net().line(stretch.part()).unsignalled());
    }

    /** @param tailMm where the tail was when the section's release began */
    void gaveBack(Time time, Track section, double tailMm) {
        if (!granted.remove(section)) {
            findings.add(time, AuditCheck.CONTINUITY, section, "gives up @, which it does not hold", id);
        }
        for (int i = 0; i < needed.size(); i++) {
            if (needed.get(i).section.equals(section)) {
                if (tailMm < needed.remove(i).endMm - MotionCurve.SLACK_MM) {
                    findings.add(time, AuditCheck.CONTINUITY, section, "gives up @ before it has been released", id);
                }
                return;
            }
        }
    }
}
