package perron.config.gtfs.sizing;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import perron.config.gtfs.layout.UniqueIds;
import perron.core.railway.id.LineId;
import perron.core.railway.id.NodeId;
import perron.core.railway.net.Alignment;
import perron.core.railway.net.Line;
import perron.core.railway.net.Station;

/** The lines of the net: one for each track that the traffic used. */
final class LineBuilder {
    /** A signal that a throat leaves nearer than this to the end of its line is left out. */
    private static final int MIN_LAST_BLOCK_M = 20;

    private final SectionLayout layout;
    private final Map<Section.LaidTrack, LineId> ids = new HashMap<>();
    /** A single track is here once, in the direction in which it is named. */
    private final List<Section.LaidTrack> laid = new ArrayList<>();

    LineBuilder(SectionLayout layout, UniqueIds unique) {
        this.layout = layout;
        for (Section section : layout.sections()) {
            LineId shared =
                    section.single ? ids.get(layout.opposite(section).tracks.get(0)) : null;
            Section.LaidTrack first = section.tracks.get(0);
            section.tracks.removeIf(track -> track.passages.isEmpty() && track != first);
            for (Section.LaidTrack track : section.tracks) {
                if (shared == null) {
                    String name = section.stem
                            ? section.from + "-" + section.to
                            : section.heading.from() + "-" + section.heading.to();
                    ids.put(track, new LineId(unique.unique(name)));
                    laid.add(track);
                } else {
                    ids.put(track, shared);
                }
            }
        }
    }

    /** @param stations their throats take their length from the lines that lead into them */
    List<Line> lines(List<Station> stations, SectionShapes shapes) {
        Map<LineId, Map<NodeId, Integer>> throatsM = new HashMap<>();
        for (Station station : stations) {
            station.throat()
                    .forEach(way -> throatsM.computeIfAbsent(way.line(), line -> new HashMap<>())
                            .put(station.id(), way.switches().lengthM()));
        }
        boolean mixed = layout.sections().stream()
                        .map(section -> section.mode)
                        .distinct()
                        .count()
                > 1;
        List<Line> lines = new ArrayList<>();
        for (Section.LaidTrack track : laid) {
            Section section = track.section;
            Map<NodeId, Integer> ends = throatsM.getOrDefault(id(track), Map.of());
            int throatM =
                    Math.max(ends.getOrDefault(section.to, 0), section.single ? ends.getOrDefault(section.from, 0) : 0);
            lines.add(line(track, section.lineM - throatM, mixed ? section.mode.label() : null)
                    .with(new Alignment(List.of(), List.of(), shapes.of(section), List.of()))
                    .with(section.assumed.signalling()));
        }
        return lines;
    }

    private Line line(Section.LaidTrack track, int lengthM, @Nullable String network) {
        Section section = track.section;
        int blocks = section.single
                ? Math.max(
                        SignalSpacing.blocksOfSingle(track),
                        SignalSpacing.blocksOfSingle(
                                layout.opposite(section).tracks.get(0)))
                : 1;
        Line line = new Line(
                id(track), section.from, section.to, lengthM, section.speedKmh, blocks, !section.single, true, network);
        if (section.single) {
            return line;
        }
        line = line.withSignals(SignalSpacing.of(track).stream()
                .filter(signal -> signal <= lengthM - MIN_LAST_BLOCK_M)
                .toList());
        return section.hasWrongLine()
                ? line.withWrongLineKmh(Math.min(section.speedKmh, section.assumed.wrongLineKmh()))
                : line;
    }

    LineId id(Section.LaidTrack track) {
        return requireNonNull(ids.get(track));
    }

    List<LineId> ids(Section section) {
        return section.tracks.stream().map(this::id).toList();
    }

    int abreast(Section section) {
        return section.single
                ? 1
                : section.tracks.size() + layout.opposite(section).tracks.size();
    }

    /** How often the timetable has trains meet on a single track. */
    int headOn() {
        int meetings = 0;
        for (Section section : layout.sections()) {
            List<SectionPassage> against = layout.opposite(section).tracks.get(0).passages;
            int next = 0;
            // Two that set off at once are one meeting, counted from one side.
            int tie = section.from.compareTo(section.to) < 0 ? 0 : 1;
            for (SectionPassage passage : section.single ? section.tracks.get(0).passages : List.<SectionPassage>of()) {
                while (next < against.size() && against.get(next).enters() < passage.enters() + tie) {
                    next++;
                }
                meetings += next < against.size()
                                && against.get(next).enters() + TrackAllocation.TOLERANCE_S < passage.leaves()
                        ? 1
                        : 0;
            }
        }
        return meetings;
    }
}
