package perron.config.gtfs.assumptions;

import perron.config.gtfs.feed.Mode;
import perron.core.railway.net.Signalling;

/**
 * How one kind of railway is laid and signalled.
 *
 * @param headwayS how closely the signals let trains at full speed follow each other, unless the timetable needs less
 * @param minBlockM no timetable gets shorter blocks than this
 * @param maxBlockM the longest block on double track
 * @param throatM the length of a way through a throat
 * @param crossoverEvery the most stations from one crossover to the next; 0 for none between termini and junctions
 * @param wrongLineKmh 0 if each track is worked in one direction only
 * @param recoveryPct the share of a running time that the line's speed leaves to spare
 */
public record TrackAssumptions(
        int headwayS,
        int minBlockM,
        int maxBlockM,
        Signalling signalling,
        int throatM,
        int turnoutKmh,
        int crossoverEvery,
        int wrongLineKmh,
        int recoveryPct) {
    public static final int USUAL_RECOVERY_PCT = 7;

    static TrackAssumptions usual(Mode mode) {
        return switch (mode) {
            case TRAM, FUNICULAR ->
                new TrackAssumptions(90, 50, 2000, new Signalling(2, 1, 0), 20, 25, 6, 25, USUAL_RECOVERY_PCT);
            case METRO, MONORAIL ->
                new TrackAssumptions(120, 140, 3000, new Signalling(3, 2, 50), 50, 50, 7, 40, USUAL_RECOVERY_PCT);
            case RAIL ->
                new TrackAssumptions(180, 250, 4000, new Signalling(6, 3, 100), 75, 60, 4, 80, USUAL_RECOVERY_PCT);
        };
    }

    /** The signalling of a station or junction. The overlap is the line's. */
    public Signalling atNodes() {
        return new Signalling(signalling.setupS(), signalling.releaseS(), 0);
    }

    String describe() {
        return "headway_s " + headwayS + ", min_block_m " + minBlockM + ", max_block_m " + maxBlockM + ", setup_s "
                + signalling.setupS() + ", release_s " + signalling.releaseS() + ", overlap_m " + signalling.overlapM()
                + ", throat_m " + throatM + ", turnout_kmh " + turnoutKmh + ", crossover_every " + crossoverEvery
                + ", wrong_line_kmh " + wrongLineKmh + ", recovery_pct " + recoveryPct;
    }
}
