package perron.core.analysis.audit;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import perron.core.railway.fault.Fault;
import perron.core.railway.net.Alignment;
import perron.core.railway.net.Line;
import perron.core.railway.net.Track;
import perron.core.railway.time.Span;
import perron.core.railway.time.Time;
import perron.core.railway.timetable.Stock;
import perron.core.railway.timetable.Traction;
import perron.core.railway.timetable.Train;

/** Holds one train's running to what its stock can do, and to the speeds that lines and faults allow. It has no state. */
final class MotionAudit {
    /** The speed at which a driver goes on past a failed signal. */
    private static final double AT_SIGHT_KMH = 20;

    /** A part of the train's way, by its odometer. */
    private record Reach(double fromMm, double toMm) {
        Reach within(TrackOccupancy.PlacedTrack placed) {
            return within((double) placed.startMm(), (double) placed.endMm());
        }

        Reach within(double lowMm, double highMm) {
            return new Reach(Math.max(fromMm, lowMm), Math.min(toMm, highMm));
        }
    }

    private final Train train;
    private final Stock stock;
    private final AuditContext context;
    private final TrackOccupancy occupancy;
    private final List<Fault.Timed> breakdowns;
    private final @Nullable EffortLimit effort;

    MotionAudit(Train train, AuditContext context, TrackOccupancy occupancy) {
        this.train = train;
        this.stock = train.stock();
        this.context = context;
        this.occupancy = occupancy;
        this.breakdowns = context.faults().on(train.id(), Time.ZERO);
        Traction traction = stock.traction();
        this.effort = traction != null && stock.hasEffort() ? new EffortLimit(traction, stock.braking()) : null;
    }

    /** Checks a new motion, which takes over from where the train is now. */
    void planned(Time time, MotionCurve.Point now, MotionCurve next) {
        MotionCurve.Point start = next.at(time);
        // A breakdown stops a train dead.
        boolean halts = start.speed() == 0
                && !breakdowns.isEmpty()
                && breakdowns.stream().anyMatch(fault -> fault.span().covers(time));
        boolean jerks = Math.abs(start.speed() - now.speed()) > MotionCurve.SLACK_SPEED
                && Math.abs(start.stoppingMm(stock.braking()) - now.stoppingMm(stock.braking())) > MotionCurve.SLACK_MM;
        String flaw = next.impossibility(stock);
        if (Math.abs(start.mm() - now.mm()) > MotionCurve.SLACK_MM || (jerks && !halts)) {
            reportAtHead(time, AuditCheck.MOTION, "jumps in position or speed on @");
        } else if (flaw != null) {
            reportAtHead(time, AuditCheck.MOTION, flaw + " from @");
        }
        checkSpeed(
                time,
                AuditCheck.SPEED,
                head(),
                next.fastest(start.mm(), Double.MAX_VALUE),
                stock.speedKmh(),
                "its stock");
    }

    /** Checks the running between two times, on the tracks that are under the train at the second. */
    void ran(MotionCurve motion, Time since, Time time) {
        Reach run = new Reach(motion.at(since).mm(), motion.at(time).mm());
        for (TrackOccupancy.PlacedTrack placed : occupancy.on()) {
            if (placed.track() instanceof Track.Stretch block) {
                Line line = context.net().line(block.part());
                checkLimits(time, motion, run, placed, line);
                checkFaults(since, time, motion, placed);
                checkGradients(time, motion, run, placed, line);
            } else {
                checkEffort(time, motion, run.within(placed), placed.track(), 0);
            }
        }
        for (int i = 0; i < breakdowns.size(); i++) {
            Reach broken = during(breakdowns.get(i).span(), 0, motion, since, time);
            if (broken.toMm - broken.fromMm > MotionCurve.SLACK_MM) {
                reportAtHead(
                        time,
                        AuditCheck.FAULTS,
                        "moves on @ in spite of fault " + breakdowns.get(i).id());
            }
        }
    }

    private void checkLimits(Time time, MotionCurve motion, Reach run, TrackOccupancy.PlacedTrack placed, Line line) {
        Track.Stretch block = (Track.Stretch) placed.track();
        List<Alignment.Speed> changes = line.alignment().speeds();
        for (int i = -1; i < changes.size(); i++) {
            Reach limited = reach(
                    placed,
                    i < 0 ? 0 : changes.get(i).fromM(),
                    i + 1 < changes.size() ? changes.get(i + 1).fromM() : line.lengthM());
            if (limited.fromMm < limited.toMm) {
                double kmh = i < 0 ? line.speedKmh() : changes.get(i).kmh();
                checkSpeed(time, AuditCheck.SPEED, block, fastest(motion, run, limited), kmh, "the line");
            }
        }
        Double wrongLineKmh = line.wrongLineKmh();
        if (wrongLineKmh != null && !block.forward()) {
            double speed = fastest(motion, run, new Reach(placed.startMm(), placed.endMm()));
            checkSpeed(time, AuditCheck.SPEED, block, speed, wrongLineKmh, "wrong-line working");
        }
    }

    private void checkFaults(Time since, Time time, MotionCurve motion, TrackOccupancy.PlacedTrack placed) {
        List<Fault.Timed> faults = context.faults().on(placed.track().part(), since);
        for (int i = 0; i < faults.size(); i++) {
            Fault.Timed fault = faults.get(i);
            if (fault instanceof Fault.SpeedRestriction || fault instanceof Fault.SignalFailure) {
                double kmh = fault instanceof Fault.SpeedRestriction slow ? slow.speedKmh() : AT_SIGHT_KMH;
                // Nobody knows of a fault before it begins, so a train has the time that it needs to slow down.
                int graceS = (int) Math.ceil(Math.max(0, stock.speedKmh() - kmh) / 3.6 / stock.braking());
                Reach run = during(fault.span(), graceS, motion, since, time);
                double speed = fastest(motion, run, new Reach(placed.startMm(), placed.endMm()));
                checkSpeed(time, AuditCheck.FAULTS, placed.track(), speed, kmh, "fault " + fault.id());
            }
        }
    }

    private void checkGradients(
            Time time, MotionCurve motion, Reach run, TrackOccupancy.PlacedTrack placed, Line line) {
        List<Alignment.Gradient> changes = line.alignment().gradients();
        int sign = ((Track.Stretch) placed.track()).forward() ? 1 : -1;
        for (int i = -1; effort != null && i < changes.size(); i++) {
            Reach slope = reach(
                    placed,
                    i < 0 ? 0 : changes.get(i).fromM(),
                    i + 1 < changes.size() ? changes.get(i + 1).fromM() : line.lengthM());
            double permille = i < 0 ? 0 : sign * changes.get(i).permille();
            checkEffort(time, motion, run.within(slope.fromMm, slope.toMm), placed.track(), permille);
        }
    }

    private void checkEffort(Time time, MotionCurve motion, Reach reach, Track track, double permille) {
        if (effort != null && effort.isExceeded(motion, reach.fromMm, reach.toMm, permille)) {
            String text =
                    String.format(Locale.ROOT, "pulls harder than it can on @, at %.1f per mille", permille + 0.0);
            context.findings().add(time, AuditCheck.MOTION, track, text, train.id());
        }
    }

    /** Where the head is on the part of a block that lies between two metres of its line; it is empty if none does. */
    private static Reach reach(TrackOccupancy.PlacedTrack placed, int lowM, int highM) {
        Track.Stretch block = (Track.Stretch) placed.track();
        int nearM = block.forward() ? lowM - block.fromM() : block.fromM() - highM;
        double nearMm = placed.startMm() + nearM * 1000.0;
        return new Reach(nearMm, nearMm + (highM - lowM) * 1000.0).within(placed);
    }

    /** The highest speed of a run while any of the train is on a part of the way. */
    private double fastest(MotionCurve motion, Reach run, Reach part) {
        Reach on = run.within(
                part.fromMm + MotionCurve.SLACK_MM, part.toMm + stock.lengthM() * 1000.0 - MotionCurve.SLACK_MM);
        return motion.fastest(on.fromMm, on.toMm);
    }

    /** The running between two times that falls within a span. */
    private static Reach during(Span span, int graceS, MotionCurve motion, Time since, Time time) {
        Time from = Time.max(since, span.from().plus(graceS));
        Time until = Time.min(time, Objects.requireNonNullElse(span.until(), time));
        return from.isBefore(until)
                ? new Reach(motion.at(from).mm(), motion.at(until).mm())
                : new Reach(0, 0);
    }

    private void checkSpeed(
            Time time, AuditCheck check, @Nullable Track track, double speed, double limitKmh, String whose) {
        if (speed > limitKmh / 0.0036 + MotionCurve.SLACK_SPEED) {
            String text = String.format(
                    Locale.ROOT,
                    "runs at %.1f km/h%s where %s allows %.1f",
                    speed * 0.0036,
                    track == null ? "" : " on @",
                    whose,
                    limitKmh);
            context.findings().add(time, check, track, text, train.id());
        }
    }

    private void reportAtHead(Time time, AuditCheck check, String text) {
        Track head = head();
        context.findings().add(time, check, head, head == null ? text.replaceFirst("@", "no track") : text, train.id());
    }

    private @Nullable Track head() {
        TrackOccupancy.PlacedTrack head = occupancy.head();
        return head == null ? null : head.track();
    }
}
